"""Places in a workbook. A row knows its headers, so it can name the cell in which a missing value belongs."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from rdmgraph.formats.workbook.advice import advice_on
from rdmgraph.formats.workbook.headers import ID, Header, header_of
from rdmgraph.formats.workbook.vocabulary import Vocabulary
from rdmgraph.io.tables.sheets import Cell, Sheet
from rdmgraph.provenance.cells import Area, area_of, cell_name
from rdmgraph.provenance.findings import Finding, quote
from rdmgraph.provenance.places import Document, Place, Remark

_CRATE_RULES = ("rocrate/", "ldac/")
# For the flaws of JSON-LD that a plain cell can cause, by the words of their messages.
_FIXES = {
    "no valid URI": "Write a space in an id as %20. Converting does that.",
    "does not define": "Write it without spaces, and with a prefix only if the @context sheet has that.",
}


def area_around(sheet: str, cells: Iterable[Cell]) -> Area:
    rows, columns = zip(*((cell.row, cell.column) for cell in cells), strict=True)
    return Area(sheet, min(rows), min(columns), max(rows), max(columns))


def rank_in_order(top: Place, after: int) -> None:
    """Ranks give findings and values their order, and places were not made in that of the sheets."""
    sheets = {name: index for index, name in enumerate(top.document.sheets)}

    def start(place: Place) -> tuple[int, int, int]:
        area = area_of(place.pointer)
        return (sheets.get(area.sheet, -1), area.row, area.column) if area else (-1, 0, 0)

    pending = sorted(top.children, key=start, reverse=True)
    while pending:
        place = pending.pop()
        place.rank = after = after + 1
        pending += reversed(place.children)


class CellsPlace(Place):
    """`words` are what messages call it. Without them it is a cell, or one value in a cell, under `header`."""

    __slots__ = ("header", "words")

    def __init__(
        self, document: Document, pointer: str, parent: Place | None, header: str = "", words: str = ""
    ) -> None:
        super().__init__(document, pointer, parent)
        self.header, self.words = header, words

    def part(self, value: object = None) -> "CellsPlace":
        place = CellsPlace(self.document, self.pointer, self, self.header)
        place.value = value
        return place

    @property
    def is_id(self) -> bool:
        return self.header.lower() == ID

    @property
    def called(self) -> str:
        shown = quote(str(self.value).upper() if isinstance(self.value, bool) else self.value)
        return self.words or f"{'the values' if self.value is None else shown} under {quote(self.header)}"

    def finding(self, remark: Remark) -> Finding:
        if remark.rule == "rocrate/flat-json-ld":
            fix = next((fix for words, fix in _FIXES.items() if words in remark.message), None)
            remark = Remark(remark.kind, "workbook/unfit-value", remark.message, fix)
        return super().finding(remark)


@dataclass
class Table:
    """The headers of a sheet, by column. On the root's sheet they stand by row in the column `at`, not in that row."""

    sheet: Sheet
    vocabulary: Vocabulary
    at: int
    is_root: bool = False
    exists: bool = True
    headers: dict[int, Header] = field(default_factory=dict)
    _proposed: dict[str, int] = field(default_factory=dict)

    def position(self, index: int, row: int) -> tuple[int, int]:
        """The row and column of the value under a header."""
        return (index, self.at + 1) if self.is_root else (row, index)

    def indexes(self, key: str) -> list[int]:
        iri = self.vocabulary.iri
        return [index for index, each in self.headers.items() if each.role != "reverse" and iri(each.key) == iri(key)]

    def propose(self, header: str) -> tuple[int, str]:
        """A free row or column for a header that the sheet lacks, and how to add it."""
        if header not in self._proposed:
            used = self.sheet.rows if self.is_root else (column for row in self.sheet.rows.values() for column in row)
            self._proposed[header] = max(used, default=1) + 1 + len(self._proposed)
        index = self._proposed[header]
        if not self.is_root:
            return index, f"Add a column with {header} in {cell_name(self.at, index)}, and fill in this cell."
        row = f"a row with {header} in {cell_name(index, self.at)} and its value in {cell_name(index, self.at + 1)}."
        return index, f"Add {row}" if self.exists else f"Add a sheet {self.sheet.name}, and under its header {row}"


class RowPlace(CellsPlace):
    """One entity: a row, or all of the root's sheet."""

    __slots__ = ("row", "table")

    def __init__(self, document: Document, area: Area, parent: Place, table: Table) -> None:
        super().__init__(document, str(area), parent, words="the root" if table.is_root else "this row")
        self.table, self.row = table, area.row

    def _is_filled(self, index: int) -> bool:
        row, column = self.table.position(index, self.row)
        return column in self.table.sheet.rows.get(row, {})

    def excuses(self, rule: str) -> bool:
        return any(self._is_filled(index) for key in advice_on(rule).excused_by for index in self.table.indexes(key))

    def cell_for(self, header: str) -> tuple[Place, str]:
        """The cell that has, or should have, a value under this header, and what to do if it is empty."""
        table = self.table
        indexes = table.indexes(header_of(header).key)
        # A column of isType_ takes no type's name.
        usable = [index for index in indexes if table.headers[index].role != "type"]
        if filled := [index for index in usable if self._is_filled(index)]:
            index, how = filled[-1], ""
        elif usable:
            index = usable[0]
            how = f"Fill in this cell, {'beside' if table.is_root else 'under'} {table.headers[index].text}."
        else:
            index, how = table.propose(header)
        pointer = f"{table.sheet.name}!{cell_name(*table.position(index, self.row))}"
        place = CellsPlace(self.document, pointer, None, header)
        place.rank = self.rank + (index if table.is_root else 0)
        return place, how

    def advice(self, remark: Remark, predicate: str) -> tuple[Place, Remark] | None:
        if not remark.rule.startswith(_CRATE_RULES):
            return None
        advice = advice_on(remark.rule)
        place, how = self.cell_for(advice.header or (self.table.vocabulary.shortened(predicate) if predicate else ID))
        own = remark.fix if not advice.fix or remark.gaps else None
        if own and how and remark.gaps:
            own = f"Or, {own[0].lower()}{own[1:]}"
        return place, replace(remark, fix=" ".join(filter(None, (how, advice.fix, own))) or None)


class DescriptorPlace(Place):
    """A workbook has no cell for the descriptor."""

    __slots__ = ()

    def excuses(self, rule: str) -> bool:
        return advice_on(rule).excused
