"""What `rdmgraph explain` prints."""

from collections.abc import Iterator

from rdmgraph.provenance.cells import covers_cell
from rdmgraph.provenance.findings import Finding, quote
from rdmgraph.provenance.trails import Hop, Trail
from rdmgraph.report.wrapping import harmless, text_width, wrap
from rdmgraph.result import Result

_ROUTES_SHOWN = 6


def explanation(result: Result) -> Iterator[str]:
    width = text_width()
    for line in _lines(result):
        text = line.lstrip(" ")
        margin = line.removesuffix(text)
        yield from wrap(harmless(text), width, margin, margin + "  ")


def _lines(result: Result) -> Iterator[str]:
    for trail in result.trails:
        yield from _trail(trail, [each for each in result.findings if _concerns(each, trail)])
        yield ""
    if result.status == "invalid":
        yield f"The {result.to_format} output breaks a rule, so `convert` writes it only with --draft."


def _concerns(finding: Finding, trail: Trail) -> bool:
    """A loss covers all that is beneath its pointer. Other findings on a whole entry are about something else."""
    is_beneath = trail.pointer.startswith(finding.pointer + "/") or covers_cell(finding.pointer, trail.pointer)
    is_covered = finding.kind == "lost" and is_beneath
    return finding.source == trail.source and (finding.pointer == trail.pointer or is_covered)


def _trail(trail: Trail, findings: list[Finding]) -> Iterator[str]:
    yield f"{trail.source}{f':{trail.line}' if trail.line else ''}  {trail.pointer}"
    yield f"  {quote(trail.value)}"
    if trail.written and not trail.direct:
        yield "  not written itself, but it links or decides what is"
    for route in trail.written[:_ROUTES_SHOWN]:
        if not trail.direct:
            yield f"    {route.position}"
            continue
        is_copy = route.value == trail.value
        yield f"  written at {route.position}" if is_copy else f"  gives {quote(route.value, 40)} at {route.position}"
        yield from map(_hop, route.hops)
    if len(trail.written) > _ROUTES_SHOWN:
        yield f"  and {len(trail.written) - _ROUTES_SHOWN} more"
    if not trail.written:
        yield "  left out, after it came this far" if trail.furthest else "  left out: no mapping reads it"
        yield from map(_hop, trail.furthest)
    for finding in findings:
        yield f"  {finding.kind} ({finding.rule}): {finding.message} {finding.fix or ''}"


def _hop(hop: Hop) -> str:
    return f"    {hop.file or 'in Python':<45} {hop.property}"
