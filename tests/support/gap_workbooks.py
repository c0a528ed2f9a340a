"""Reads and fills in the workbook that `gaps` writes, as a steward or a script would."""

import itertools
from contextlib import contextmanager

import openpyxl

from support.gap_answers import ANSWERS, orcid

ORANGE = "FFC977"
NEWCOMER = "Test Person"


def rows_of(sheet):
    """Each row as a dict of its cells, by header."""
    header, *rows = sheet.iter_rows()
    return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]


def values(path, sheet):
    return [{name: cell.value for name, cell in row.items()} for row in rows_of(openpyxl.load_workbook(path)[sheet])]


def row_about(sheet, first):
    (row,) = (row for row in rows_of(sheet) if next(iter(row.values())).value == first)
    return row


def is_marked(cell):
    return str(cell.fill.fgColor.rgb).endswith(ORANGE)


def validation_of(cell):
    return next((each for each in cell.parent.data_validations.dataValidation if cell.coordinate in each), None)


def choices(cell):
    if not (validation := validation_of(cell)) or not validation.formula1:
        return []
    sheet, _, cells = validation.formula1.rpartition("!")
    return [each.value for each in cell.parent.parent[sheet.strip("'")][cells.replace("$", "")][0]]


@contextmanager
def editing(path):
    book = openpyxl.load_workbook(path)
    yield book
    book.save(path)


def fill_marked_cells(path):
    """Answers each orange cell with no knowledge of the records. Gives the number of cells typed."""
    numbers, typed = itertools.count(1000), 0
    with editing(path) as book:
        for sheet in (book["Records"], book["People"], book["Organisations"], book["Defaults"]):
            for row in rows_of(sheet):
                for name, cell in row.items():
                    if is_marked(cell):
                        key, number = row["key"].value if name == "value" else name, next(numbers)
                        cell.value = orcid(number) if key == "id" else ANSWERS[key].format(number=number)
                        typed += 1
        if any(cell.value == NEWCOMER for row in book["Records"] for cell in row):
            book["People"].append([NEWCOMER, orcid(999), "test.person@example.org"])
            typed += 3
    return typed
