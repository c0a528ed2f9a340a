"""The command line: a thin layer over the API. Commands import what they need only when they run."""

import io
import os
import signal
import sys
from importlib import import_module

import click

from rdmgraph.cli import flags
from rdmgraph.errors import RdmgraphError, one_line, os_cause
from rdmgraph.garbage import collect_garbage_rarely
from rdmgraph.version import __version__

_COMMANDS = ("convert", "validate", "gaps", "explain", "query", "load", "formats", "rules")
_WRONG_CALL, _INTERRUPTED = 2, 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"rdmgraph.cli.{cmd_name}").command if cmd_name in _COMMANDS else None

    def invoke(self, ctx: click.Context) -> object:
        if os.environ.get("NO_COLOR"):
            ctx.color = False
        try:
            return super().invoke(ctx)
        except RdmgraphError as error:
            message, code = str(error), _WRONG_CALL
        except OSError as error:
            _abandon_standard_output()
            message, code = f"{error.filename or 'The output cannot be written'}: {os_cause(error)}.", _WRONG_CALL
        except MemoryError:
            message, code = "There is not enough memory. What was written is whole.", _WRONG_CALL
        except KeyboardInterrupt:
            message, code = "Interrupted. What was written is whole.", _INTERRUPTED
        click.echo("rdmgraph: " + one_line(message), err=True)
        raise click.exceptions.Exit(code)


def _abandon_standard_output() -> None:
    """Python would try to flush it again on leaving, and complain a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@flags.verbose
@click.version_option(__version__, prog_name="rdmgraph", message="%(prog)s %(version)s")
def rdmgraph() -> None:
    """Convert, check and query research-project metadata: DaSCH, OpenCDMP, RAiD, maDMP and RO-Crate.

    \b
    Examples:
      rdmgraph convert project.json --to raid
      rdmgraph gaps project.json --to ldac > supplement.toml
      rdmgraph convert records/ --to dmp -o plans/ --with supplement.toml

    \b
    Exit codes: 0 all conforms, 1 a record breaks a rule, 2 an input or the call is wrong.
    Completion: eval "$(_RDMGRAPH_COMPLETE=bash_source rdmgraph)"   (or zsh_source, fish_source)
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    collect_garbage_rarely()
    # A request to end cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    rdmgraph(prog_name="rdmgraph")
