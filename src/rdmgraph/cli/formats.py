"""rdmgraph formats"""

import click


@click.command("formats", short_help="List the formats that are read and written.")
def command() -> None:
    """List the formats that are read (--from) and written (--to)."""
    from rdmgraph.formats import registry

    for heading, formats in (("Read (--from)", registry.readers()), ("Written (--to)", registry.writers())):
        click.secho(heading, bold=True)
        for each in formats:
            others = [alias for alias in each.aliases if alias != each.name]
            click.echo(f"  {each.name:<15}{each.description}" + (f" [also {', '.join(others)}]" if others else ""))
