"""Reads the tables of a staff list into a supplement."""

from rdmgraph.errors import InputError
from rdmgraph.io.tables import Table
from rdmgraph.io.tables.delimited import TOP_ROWS
from rdmgraph.provenance.cells import column_letters
from rdmgraph.provenance.findings import quote
from rdmgraph.supplement.cells import cell_entry
from rdmgraph.supplement.model import Agent, Entry, Supplement
from rdmgraph.supplement.staff.cell_values import fits, values_in
from rdmgraph.supplement.staff.headings import columns_under, header_score, heading_meant
from rdmgraph.supplement.staff.notes import Notes
from rdmgraph.supplement.staff.rows import Row, agents_of
from rdmgraph.supplement.staff.words import Column
from rdmgraph.supplement.values import identifier_in
from rdmgraph.values.text import fold

_NO_HEADER = (
    "A staff list needs a header row with “Name”, or “First name” and “Last name”, and then such as “ORCID” or “Email”."
)
_WANTED = {
    "email": "e-mail address",
    "id": "ORCID, ISNI or ROR",
    "type": "type of agent",
    "job_title": "job title",
    "affiliation": "name",
}


def add_staff_list(supplement: Supplement, source: str, tables: list[Table]) -> None:
    headers = [None if table.is_hidden else _header_index(table) for table in tables]
    if all(index is None for index in headers):
        is_csv = any(not table.name for table in tables)
        raise InputError(
            source, _NO_HEADER if is_csv else f"{_NO_HEADER} No visible sheet has one.", 1 if is_csv else None
        )
    for table, index in zip(tables, headers, strict=True):
        notes = Notes()
        if index is not None:
            supplement.agents += _Sheet(source, table, index, notes).agents()
        elif table.rows:
            notes.sheet(cell_entry(table.name, source, table, table.rows[0][0], 1), table.is_hidden)
        supplement.findings += notes.findings


def _header_index(table: Table) -> int | None:
    """A title may have one of its words, so it is the row that has the most."""
    scores = [header_score(cells) for _, cells in table.rows[:TOP_ROWS]]
    return scores.index(max(scores)) if any(scores) else None


class _Sheet:
    def __init__(self, source: str, table: Table, index: int, notes: Notes) -> None:
        self._source, self._table, self._notes = source, table, notes
        self._header_row, self._header = table.rows[index]
        self._columns = columns_under(self._header)
        # A printed list repeats its header on each page.
        self._body = [(row, cells) for row, cells in table.rows[index + 1 :] if cells != self._header]

    def _entry(self, value: str, row: int, number: int) -> Entry:
        key = self._columns[number].key if number in self._columns else ""
        return cell_entry(value, self._source, self._table, row, number, key)

    def agents(self) -> list[Agent]:
        read, others = {}, []
        for row, cells in self._body:
            values = {number: self._entries(row, number, cells) for number in self._columns}
            if self._lacks_its_name(row, cells, values) or self._row(values).is_about_no_one:
                others.append(self._entry(next(filter(None, cells)), row, 1))
            else:
                self._refuse_overflow(row, cells)
                read[row] = values
        for number in list(self._columns):
            self._sift(number, [values[number] for values in read.values()])
        self._note_columns([cells for row, cells in self._body if row in read])
        if others:
            self._notes.rows(others)
        return agents_of([self._row(values) for values in read.values()], self._notes)

    def _entries(self, row: int, number: int, cells: list[str]) -> list[Entry]:
        if not (text := cells[number - 1] if number <= len(cells) else ""):
            return []
        if fault := self._table.broken.get((row, number)):
            self._notes.unusable(self._entry(text, row, number), fault)
            return []
        values = values_in(text, self._table.links.get((row, number), ""), self._columns[number])
        return [self._entry(value, row, number) for value in values]

    def _lacks_its_name(self, row: int, cells: list[str], values: dict[int, list[Entry]]) -> bool:
        """A vacancy, or a formula that failed. Half a name could be taken for someone else's."""
        numbers = [each for each, column in self._columns.items() if column.key == "name" and each <= len(cells)]
        is_vacant = any(fold(cells[each - 1]) for each in numbers) and not any(values[each] for each in numbers)
        return is_vacant or any((row, each) in self._table.broken for each in numbers)

    def _row(self, values: dict[int, list[Entry]]) -> Row:
        cells: dict[Column, list[Entry]] = {}
        for number, column in self._columns.items():
            cells.setdefault(column, []).extend(values[number])
        return Row(cells)

    def _refuse_overflow(self, row: int, cells: list[str]) -> None:
        """In CSV, a row that is longer than the header has its cells in the wrong columns."""
        if not self._table.name and (extra := next(filter(None, cells[len(self._header) :]), "")):
            cause = f"{quote(extra)} stands under no heading. Put quotes around a cell that has the delimiter in it."
            raise InputError(self._source, cause, row)

    def _sift(self, number: int, cells: list[list[Entry]]) -> None:
        """Takes out the values that do not fit their heading. If none does, the column is the office's own."""
        column, entries = self._columns[number], [entry for cell in cells for entry in cell]
        misfits = dict.fromkeys(entry for entry in entries if not fits(entry.value, column))
        if not misfits or (column is Column.ID and all(_is_sound_id(entry) for entry in entries)):
            return
        if len(misfits) == len(set(entries)) and column not in (Column.ORCID, Column.ISNI, Column.ROR):
            # With no address under “Email”, the columns have slipped, and checking the row will say so.
            if column is not Column.EMAIL:
                del self._columns[number]
            return
        for entry in misfits:
            self._notes.unusable(entry, f"It is no {_WANTED[column.key]}.")
        for cell in cells:
            cell[:] = [entry for entry in cell if entry not in misfits]

    def _note_columns(self, rows: list[list[str]]) -> None:
        filled = {number for cells in rows for number, cell in enumerate(cells, 1) if cell}
        known = columns_under(self._header)
        passed = {}
        for number in sorted(filled - set(self._columns)):
            heading = self._header[number - 1] if number <= len(self._header) else ""
            entry = self._entry(heading, self._header_row, number)
            if number not in known and (meant := heading_meant(heading, set(known.values()))):
                self._notes.near_heading(entry, meant)
            else:
                passed[entry] = quote(heading, 30) if heading else f"{column_letters(number)} (no heading)"
        if passed:
            self._notes.columns(next(iter(passed)), list(passed.values()))


def _is_sound_id(entry: Entry) -> bool:
    """A ROR may be all digits, like a personnel number. A whole column of those does not pass the check."""
    found = identifier_in(entry.value)
    return bool(found and found.sound)
