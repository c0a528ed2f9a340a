"""The first sheet: how to fill the workbook in, and what no cell can settle."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from openpyxl.workbook import Workbook

from rdmgraph.gap_survey.questions import Questions
from rdmgraph.gap_survey.workbook import styles
from rdmgraph.gap_survey.workbook.cells import put_text
from rdmgraph.gap_survey.workbook.lists import Lists
from rdmgraph.gap_survey.workbook.rows import Row
from rdmgraph.io.tables import Table
from rdmgraph.report.totals import counted
from rdmgraph.supplement.gaps_sheets import Layout, asked_about
from rdmgraph.values.text import squeeze

_OPENING = "What the records lack for"
_NAME = "Help"
_LABEL_WIDTH, _TEXT_WIDTH = 24, 100
_RECORDS_NAMED, _PROBLEMS_SHOWN = 5, 200


@cache
def help_texts() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("help.toml").read_text("utf-8"))


def is_help(table: Table) -> bool:
    return bool(table.rows) and table.rows[0][1][0].startswith(_OPENING)


def notes_in(table: Table, tables: list[Table]) -> list[str]:
    """What the user has typed on it."""
    ours = asked_about(tables, _NAME)
    return [text for _, cells in table.rows for text in cells if ours and text and squeeze(text) not in ours]


def add_help(book: Workbook, asked: Questions, rows: dict[Layout, list[Row]], notes: list[str], lists: Lists) -> None:
    sheet = book.create_sheet(_NAME, 0)
    put_text(sheet["A1"], f"{_OPENING} {', '.join(asked.targets)}")
    put_text(sheet["A2"], f"{asked.progress} Marked cells: {asked.blocking_values}.")
    sheet["A1"].font, sheet.row_dimensions[1].height = styles.TITLE, 2 * styles.LINE_HEIGHT
    steps = [(f"Step {number}", text) for number, text in enumerate(help_texts()["steps"], start=1)]
    contents = [(each.name, f"{_amount(rows[each])} {help_texts()[each.name]['about']}") for each in rows]
    problems = [("Your note", each) for each in notes]
    problems += [("Correct the record", f"{e.reason} ({e.record_names(_RECORDS_NAMED)})") for e in asked.beyond_help]
    for label, findings in (("Not read", asked.unreadable), ("Warning", asked.warnings)):
        problems += [(label, f"{each.position}: {each.message}") for each in findings[:_PROBLEMS_SHOWN]]
    for number, (label, text) in enumerate([*steps, ("", ""), *contents, ("", ""), *problems], start=4):
        first, second = sheet.cell(number, 1), sheet.cell(number, 2)
        put_text(first, label)
        put_text(second, text)
        first.font, first.alignment, second.alignment = styles.BOLD, styles.TOP, styles.WRAPPED
        sheet.row_dimensions[number].height = styles.LINE_HEIGHT * (len(text) // _TEXT_WIDTH + 1) + 3
    sheet["A4"].fill, sheet["A5"].fill = styles.BLOCKING, styles.OPTIONAL
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = _LABEL_WIDTH, _TEXT_WIDTH
    sheet.sheet_view.showGridLines = False
    for text in dict.fromkeys(str(value) for row in sheet.values for value in row if value and value not in notes):
        lists.note_row(_NAME, text)
    # It is written anew each time, so what is typed on it would move.
    sheet.protection.sheet = True


def _amount(rows: list[Row]) -> str:
    marked = sum(len(row.blocking) for row in rows)
    return counted(len(rows), "row") + (f", {counted(marked, 'marked cell')}." if marked else ".")
