"""Writes the sheets, into a new workbook or into the one that the user has worked in."""

import io
import textwrap
from collections import Counter
from copy import copy
from typing import Any

from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from rdmgraph.gap_survey.questions import Questions
from rdmgraph.gap_survey.workbook import styles
from rdmgraph.gap_survey.workbook.cells import TEXT, copy_cell, filled_cells, put_text
from rdmgraph.gap_survey.workbook.earlier import Earlier
from rdmgraph.gap_survey.workbook.help_sheet import add_help, help_texts, is_help
from rdmgraph.gap_survey.workbook.lists import Lists
from rdmgraph.gap_survey.workbook.merging import all_rows
from rdmgraph.gap_survey.workbook.rows import Hint, Row
from rdmgraph.supplement import gaps_sheets as sheets
from rdmgraph.supplement.gaps_sheets import Layout
from rdmgraph.supplement.model import default_keys
from rdmgraph.values.text import squeeze

_WIDTHS = {"title": 48, "why": 62, "meaning": 58, "serves": 46, "records": 40, "accept": 10, "blocks": 10}
_WIDTHS |= dict.fromkeys(("record", "name", "label", "words", "id", "suggested id", "suggested name", "value"), 36)
_USUAL_WIDTH = 22
_TOLD = ("why", "records", "meaning", "serves")
_MOST_LINES = 6


def workbook(asked: Questions, earlier: Earlier | None) -> bytes:
    rows = all_rows(asked, earlier)
    book = earlier.book if earlier else Workbook()
    rewritten = (
        [earlier.saved[e.name] for e in earlier.tables if is_help(e) or e.name == sheets.LISTS] if earlier else []
    )
    for sheet in rewritten if earlier else book.worksheets:
        book.remove(sheet)
    lists = Lists(book)
    for index, layout in enumerate(sheets.LAYOUTS):
        _SheetWriter(book, index, layout, earlier, lists).write(rows[layout])
    add_help(book, asked, rows, earlier.notes_on_help if earlier else [], lists)
    for sheet in book.worksheets:
        # Several selected sheets would be edited as a group.
        sheet.sheet_view.tabSelected = sheet is book.worksheets[0]
    book.active = 0
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


