"""What is said about the parts of a staff list that are not used."""

from dataclasses import replace

from rdmgraph.provenance.findings import Finding, Kind, quote
from rdmgraph.supplement.model import Entry

_MOST_NAMED = 20


def _listed(noun: str, names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return f"{noun}{'s' if len(names) > 1 else ''} {', '.join(names[:_MOST_NAMED])}{more}"


class Notes:
    """Of several cells with one reason, the first is shown and the others are counted."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, str], tuple[Finding, int]] = {}

    @property
    def findings(self) -> list[Finding]:
        return [
            replace(first, message=f"{first.message} The same goes for {more:,} more.") if more else first
            for first, more in self._found.values()
        ]

    def _add(self, kind: Kind, rule: str, at: Entry, message: str, fix: str | None = None, reason: str = "") -> None:
        finding = Finding(kind, rule, at.source, at.pointer, at.line, message, fix)
        first, more = self._found.get((rule, reason or message), (finding, -1))
        self._found[rule, reason or message] = first, more + 1

    def sheet(self, at: Entry, is_hidden: bool) -> None:
        why = "is hidden" if is_hidden else "has no header with a column of names"
        self._add("lost", "supplement/sheet-not-read", at, f"The sheet {quote(at.value)} {why}, and was passed over.")

    def columns(self, at: Entry, names: list[str]) -> None:
        self._add("lost", "supplement/columns-not-read", at, f"Passed over the {_listed('column', names)}.")

    def rows(self, rows: list[Entry]) -> None:
        names = [f"{each.line} ({quote(each.value, 30)})" for each in rows]
        message = f"Passed over as about no one: {_listed('row', names)}."
        self._add("lost", "supplement/rows-not-read", rows[0], message)

    def near_heading(self, heading: Entry, meant: str) -> None:
        message = f"The column {quote(heading.value)} was passed over. Did you mean “{meant}”?"
        self._add("warning", "supplement/near-heading", heading, message, "If so, change its heading.")

    def unusable(self, cell: Entry, reason: str) -> None:
        message = f"{quote(cell.value)} was passed over. {reason}"
        self._add("warning", "supplement/cell-not-read", cell, message, reason=reason)

    def further_address(self, cell: Entry) -> None:
        reason = "Only the first e-mail address of a row is used"
        self._add("lost", "supplement/further-address", cell, f"{reason}, so not {quote(cell.value)}.", reason=reason)
