"""rdmgraph explain"""

from typing import Any

import click

from rdmgraph.cli import flags


@click.command("explain", short_help="Show where one value went, or why it was left out.")
@click.argument("source", metavar="INPUT", type=click.Path(readable=False))
@flags.target_option("The target; see `rdmgraph formats`.")
@click.option(
    "--at", required=True, metavar="POINTER", help="The value, as the report names it: /project/name, or People!C4."
)
@flags.from_format
@flags.supplement
@flags.settings
@flags.language
@flags.template
@flags.shapes
@flags.skip_rules
@flags.mappings
@flags.engine
@flags.verbose
def command(source: str, at: str, **choices: Any) -> None:
    """Convert INPUT, write nothing, and follow the value at POINTER, or each value beneath it.

    \b
    Examples:
      rdmgraph explain project.json --to raid --at /project/startDate
      rdmgraph explain plan.json --to ldac --at /dmp/dataset/0 --with supplement.toml
    """
    from rdmgraph.api.explain import explain
    from rdmgraph.report.explanation import explanation

    for result in explain(source, at, **choices):
        click.echo("\n".join(explanation(result)))