class _SheetWriter:
    """Each column keeps its place, since the user's formulas may refer to it. New ones go at the end."""

    def __init__(self, book: Workbook, index: int, layout: Layout, earlier: Earlier | None, lists: Lists) -> None:
        self.layout, self.lists = layout, lists
        self.found = earlier.sheet(layout) if earlier else None
        self.own = earlier.own_columns(self.found) if earlier and self.found else []
        self.columns = dict(self.found.columns) if self.found else {}
        self.top = self.found.header_row if self.found else 1
        self.old = earlier.saved[self.found.table.name] if earlier and self.found else None
        if self.old:
            book.remove(self.old)
        self.sheet: Worksheet = book.create_sheet(self.old.title if self.old else layout.name, index)

    def write(self, rows: list[Row]) -> None:
        used = {name for row in rows for name in (*row.cells, *row.wanted)}
        blocking = Counter(name for row in rows for name in row.blocking)
        further = sorted((name for name in self.layout.further if name in used), key=lambda name: -blocking[name])
        for name in (*self.layout.columns, *further):
            self.columns.setdefault(name, len(self.columns) + len(self.own) + 1)
        self.write_header()
        # A sheet opens with its first cell selected, so this tip shows at once.
        hints = {Hint(help_texts()[self.layout.name]["about"]): [f"A{self.top}"]}
        for number, row in enumerate(rows, start=self.top + 1):
            self.write_row(number, row)
            for name, hint in row.hints.items():
                hints.setdefault(hint, []).append(self.sheet.cell(number, self.columns[name]).coordinate)
        self.lists.add_hints(self.sheet, hints)
        self.sheet.freeze_panes = f"B{self.top + 1}"
        last = get_column_letter(len(self.columns) + len(self.own))
        self.sheet.auto_filter.ref = f"A{self.top}:{last}{self.top + len(rows)}"
        if blocking:
            self.sheet.sheet_properties.tabColor = styles.BLOCKING.start_color
        self.keep_own_columns(rows)

    def write_header(self) -> None:
        texts = help_texts()[self.layout.name]
        for name, column in self.columns.items():
            cell = self.sheet.cell(self.top, column)
            put_text(cell, name)
            cell.font, cell.fill = styles.HEADER_FONT, styles.HEADER
            is_key = self.layout is sheets.RECORDS and name not in self.layout.columns
            text = texts.get("about" if name == self.layout.columns[0] else name)
            if text := default_keys()[name].meaning if is_key else text:
                cell.comment = Comment(text, "rdmgraph", height=60 + len(text) // 2, width=340)
            dimension = self.sheet.column_dimensions[get_column_letter(column)]
            # The format of the column is that of the rows which the user adds.
            dimension.width, dimension.number_format = _WIDTHS.get(name, _USUAL_WIDTH), TEXT

    def write_row(self, number: int, row: Row) -> None:
        lines = 1
        for name, column in self.columns.items():
            cell, value = self.sheet.cell(number, column), row.cells.get(name, "")
            is_needless = self.layout is sheets.RECORDS and not (value or name in row.wanted or name == "record")
            if isinstance(value, int):
                cell.value = value
            else:
                put_text(cell, sheets.NOT_NEEDED if is_needless else value)
            if is_needless or isinstance(value, int):
                cell.alignment = styles.CENTRED
            elif name == "records":
                cell.alignment = styles.TOP
            else:
                cell.alignment, width = styles.WRAPPED, _WIDTHS.get(name, _USUAL_WIDTH)
                lines = max(lines, sum(len(textwrap.wrap(line, width)) for line in value[:1000].split("\n")))
            if name in row.wanted:
                cell.fill, cell.border = styles.BLOCKING if name in row.blocking else styles.OPTIONAL, styles.BOX
            elif is_needless or name in _TOLD:
                cell.font = styles.GREY
        self.sheet.row_dimensions[number].height = styles.LINE_HEIGHT * min(lines, _MOST_LINES) + 2
        if row.wanted:
            self.lists.note_row(self.layout.name, row.text(self.layout.columns[0]))
        if row.shown_title:
            self.lists.note_title(row.text("record"), row.shown_title)
        for name, source in row.copied.items():
            self.lists.note_copy(self.layout.name, row.text(self.layout.columns[0]), name, row.text(name), source)

    def is_our_help(self, old: Any) -> bool:
        """LibreOffice changes a comment's author, so it is told by its text."""
        ours = self.sheet.cell(self.top, old.column).comment
        return ours is not None and squeeze(old.comment.text) == squeeze(ours.text)

    def keep_own_columns(self, rows: list[Row]) -> None:
        """With their lists and colouring, what stands above the header, and the comments of all cells."""
        if self.old is None or self.found is None:
            return
        moved = {row.earlier: number for number, row in enumerate(rows, start=self.top + 1) if row.earlier}
        for before, cells in filled_cells(self.old).items():
            now = before if before <= self.top else moved.get(before, 0)
            for old in cells if now else ():
                is_own = old.column in self.own or now < self.top
                if is_own:
                    copy_cell(old, self.sheet.cell(now, old.column))
                if old.comment and (is_own or now > self.top or not self.is_our_help(old)):
                    self.sheet.cell(now, old.column).comment = copy(old.comment)
        for letter in map(get_column_letter, self.own):
            self.sheet.column_dimensions[letter].width = max(self.old.column_dimensions[letter].width, _USUAL_WIDTH)
        for validation in self.old.data_validations.dataValidation:
            if all(each.min_col in self.own for each in validation.sqref.ranges):
                self.sheet.add_data_validation(validation)
        for colouring in self.old.conditional_formatting:
            for rule in colouring.rules:
                self.sheet.conditional_formatting.add(str(colouring.sqref), rule)
