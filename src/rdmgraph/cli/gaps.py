"""rdmgraph gaps"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rdmgraph.cli import flags

if TYPE_CHECKING:
    from rdmgraph.gap_survey.questions import Questions

_OTHER_TABLES = (".xls", ".xlsm", ".xlsb", ".ods", ".fods", ".numbers", ".csv", ".tsv")


@click.command("gaps", short_help="Ask for what the targets need, in a workbook or in TOML.")
@flags.inputs
@flags.to
@click.option("-o", "--output", metavar="FILE", type=click.Path(readable=False), help="A workbook (.xlsx), or TOML.")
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
    """Ask for what the records lack: first what blocks them, then what would bring back lost values.

    \b
    Examples:
      rdmgraph gaps records/ --to raid,dmp,ldac -o gaps.xlsx
      rdmgraph gaps records/ --to raid --with gaps.xlsx -o gaps.xlsx
      rdmgraph gaps project.json --to raid > supplement.toml
    """
    from rdmgraph.api.arguments import make_options
    from rdmgraph.api.gaps import survey_of
    from rdmgraph.cli.progress import ProgressBar
    from rdmgraph.destinations.protected_paths import Guard, real
    from rdmgraph.gap_survey.form_file import form_of, save_form

    path = Path(output) if output and output != "-" else None
    suffix = path.suffix.lower() if path else ""
    if suffix in _OTHER_TABLES:
        raise click.UsageError(f"gaps writes no {suffix} files. End the name in .xlsx for a workbook, or in .toml.")
    supplements, others = choices["supplement"], [each for each in (choices["template"], choices["ror"]) if each]
    # `*` brings in the supplements too.
    inputs = tuple(each for each in inputs if real(each) not in map(real, supplements)) or inputs
    # An earlier form may lie among the inputs. A workbook may replace the one that it follows, since it keeps all.
    own = [path] if path and (suffix == ".toml" or (suffix == ".xlsx" and _is_ours(path))) else []
    if path:
        Guard([*inputs, *others, *([] if force or (own and suffix == ".xlsx") else supplements)], own).check(path)
    options, skip = make_options(**choices), [*own, *map(Path, [*supplements, *others])]
    with ProgressBar(inputs, skip) as bar:
        survey = survey_of(inputs, options, jobs, skip, bar.add)
    if path and suffix == ".xlsx":
        from rdmgraph.gap_survey.workbook.file import save_workbook

        asked = save_workbook(survey, supplements, path, force)
    else:
        asked, text = form_of(survey, supplements)
        if path:
            save_form(text, path, force)
        else:
            click.echo(text, nl=False)
    _report(asked, path)
    click.get_current_context().exit(2 if asked.unreadable else 0)


def _is_ours(path: Path) -> bool:
    from rdmgraph.gap_survey.workbook.file import workbook_at

    return workbook_at(path) is not None


def _report(asked: "Questions", path: Path | None) -> None:
    from rdmgraph.io.text_files import display
    from rdmgraph.report.messages import echo_problem
    from rdmgraph.report.totals import counted

    for finding in (*asked.unreadable, *asked.warnings):
        echo_problem(finding)
    if path:
        rest = f"Fill in {counted(asked.blocking_values, 'value')}, and pass" if asked.blocking_values else "Pass"
        beyond = " Some records need correcting, as the file says." if asked.beyond_help else ""
        echo_problem(f"{display(path)}: written. {asked.progress} {rest} it to convert with --with.{beyond}")
