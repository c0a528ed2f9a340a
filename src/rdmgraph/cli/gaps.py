"""rdmgraph gaps"""

from pathlib import Path
from typing import Any

import click

from rdmgraph.cli import flags


@click.command("gaps", short_help="Print a supplement that asks for what the target needs.")
@flags.inputs
@flags.to
@click.option("-o", "--output", metavar="FILE", type=click.Path(readable=False), help="Write the supplement here.")
@click.option("--force", is_flag=True, help="Replace that file even if it has values.")
@flags.from_format
@flags.supplement
@flags.settings
@flags.ror
@click.option("--merge", is_flag=True, help="The inputs are about one project: ask for what all of them lack.")
@flags.template
@flags.skip_rules
@flags.mappings
@flags.engine
@flags.jobs
@flags.verbose
def command(inputs: tuple[str, ...], output: str | None, force: bool, jobs: int | None, **choices: Any) -> None:
    """Print a supplement to fill in: first what blocks conformance, then what would bring back lost values.

    \b
    Examples:
      rdmgraph gaps project.json --to raid > supplement.toml
      rdmgraph gaps records/ --to dmp --with supplement.toml --with people.csv -o next.toml
    """
    from rdmgraph.api.arguments import make_options
    from rdmgraph.api.gaps import survey_of
    from rdmgraph.destinations.protected_paths import Guard
    from rdmgraph.gap_survey.form import form
    from rdmgraph.gap_survey.form_file import save
    from rdmgraph.report.terminal import harmless

    path = Path(output) if output and output != "-" else None
    template = [choices["template"]] if choices["template"] else []
    if path:
        # No record ends in .toml, so an earlier form may lie among the inputs.
        unread = [path] if path.suffix == ".toml" else []
        Guard([*inputs, *template, *([] if force else choices["supplement"])], unread).check(path)
    survey = survey_of(inputs, make_options(**choices), jobs, map(Path, [*choices["supplement"], *template]))
    if path:
        save(form(survey), path, force)
    else:
        click.echo(form(survey), nl=False)
    for finding in survey.unreadable:
        click.echo(harmless(f"rdmgraph: {finding.position}: {finding.message}"), err=True)
    click.get_current_context().exit(2 if survey.unreadable else 0)
