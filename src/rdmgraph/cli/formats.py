"""rdmgraph formats"""

import click

from rdmgraph.report.wrapping import labelled, text_width


@click.command("formats", short_help="List the formats that are read and written.")
def command() -> None:
    """List the formats that are read (--from) and written (--to)."""
    from rdmgraph.formats import registry

    for heading, formats in (("Read (--from)", registry.readers()), ("Written (--to)", registry.writers())):
        click.secho(heading, bold=True)
        for each in formats:
            others = [alias for alias in each.aliases if alias != each.name]
            text = each.description + (f" [also {', '.join(others)}]" if others else "")
            click.echo("\n".join(labelled(f"  {each.name}", text, text_width(), 17)))
