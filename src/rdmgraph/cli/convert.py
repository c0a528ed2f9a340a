"""rdmgraph convert"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rdmgraph.cli import flags

if TYPE_CHECKING:
    from rdmgraph.destinations.output_option import Layout


@click.command("convert", short_help="Convert records to another format.")
@flags.inputs
@flags.to
@click.option(
    "-o", "--output", metavar="PATH", type=click.Path(readable=False), help="A file, a zip, or a folder (end it in /)."
)
@click.option("--force", is_flag=True, help="Replace files that rdmgraph did not write, or that were changed since.")
@click.option("--clean", is_flag=True, help="Remove what an earlier run wrote there, and this one does not.")
@flags.from_format
@flags.supplement
@flags.settings
@flags.ror
@click.option("--merge", is_flag=True, help="The inputs are about one project: make one record of them.")
@click.option("--draft", is_flag=True, help="Write a record even if it breaks a rule.")
@flags.report
@flags.language
@click.option("--layout", type=click.Choice(["bundled", "distributed"]), default="bundled", help="For --to ldac.")
@flags.template
@click.option("--syntax", metavar="RDF-SYNTAX", help="Write the target's graph, not its document.")
@click.option("--ontology", "with_ontology", is_flag=True, help="Add the ontology to an RDF dump.")
@flags.base
@flags.shapes
@flags.skip_rules
@flags.mappings
@flags.engine
@flags.jobs
@flags.scheduler
@flags.quiet
@flags.verbose
def command(
    inputs: tuple[str, ...],
    output: str | None,
    force: bool,
    clean: bool,
    report: str | None,
    with_ontology: bool,
    jobs: int | None,
    scheduler: str | None,
    quiet: bool,
    **choices: Any,
) -> None:
    """Convert each INPUT: a file, a folder, a crate's folder or zip, or - for standard input.

    \b
    Examples:
      rdmgraph convert project.json --to raid
      rdmgraph convert plan.json --to ldac -o crate --set publisher="Example University"
      rdmgraph convert records/ --to dmp -o plans/ --with supplement.toml --report report.html
      rdmgraph convert records/ --to raid,dmp,ldac -o out/
      rdmgraph convert records/ --to nquads -o dump.nq.gz
    """
    from rdmgraph.api.arguments import make_options
    from rdmgraph.batch.run import run
    from rdmgraph.batch.supplement_audit import SupplementAudit
    from rdmgraph.cli.reports import Reporting, is_html, without_report
    from rdmgraph.destinations.destination import Destination
    from rdmgraph.destinations.protected_paths import Guard, real

    layout = _layout(output if output and output != "-" else "", inputs, choices)
    if with_ontology and not (layout.syntax and layout.is_stream):
        raise click.UsageError("--ontology needs RDF output to one file, or to standard output.")
    if clean and not layout.output:
        raise click.UsageError("--clean needs -o, which says where to clean.")
    inputs, old_report = without_report(inputs, report)
    own = [*layout.own_paths(), *old_report]
    options = make_options(**choices, to_folder=layout.has_crates, keep=["values"] if is_html(report) else [])
    options = replace(options, own_paths=frozenset(map(real, own)))
    others = [*choices["supplement"], *choices["shapes"], *filter(None, [choices["template"], choices["ror"]])]
    guard, skip = Guard([*inputs, *others], own, report), [*own, *map(Path, others)]
    if report:
        layout.check_report(report, inputs, skip)
    with Reporting(report, quiet, guard, inputs, skip) as reporting:
        audit = SupplementAudit(options.supplement)
        results = audit.watching(run(inputs, options, jobs, scheduler, skip))
        Destination(layout, guard, reporting.add, force, clean).write(results, with_ontology)
        for finding in audit.findings():
            reporting.add(finding)
    click.get_current_context().exit(reporting.exit_code)


def _layout(output: str, inputs: tuple[str, ...], choices: dict[str, Any]) -> "Layout":
    from rdmgraph.api.arguments import target_names
    from rdmgraph.destinations.output_option import Layout
    from rdmgraph.destinations.several_targets import SeveralTargets
    from rdmgraph.formats.registry import writer_named

    writers = [writer_named(name) for name in target_names(choices["to"])]
    syntax, template = choices["syntax"], choices["template"] and Path(choices["template"])
    if len(writers) == 1:
        return Layout(output, writers[0], syntax or writers[0].syntax, template)
    layout = SeveralTargets(output, writers, syntax, template)
    if layout.names_file:
        advice = "-o names a file. Name a folder or a zip" if output else "Name one with -o"
        raise click.UsageError(f"Several targets need a folder, where each gets a subfolder. {advice}, as in -o out/.")
    layout.check_subfolders(inputs)
    return layout
