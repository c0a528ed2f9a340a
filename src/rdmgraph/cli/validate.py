"""rdmgraph validate"""

from typing import Any

import click

from rdmgraph.cli import flags


@click.command("validate", short_help="Judge records as they are, by their own standard.")
@flags.inputs
@flags.from_format
@flags.report
@flags.shapes
@flags.skip_rules
@flags.engine
@flags.jobs
@flags.scheduler
@flags.quiet
@flags.verbose
def command(
    inputs: tuple[str, ...], report: str | None, jobs: int | None, scheduler: str | None, quiet: bool, **choices: Any
) -> None:
    """Judge each INPUT as it is, by its own standard. Nothing is repaired.

    \b
    Examples:
      rdmgraph validate plan.json
      rdmgraph validate plan.json --from dmp@1.1
      rdmgraph validate crates/ --from ldac --report report.html
    """
    from rdmgraph.api.arguments import make_options
    from rdmgraph.batch.run import run
    from rdmgraph.cli.reports import Reporting, is_html, without_report
    from rdmgraph.destinations.protected_paths import Guard

    options = make_options(**choices, keep=["values"] if is_html(report) else [])
    inputs, old_report = without_report(inputs, report)
    with Reporting(report, quiet, Guard([*inputs, *choices["shapes"]], old_report), inputs) as reporting:
        for result in run(inputs, options, jobs, scheduler):
            reporting.add(result)
    click.get_current_context().exit(reporting.exit_code)
