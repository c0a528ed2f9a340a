"""The options that `query` and `load` share."""

import click

from rdmgraph.cli.flags import target_option

store = click.option("--store", metavar="DIR", type=click.Path(readable=False), help="The folder of an embedded store.")
to = target_option("Add each record's graph in this format.", required=False)
infer = click.option("--infer", is_flag=True, help="Apply all of OWL RL to each record. Slow.")
timeout = click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, 86400, min_open=True),
    default=60,
    help="How long to wait for the endpoint (60).",
)
retries = click.option(
    "--retries", metavar="N", type=click.IntRange(0, 100), default=3, help="After a 429, a 5xx or no connection (3)."
)
