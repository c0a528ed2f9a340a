"""rdmgraph load"""

from contextlib import closing
from pathlib import Path
from typing import Any

import click

from rdmgraph.cli import flags, store_flags


@click.command("load", short_help="Load records into a triple store.")
@flags.inputs
@click.option("--remove", is_flag=True, help="Take these records out instead. An INPUT may be a graph's name.")
@store_flags.store
@click.option("--endpoint", metavar="URL", help="The address of a SPARQL Graph Store.")
@store_flags.to
@store_flags.infer
@flags.from_format
@flags.supplement
@flags.settings
@flags.ror
@flags.report
@flags.base
@flags.mappings
@flags.engine
@flags.jobs
@store_flags.timeout
@store_flags.retries
@flags.quiet
@flags.verbose
def command(inputs: tuple[str, ...], report: str | None, quiet: bool, **choices: Any) -> None:
    """Load each record of each INPUT into its own named graph, in place of what that graph held.

    \b
    Examples:
      rdmgraph load records/ --store graph/
      rdmgraph load records/ --endpoint https://triples.example.org/store
      rdmgraph load --remove records/plan.json --store graph/

    An endpoint's credentials come from RDMGRAPH_USER and RDMGRAPH_PASSWORD, or from RDMGRAPH_TOKEN.
    """
    from rdmgraph.api.store import loads
    from rdmgraph.cli.reports import Reporting, without_report
    from rdmgraph.destinations.protected_paths import Guard
    from rdmgraph.report.messages import echo_problem
    from rdmgraph.result import Result
    from rdmgraph.store.load import Progress

    inputs, old_report = without_report(inputs, report)
    unread = [Path(each) for each in (*choices["supplement"], choices["store"], choices["ror"]) if each]
    guard = Guard([*inputs, *unread], old_report)
    progress = Progress()
    try:
        with Reporting(report, quiet, guard, inputs, unread) as reporting, closing(loads(inputs, **choices)) as results:
            for result in results:
                if isinstance(result, Result):
                    progress.add(result)
                reporting.add(result)
    except KeyboardInterrupt:
        if not choices["remove"]:
            echo_problem(progress.message())
        raise
    click.get_current_context().exit(reporting.exit_code)
