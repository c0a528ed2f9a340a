"""The arguments and options that several commands have."""

from collections.abc import Callable
from typing import Any

import click

from rdmgraph.logs import keep_quiet, log_to_standard_error

_FILE = click.Path(readable=False)
_Command = Callable[..., Any]


def complete_format(ctx: click.Context, parameter: click.Parameter, start: str) -> list[str]:
    from rdmgraph.formats import registry

    if parameter.name == "from_format":
        return [each.name for each in registry.readers() if each.name.startswith(start)]
    takes_several = ctx.command.name in ("convert", "gaps")
    *named, last = start.split(",") if takes_several else [start]
    fitting = (each.name for each in registry.writers() if each.name.startswith(last) and each.name not in named)
    return [",".join([*named, name]) for name in fitting]


def target_option(explanation: str, required: bool = True) -> Callable[[_Command], _Command]:
    """A repeated --to adds to the earlier ones, so that a command which takes one target can refuse them."""
    return click.option(
        "--to",
        required=required,
        multiple=True,
        metavar="FORMAT",
        shell_complete=complete_format,
        callback=lambda _context, _parameter, names: ",".join(names) if names else None,
        help=explanation,
    )


def _settings(ctx: click.Context, parameter: click.Parameter, pairs: tuple[str, ...]) -> dict[str, list[str]]:
    settings: dict[str, list[str]] = {}
    for pair in pairs:
        key, equals, value = pair.partition("=")
        if not equals:
            raise click.BadParameter(f'“{pair}” is not KEY=VALUE, as in publisher="Example University".')
        settings.setdefault(key.strip(), []).append(value.encode("utf-8", "surrogateescape").decode("utf-8", "replace"))
    return settings


def _named(ctx: click.Context, parameter: click.Parameter, paths: tuple[str, ...]) -> tuple[str, ...]:
    if "" in paths:
        raise click.BadParameter("One is empty. Is a shell variable not set?")
    return paths


inputs = click.argument("inputs", metavar="INPUT...", nargs=-1, required=True, type=_FILE, callback=_named)
to = target_option("The target, or several: raid,dmp,ldac. See `rdmgraph formats`.")
from_format = click.option(
    "--from",
    "from_format",
    metavar="FORMAT",
    shell_complete=complete_format,
    help="The input's format, if not detected.",
)
supplement = click.option(
    "--with", "supplement", metavar="FILE", multiple=True, type=_FILE, help="A gaps workbook, TOML or a staff list."
)
settings = click.option(
    "--set", "settings", metavar="KEY=VALUE", multiple=True, callback=_settings, help="A key of [defaults]."
)
language = click.option("--language", metavar="CODE", help="The language to prefer where the target takes one text.")
template = click.option(
    "--template", metavar="FILE", type=_FILE, help="The plan to fill, as XML or JSON, for --to opencdmp."
)
base = click.option("--base", metavar="IRI", help="What the IRIs of records start with.")
engine = click.option(
    "--engine", type=click.Choice(["fast", "reference"]), default="fast", help="reference is rdflib, pySHACL and PyLD."
)
report = click.option("--report", metavar="FILE", type=_FILE, help="Write every finding, as .json or .html.")
shapes = click.option(
    "--shapes", metavar="FILE", multiple=True, type=_FILE, help="Your own SHACL shapes, besides ours."
)
skip_rules = click.option("--skip-rule", "skip_rules", metavar="ID", multiple=True, help="Turn one of our rules off.")
mappings = click.option("--mappings", metavar="DIR", multiple=True, type=_FILE, help="Your own CONSTRUCT files.")
ror = click.option("--ror", metavar="DUMP", type=_FILE, help="The ROR registry's zip, to look organisations up in.")
jobs = click.option(
    "-j",
    "--jobs",
    metavar="N",
    type=click.IntRange(1, 1024),
    help="Processes. By default all cores, for a large batch.",
)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
quiet = click.option(
    "-q", "--quiet", is_flag=True, callback=lambda _context, _parameter, on: keep_quiet(on), help="Print errors only."
)
verbose = click.option(
    "-v",
    "--verbose",
    count=True,
    expose_value=False,
    callback=lambda _context, _parameter, count: log_to_standard_error(count),
    help="Log each record's stages; twice, each mapping too.",
)
