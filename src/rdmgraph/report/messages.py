"""One finding or error as the terminal shows it, on standard error."""

import click

from rdmgraph.errors import one_line
from rdmgraph.provenance.findings import Finding
from rdmgraph.report.wrapping import harmless, text_width, with_note, wrap

_LABELS = {"violation": ("error", "red"), "warning": ("warning", "yellow"), "lost": ("lost", "magenta")}
_MARGIN = "    "


def echo_problem(problem: Finding | str, label: str = "") -> None:
    """Print a finding with its place and fix, or a message. `label` stands in for the finding's kind."""
    if isinstance(problem, Finding):
        lines = finding_lines(problem, label=label)
    else:
        lines = wrap(one_line(problem), text_width(err=True), rest="  ")
    click.echo("\n".join(lines), err=True)


def place_of(finding: Finding) -> str:
    """A pointer into RDF is too long to help, and the line says enough."""
    return harmless(finding.position + (f"  {finding.pointer}" if finding.pointer.startswith("/") else ""))


def finding_lines(finding: Finding, note: str = "", with_fix: bool = True, label: str = "") -> list[str]:
    """The place starts a line, so that editors and terminals can follow it."""
    width = text_width(err=True)
    word, colour = _LABELS.get(finding.kind, (finding.kind, None))
    head = f"{place_of(finding)}  {click.style(label or word, fg=colour)}"
    lines = with_note(wrap(head, width, rest="  "), harmless(note), width, "  ")
    for text in filter(None, [finding.message, finding.fix if with_fix else None]):
        lines += wrap(harmless(text), width, _MARGIN, _MARGIN)
    return lines
