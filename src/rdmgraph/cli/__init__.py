"""The command line: a thin layer over the API. Commands import what they need only when they run."""

import io
import os
import signal
import sys
from importlib import import_module

import click

from rdmgraph.cli import flags
from rdmgraph.cli.help_pages import FittedContext, fitted_usage_errors
from rdmgraph.errors import RdmgraphError, os_cause
from rdmgraph.garbage import collect_garbage_rarely
from rdmgraph.report.messages import echo_problem
from rdmgraph.version import __version__

_COMMANDS = ("convert", "validate", "gaps", "explain", "query", "load", "formats", "rules")
_WRONG_CALL, _INTERRUPTED = 2, 130


class _Commands(click.Group):
    context_class = FittedContext

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"rdmgraph.cli.{cmd_name}").command
        command.context_class = FittedContext
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with fitted_usage_errors():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        if os.environ.get("NO_COLOR"):
            ctx.color = False
        try:
            with fitted_usage_errors():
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
        echo_problem(f"rdmgraph: {message}")
        raise click.exceptions.Exit(code)


def _abandon_standard_output() -> None:
    """Python would try to flush it again on leaving, and complain a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@flags.verbose
@click.version_option(__version__, prog_name="rdmgraph", message="%(prog)s %(version)s")
def rdmgraph() -> None:
    """Convert, check and query research-project metadata: DaSCH, OpenCDMP, RAiD, maDMP and RO-Crate.

    \b
    Examples:
      rdmgraph convert project.json --to raid
      rdmgraph gaps records/ --to raid,dmp -o gaps.xlsx
      rdmgraph convert records/ --to raid,dmp -o out/ --with gaps.xlsx

    Exit codes: 0 all conforms, 1 a record breaks a rule, 2 an input or the call is wrong.

    \b
    Completion (or zsh_source, fish_source):
      eval "$(_RDMGRAPH_COMPLETE=bash_source rdmgraph)"
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    collect_garbage_rarely()
    # A request to end cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    rdmgraph(prog_name="rdmgraph")
