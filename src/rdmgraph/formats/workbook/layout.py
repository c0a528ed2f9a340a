"""Finds each sheet's header and data, beneath any title."""

import re
from collections.abc import Callable
from typing import Literal

from rdmgraph.formats.workbook.headers import ID, TYPE, header_of
from rdmgraph.io.tables.sheets import Cell, Row, Sheet

Purpose = Literal["root", "context", "defaults", "ignored", "entities"]
_PURPOSES: dict[str, Purpose] = {
    "rootdataset": "root",
    "@context": "context",
    "sheetdefaults": "defaults",
    "config": "ignored",
}
_VALUE_HEADERS = ("value", "values", ID, "iri", "uri", "url")


def name_key(name: str) -> str:
    return " ".join(name.casefold().split())


def purpose_of(sheet: Sheet) -> Purpose:
    if sheet.name.startswith("."):
        return "ignored"
    return _PURPOSES.get(re.sub("[ _]", "", name_key(sheet.name)), "entities")


def header_row(sheet: Sheet, has_defaults: bool) -> int | None:
    """Of a sheet of entities. None if nothing shows that it is one, as on a sheet of notes."""
    tests: list[Callable[[Row], bool]] = [
        lambda row: any(cell.text.lower() in (ID, TYPE) for cell in row.values()),
        lambda row: any(header_of(cell.text).is_special or cell.text == "name" for cell in row.values()),
        lambda row: has_defaults and len(row) > 1,
        lambda row: has_defaults,
    ]
    return next((number for test in tests for number, row in sheet.rows.items() if test(row)), None)


def is_title(row: Row) -> bool:
    """Of a row above the header. Sorting may have put an entity there."""
    return len(row) == 1 and not any(re.fullmatch(r"\S*[#/]\S+", cell.text) for cell in row.values())


def pairs_start(sheet: Sheet, is_pair: Callable[[Row], bool]) -> tuple[int, int]:
    """Of a sheet of names and values: the row of its header, or the one above its first pair, and the names' column."""
    header: tuple[int, int] | None = None
    for number, row in sheet.rows.items():
        first, *others = row.values()
        if others and others[0].text.lower() in _VALUE_HEADERS:
            return number, first.column
        if is_pair(row):
            return header or (number - 1, first.column)
        if others and header is None:
            header = number, first.column
    return header or (next(iter(sheet.rows), 1), 1)


def defaults_in(sheet: Sheet) -> tuple[list[tuple[Cell, Cell]], list[Cell]]:
    """Each sheet's name with its object, and the other cells from column B on."""
    rows = [[cell for cell in row.values() if cell.column > 1] for row in sheet.rows.values()]
    rows = [row for row in rows if row]
    at = next((index for index, row in enumerate(rows) if index and any(cell.text[0] == "{" for cell in row)), 1)
    if len(rows) < 2:
        return [], []
    names = {cell.column: cell for cell in rows[at - 1]}
    others = [cell for row in rows[at + 1 :] for cell in row] + [cell for cell in rows[at] if cell.column not in names]
    return [(names[cell.column], cell) for cell in rows[at] if cell.column in names], others
