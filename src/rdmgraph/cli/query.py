"""rdmgraph query"""

from itertools import takewhile
from typing import Any

import click

from rdmgraph.cli import flags, store_flags
from rdmgraph.report.messages import echo_problem
from rdmgraph.report.wrapping import labelled, text_width


def _list(ctx: click.Context, parameter: click.Parameter, wanted: bool) -> None:
    if not wanted or ctx.resilient_parsing:
        return
    from rdmgraph.store.sparql import bundled_queries

    for name, path in bundled_queries().items():
        comments = takewhile(lambda line: line.startswith("# "), path.read_text("utf-8").splitlines())
        for index, line in enumerate(comments):
            click.echo("\n".join(labelled("" if index else name, line[2:], text_width(), 26)))
    ctx.exit()


def _parameters(ctx: click.Context, parameter: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    from rdmgraph.io.text_files import display

    for pair in pairs:
        if "=" not in pair:
            raise click.BadParameter(f"“{pair}” is not NAME=VALUE, as in person=Carberry.")
    return {name.strip(): value for name, _, value in (display(pair).partition("=") for pair in pairs)}


@click.command("query", short_help="Ask SPARQL of records, a store or an endpoint.")
@click.argument("sparql", metavar="QUERY")
@click.argument("inputs", metavar="[INPUT]...", nargs=-1, type=click.Path(readable=False))
@store_flags.store
@click.option("--endpoint", metavar="URL", help="The address of a SPARQL query service.")
@click.option("--format", "format_name", type=click.Choice(["table", "csv", "json"]), default="table")
@click.option(
    "-p", "--param", "parameters", metavar="NAME=VALUE", multiple=True, callback=_parameters, help="Set a parameter."
)
@click.option(
    "--list", is_flag=True, is_eager=True, expose_value=False, callback=_list, help="List the bundled queries."
)
@click.option("--show", is_flag=True, help="Print the query instead of running it.")
@store_flags.to
@store_flags.infer
@flags.from_format
@flags.supplement
@flags.settings
@flags.ror
@flags.base
@flags.mappings
@flags.engine
@flags.jobs
@store_flags.timeout
@store_flags.retries
@flags.verbose
def command(sparql: str, inputs: tuple[str, ...], format_name: str, show: bool, **choices: Any) -> None:
    """Run QUERY (SPARQL text, a file or a bundled query's name) on each INPUT, on a store or on an endpoint.

    \b
    Examples:
      rdmgraph query projects-by-funder records/
      rdmgraph query person-projects --param person=0000-0002-1825-0097 --store graph/
      rdmgraph query 'SELECT ?name { ?p a schema:Person ; schema:name ?name }' records/ --format csv
    """
    from rdmgraph.api.store import query
    from rdmgraph.store.answer_text import render
    from rdmgraph.store.sparql import read_query

    if show:
        click.echo(read_query(sparql, choices["parameters"]).with_prefixes().rstrip("\n"))
        return
    answer = query(sparql, inputs, **choices)
    click.echo(render(answer, format_name).encode("utf-8", "replace"), nl=False)
    for finding in answer.findings:
        echo_problem(finding, label="left out" if finding.kind == "violation" else "")
    click.get_current_context().exit(2 if any(each.kind == "violation" for each in answer.findings) else 0)
