"""Lays out a workbook's sheets as tables, each cell with its fate and the gravest finding on it."""

from dataclasses import dataclass

from rdmgraph.provenance.cells import area_of, cell_name, column_letters
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Origin

# A browser grows slow on more than this of one workbook. The findings are still all listed.
SHOWN_CELLS, LONGEST_TEXT = 20_000, 300


@dataclass
class MarkedCell:
    """`anchor` is set if a finding is about this cell, or about cells that start here."""

    text: str
    fate: str
    kind: str
    anchor: str


@dataclass
class MarkedSheet:
    name: str
    columns: list[str]
    rows: list[tuple[int, list[MarkedCell]]]


@dataclass
class MarkedBook:
    """`anchors` has, for each finding's pointer, that of the cell that is shown for it."""

    name: str
    sheets: list[MarkedSheet]
    anchors: dict[str, str]
    is_whole: bool

    def anchor(self, finding: Finding) -> str:
        return self.anchors.get(finding.pointer, "")


def marked_book(origin: Origin, fates: dict[str, str], findings: list[Finding]) -> MarkedBook:
    """Only rows and columns that have a value or a finding are shown. `fates` is by cell."""
    sheets = {name: dict(cells) for name, cells in origin.sheets.items()}
    kinds: dict[tuple[str, int, int], str] = {}
    starts = {}
    for finding in findings:
        if finding.source == origin.name and (area := area_of(finding.pointer)):
            starts[finding.pointer] = area.sheet, area.row, area.column
            kinds.setdefault(starts[finding.pointer], finding.kind)
            sheets.setdefault(area.sheet, {}).setdefault((area.row, area.column), "")
    book, room = MarkedBook(origin.name, [], {}, True), SHOWN_CELLS
    anchors = {}
    for number, (name, cells) in enumerate(each for each in sheets.items() if each[1]):
        rows, columns = (sorted(set(each)) for each in zip(*cells, strict=True))
        shown = rows[: room // len(columns)]
        room, book.is_whole = room - len(shown) * len(columns), book.is_whole and shown == rows
        sheet = MarkedSheet(name, list(map(column_letters, columns)), [])
        for row in shown:
            sheet.rows.append((row, []))
            for column in columns:
                at, text = (name, row, column), cells.get((row, column), "")
                anchors[at] = f"{number}-{cell_name(row, column)}" if at in kinds else ""
                text = text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 1] + "…"
                fate = fates.get(f"{name}!{cell_name(row, column)}", "")
                sheet.rows[-1][1].append(MarkedCell(text, fate, kinds.get(at, ""), anchors[at]))
        book.sheets += [sheet] if shown else []
    book.anchors = {pointer: anchors[at] for pointer, at in starts.items() if at in anchors}
    return book
