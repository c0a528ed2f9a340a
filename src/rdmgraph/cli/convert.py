"""rdmgraph convert"""

from pathlib import Path
from typing import Any

import click

from rdmgraph.cli import flags


@click.command("convert", short_help="Convert records to another format.")
@flags.inputs
@flags.to
@click.option(
    "-o", "--output", metavar="PATH", type=click.Path(readable=False), help="A file, or a folder (end it in /)."
)
@flags.from_format
@flags.supplement
@flags.settings
@click.option("--merge", is_flag=True, help="The inputs are about one project: make one record of them.")
@click.option("--draft", is_flag=True, help="Write a record even if it breaks a rule.")
@flags.report
@click.option("--language", metavar="CODE", help="The language to prefer where the target takes one text.")
@click.option("--layout", type=click.Choice(["bundled", "distributed"]), default="bundled", help="For --to ldac.")
@click.option(
    "--template", metavar="FILE", type=click.Path(readable=False), help="The plan to fill, for --to opencdmp."
)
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
def command(
    inputs: tuple[str, ...],
    output: str | None,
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
      rdmgraph convert records/ --to nquads -o dump.nq.gz
    """
    from rdmgraph.api import make_options
    from rdmgraph.batch.running import run
    from rdmgraph.cli.reporting import Reporting, is_html
    from rdmgraph.formats.registry import writer_named
    from rdmgraph.output.destinations import Destination, is_stream, writes_crate_folders
    from rdmgraph.output.guard import Guard, real

    writer = writer_named(choices["to"])
    syntax = choices["syntax"] or writer.syntax
    if with_ontology and not (syntax and is_stream(output, syntax)):
        raise click.UsageError("--ontology needs RDF output to one file, or to standard output.")
    if output and report and real(output) == real(report):
        raise click.UsageError("The output and the report cannot be the same file.")
    to_folder = writes_crate_folders(output, writer, syntax)
    options = make_options(**choices, to_folder=to_folder, keep=["values"] if is_html(report) else [])
    others = [*choices["supplement"], *choices["shapes"], *filter(None, [choices["template"]])]
    own_folder = Path(output) if output and not is_stream(output, syntax) and not Path(output).is_file() else None
    guard = Guard([*inputs, *others], own_folder)
    skip = [*filter(None, [own_folder]), *map(Path, others)]
    with Reporting(report, quiet, guard) as reporting:
        results = run(inputs, options, jobs, scheduler, skip)
        Destination(output, writer, syntax, guard, reporting.add).write(results, with_ontology)
    click.get_current_context().exit(reporting.exit_code)
