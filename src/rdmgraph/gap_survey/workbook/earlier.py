"""A gaps workbook that exists already, and what the user has typed in it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import openpyxl
from openpyxl.workbook import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from rdmgraph.errors import InputError
from rdmgraph.gap_survey.workbook.cells import filled_cells, put_text
from rdmgraph.gap_survey.workbook.help_sheet import is_help, notes_in
from rdmgraph.gap_survey.workbook.rows import Row, key_of
from rdmgraph.io.tables import Table, is_workbook, tables_of
from rdmgraph.io.workbooks import refusal_of
from rdmgraph.supplement import gaps_sheets as sheets
from rdmgraph.supplement.gaps_sheets import Layout, Sheet
from rdmgraph.values.text import squeeze, tidy

# openpyxl drops or changes these parts of a workbook.
_NOT_KEPT = ("xl/media/", "xl/charts/", "xl/pivot", "xl/vbaProject", "xl/threadedComments/")
_DRAWING = "xl/drawings/drawing"
_LONGEST_SHEET_NAME = 31


@dataclass
class Earlier:
    source: str
    data: bytes
    tables: list[Table]
    found: list[Sheet]

    @staticmethod
    def of(source: str, data: bytes, originals: Iterable[str] = ()) -> "Earlier | None":
        """None for anything but a gaps workbook."""
        try:
            tables = tables_of(source, data) if is_workbook(data) else []
        except InputError:
            return None
        found = sheets.sheets_in(tables, originals)
        return Earlier(source, data, tables, found) if found else None

    @cached_property
    def book(self) -> Workbook:
        """With its formulas, formats and comments. Of an .ods file there are only the texts."""
        if refusal_of(self.data):
            return _book_of(self.tables)
        try:
            with warnings.catch_warnings(action="ignore"):
                return openpyxl.load_workbook(io.BytesIO(self.data))
        except Exception as error:  # openpyxl raises whatever its parsers meet.
            cause = f"Its formats cannot be read ({error}). Save it once more from a spreadsheet program."
            raise InputError(self.source, cause) from None

    @cached_property
    def saved(self) -> dict[str, Worksheet]:
        """The sheet of `book` for each table's name."""
        return {table.name: sheet for table, sheet in zip(self.tables, self.book.worksheets, strict=False)}

    @property
    def is_kept_whole(self) -> bool:
        """Whether the next workbook has all that this one has."""
        with zipfile.ZipFile(io.BytesIO(self.data)) as archive:
            names = archive.namelist()
            # LibreOffice saves an empty drawing for each sheet with comments.
            has_shapes = any(b"Anchor" in archive.read(each) for each in names if each.startswith(_DRAWING))
        return not has_shapes and not any(name.startswith(_NOT_KEPT) for name in names)

    @property
    def notes_on_help(self) -> list[str]:
        return [note for table in self.tables if is_help(table) for note in notes_in(table, self.tables)]

    def sheet(self, layout: Layout) -> Sheet | None:
        return next((each for each in self.found if each.layout is layout), None)

    def own_columns(self, sheet: Sheet) -> list[int]:
        width = max(len(cells) for _, cells in sheet.table.rows)
        return [column for column in range(1, width + 1) if column not in sheet.columns.values()]

    def rows(self, layout: Layout) -> list[tuple[Row, dict[str, str]]]:
        """Each row, with what the user has typed in it: answers, own columns and comments."""
        if (sheet := self.sheet(layout)) is None:
            return []
        titles, own_columns = sheets.shown_titles(self.tables), self.own_columns(sheet)
        cells_of, saved = dict(sheet.table.rows), filled_cells(self.saved[sheet.table.name])
        asked, found = sheets.asked_about(self.tables, layout.name), []
        for number, texts in sheet.rows:
            row = Row({name: tidy(text) for name, text in texts.items() if text != sheets.NOT_NEEDED}, earlier=number)
            if sheets.title_key(row.text("record"), row.text("title")) in titles:
                row.shown_title = row.text("title")
            row.copied = {name: source for name in row.cells if (source := sheet.source(texts, name))}
            typed = {name: row.text(name) for name in layout.answers if name in row.cells}
            if row.shown_title or (typed.keys() == {"id"} and "records" in texts and "name" not in texts):
                del typed["title" if row.shown_title else "id"]
            if (about := row.text(layout.columns[0])) and squeeze(about) not in asked:
                typed[layout.columns[0]] = about
            for column, text in enumerate(cells_of[number], start=1):
                typed |= {f"column {column}": text} if text and column in own_columns else {}
            comments = [cell.comment.text for cell in saved.get(number, ()) if cell.comment]
            found.append((row, typed | ({"comments": " ".join(comments)} if comments else {})))
        return found

    def typed(self) -> set[tuple[str, ...]]:
        """All that is the user's work, each with what it is about."""
        found: set[tuple[str, ...]] = set()
        for sheet in self.found:
            layout = sheet.layout
            found |= {(layout.name, str(column)) for column in self.own_columns(sheet)}
            found |= {(layout.name, *cells) for number, cells in sheet.table.rows if number < sheet.header_row}
            found |= {(layout.name, key_of(layout, row), *e) for row, typed in self.rows(layout) for e in typed.items()}
        found |= {("Help", note) for note in self.notes_on_help}
        ours = {sheets.LISTS, *(sheet.table.name for sheet in self.found)}
        return found | {
            (each.name,) for each in self.tables if each.rows and each.name not in ours and not is_help(each)
        }


def _book_of(tables: list[Table]) -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    for table in tables:
        sheet = book.create_sheet(re.sub(r"[\\*?:/\[\]]", "_", table.name)[:_LONGEST_SHEET_NAME])
        for number, cells in table.rows:
            for column, text in enumerate(cells, start=1):
                put_text(sheet.cell(number, column), text)
    return book
