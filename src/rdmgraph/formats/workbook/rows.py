"""Turns sheets into rows of located cells, and accounts for every cell that is part of none."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from rdmgraph.formats.workbook.advice import properties
from rdmgraph.formats.workbook.headers import Header, header_of
from rdmgraph.formats.workbook.layout import header_row, is_title, pairs_start
from rdmgraph.formats.workbook.places import CellsPlace, RowPlace, Table, area_around
from rdmgraph.formats.workbook.vocabulary import Vocabulary
from rdmgraph.io.tables.sheets import NO_RESULT, Cell, Row, Sheet
from rdmgraph.provenance.cells import Area, cell_name
from rdmgraph.provenance.findings import Kind, quote
from rdmgraph.provenance.places import Place

ROOT_SHEET = "RootDataset"
# What stands in reports for a cell that its owner has set aside, and that may be private.
_WITHHELD = "…"
_NO = ("false", "no", "n", "0")


@dataclass(frozen=True)
class Entry:
    """A cell with its header, and the places of both."""

    header: Header
    header_place: Place
    cell: Cell
    place: CellsPlace


@dataclass
class EntityRow:
    place: RowPlace
    entries: list[Entry] = field(default_factory=list)


class RowReader:
    """If `strict`, the workbook is being judged, so no report of losses will tell of the cells that are not read."""

    def __init__(self, top: Place, vocabulary: Vocabulary, strict: bool) -> None:
        self.top, self.vocabulary, self.strict = top, vocabulary, strict

    def place(self, sheet: Sheet, cell: Cell, parent: Place, header: str = "") -> CellsPlace:
        return CellsPlace(self.top.document, f"{sheet.name}!{cell_name(cell.row, cell.column)}", parent, header)

    def _group(self, sheet: Sheet, cells: list[Cell], is_private: bool) -> Place:
        group = CellsPlace(self.top.document, str(area_around(sheet.name, cells)), self.top)
        for cell in cells:
            shown = self.top.document.sheets[sheet.name][cell.row, cell.column] = _WITHHELD if is_private else cell.text
            self.place(sheet, cell, group).value = shown
        return group

    def set_aside(self, sheet: Sheet, cells: list[Cell], what: str) -> None:
        if cells:
            self._group(sheet, cells, is_private=True).explain_loss(
                "workbook/ignored", f"{what} is ignored by its name."
            )

    def leave_unread(self, sheet: Sheet, cells: list[Cell], message: str, fix: str) -> None:
        if cells and self.strict:
            self._group(sheet, cells, is_private=False).remark("warning", "workbook/not-read", message, fix)
        elif cells:
            self._group(sheet, cells, is_private=False).explain_loss("workbook/not-read", message, fix)

    def report_broken(self, cell: Cell, place: Place, key: str = "") -> None:
        kind: Kind = "violation" if self.strict or key in properties("terms") else "warning"
        if cell.value == NO_RESULT:
            message = "This formula has no stored result, and formulas are not run. The cell was read as empty."
            fix = "Open the workbook in Excel or LibreOffice, and save it."
            place.remark(kind, "workbook/no-result", message, fix)
        else:
            message = f"This cell holds the error {cell.text}. It was read as empty."
            place.remark(kind, "workbook/error-value", message, "Correct its formula, or type the value.")

    def _titles(self, sheet: Sheet, header: int) -> None:
        private = {index for index, cell in sheet.rows.get(header, {}).items() if cell.text.startswith(".")}
        for number, row in sheet.rows.items():
            if number < header and not is_title(row):
                cells = [replace(cell, value=_WITHHELD) if index in private else cell for index, cell in row.items()]
                message = "This row stands above the header, and is not read."
                self.leave_unread(sheet, cells, message, "If it is data, move it beneath the header.")

    def _header(self, sheet: Sheet, cell: Cell | None, values: list[Cell], line: str) -> tuple[Header, Place] | None:
        """None if the values that it heads are not read."""
        if cell is None:
            message = f"These cells are not read, since their {line} has no header."
            self.leave_unread(sheet, values, message, "Give it one, or one that starts with a dot to have it ignored.")
        elif cell.text.startswith("."):
            self.set_aside(sheet, values, f"The {line} {quote(cell.text)}")
        elif not cell.is_broken and (header := header_of(cell.text)).is_usable:
            return header, self.place(sheet, cell, self.top)
        else:
            if cell.is_broken and values:
                self.report_broken(cell, self.place(sheet, cell, self.top))
            message = f"These cells are not read, since their header {quote(cell.text)} names no property."
            self.leave_unread(sheet, values, message, f"Correct {cell_name(cell.row, cell.column)}.")
        return None

    def _row(self, place: RowPlace, cells: Iterable[tuple[tuple[Header, Place], Cell]]) -> EntityRow:
        row = EntityRow(place)
        for (header, header_place), cell in cells:
            if cell.is_broken:
                self.report_broken(cell, self.place(place.table.sheet, cell, place, header.text), header.key)
            elif header.role != "type" or cell.text.lower() not in _NO:
                row.entries.append(
                    Entry(header, header_place, cell, self.place(place.table.sheet, cell, place, header.text))
                )
        return row

    def entities(self, sheet: Sheet, has_defaults: bool) -> Iterator[EntityRow]:
        if len(sheet.rows) == 1 and all(map(is_title, sheet.rows.values())):
            return
        if (at := header_row(sheet, has_defaults)) is None:
            message = f"The sheet {quote(sheet.name)} is not read, since it has no header with @id, @type or name."
            fix = "Add one, or start the sheet's name with a dot to have it ignored."
            self.leave_unread(sheet, [cell for row in sheet.rows.values() for cell in row.values()], message, fix)
            return
        self._titles(sheet, at)
        rows = [row for number, row in sheet.rows.items() if number > at and not _repeats(row, sheet.rows[at])]
        columns: dict[int, list[Cell]] = {column: [] for column in sheet.rows[at]}
        for cell in (cell for row in rows for cell in row.values()):
            columns.setdefault(cell.column, []).append(cell)
        found = {
            index: self._header(sheet, sheet.rows[at].get(index), cells, "column") for index, cells in columns.items()
        }
        headers = {index: each for index, each in found.items() if each}
        table = Table(sheet, self.vocabulary, at, headers={index: header for index, (header, _) in headers.items()})
        read = [cells for row in rows if (cells := [cell for cell in row.values() if cell.column in headers])]
        if not read:
            return
        area = area_around(sheet.name, (cell for cells in read for cell in cells))
        whole = CellsPlace(self.top.document, str(area), self.top, words=f"the rows of the sheet {quote(sheet.name)}")
        if sheet.is_hidden:
            fix = "To have it ignored, start its name with a dot."
            whole.remark("warning", "workbook/hidden-sheet", "This sheet is hidden, and is read like any other.", fix)
        for cells in read:
            place = RowPlace(self.top.document, area_around(sheet.name, cells), whole, table)
            if (row := self._row(place, ((headers[cell.column], cell) for cell in cells))).entries:
                yield row

    def _names_property(self, row: Row) -> bool:
        text = next(iter(row.values())).text
        is_known = bool(self.vocabulary.defined(text)) and text[0].islower()
        return header_of(text).is_special or (len(row) > 1 and (is_known or (":" in text[:-1] and " " not in text)))

    def root(self, sheet: Sheet) -> EntityRow:
        at, column = pairs_start(sheet, self._names_property)
        self._titles(sheet, at)
        table = Table(sheet, self.vocabulary, column, is_root=True)
        rows = {number: row for number, row in sheet.rows.items() if number > at}
        area = Area(sheet.name, at + 1, column, max(rows, default=at + 1), column + 1)
        place, cells = RowPlace(self.top.document, area, self.top, table), []
        others: dict[int, list[Cell]] = {}
        for number, row in rows.items():
            values = [row[column + 1]] if column + 1 in row else []
            if header := self._header(sheet, row.get(column), values, "row"):
                table.headers[number] = header[0]
                cells += [(header, cell) for cell in values]
            for cell in (cell for cell in row.values() if cell.column not in (column, column + 1)):
                others.setdefault(cell.column, []).append(cell)
        for index, beside in others.items():
            if (top := sheet.rows.get(at, {}).get(index)) and top.text.startswith("."):
                self.set_aside(sheet, beside, f"The column {quote(top.text)}")
            else:
                message = "These cells are not read: on this sheet a property has one value, which stands beside it."
                self.leave_unread(sheet, beside, message, "For a further value, repeat the row.")
        return self._row(place, cells)

    def absent_root(self) -> EntityRow:
        table = Table(Sheet(ROOT_SHEET, False), self.vocabulary, 1, is_root=True, exists=False)
        return EntityRow(RowPlace(self.top.document, Area(ROOT_SHEET, 1, 1, 1, 2), self.top, table))


def _repeats(row: Row, header: Row) -> bool:
    """Sheets that were pasted together repeat their header."""
    return len(row) == len(header) and all(
        index in row and row[index].value == cell.value for index, cell in header.items()
    )
