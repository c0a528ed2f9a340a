"""Pointers into a workbook, written as spreadsheets write them: People!C4, or People!A4:F4 for several cells."""

import re
import sys
from dataclasses import dataclass

# A cell that holds JSON has a JSON Pointer after it. No sheet's name has a slash.
_POINTER = re.compile(r"([^/<][^/]*)!([A-Z]{1,4})(\d+)(?::([A-Z]{1,4})(\d+))?(/.*)?", re.DOTALL)
_TYPED = re.compile(r"\$?([A-Z]{0,3})\$?(\d{0,7})(?::\$?([A-Z]{0,3})\$?(\d{0,7}))?")


def column_letters(column: int) -> str:
    return column_letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""


def column_number(letters: str) -> int:
    return column_number(letters[:-1]) * 26 + ord(letters[-1]) - ord("A") + 1 if letters else 0


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


@dataclass(frozen=True, slots=True)
class Area:
    """A rectangle of cells. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int
    last_row: int
    last_column: int

    def __str__(self) -> str:
        first, last = cell_name(self.row, self.column), cell_name(self.last_row, self.last_column)
        return f"{self.sheet}!{first}" if first == last else f"{self.sheet}!{first}:{last}"

    def holds(self, other: "Area") -> bool:
        is_within = self.row <= other.row <= other.last_row <= self.last_row
        is_within &= self.column <= other.column <= other.last_column <= self.last_column
        return is_within and self.sheet.strip().casefold() == other.sheet.strip().casefold()


def area_of(pointer: str) -> Area | None:
    """None if the pointer is not one into a workbook."""
    if not (match := _POINTER.fullmatch(pointer)):
        return None
    sheet, column, row, last_column, last_row, _ = match.groups()
    return Area(sheet, int(row), column_number(column), int(last_row or row), column_number(last_column or column))


def covers_cell(wanted: str, pointer: str) -> bool:
    """`wanted` may be as a user types it: People, People!4, people!c:c or 'Custom Terms'!A2."""
    if (area := area_of(pointer)) is None:
        return False
    sheet, _, cells = wanted.rpartition("!") if "!" in wanted else (wanted, "", "")
    if not (match := _TYPED.fullmatch(cells.upper())):
        return False
    column, row, last_column, last_row = match.groups()
    bottom, right = int(last_row or row or sys.maxsize), column_number(last_column or column) or sys.maxsize
    sheet = sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
    return Area(sheet, int(row or 1), column_number(column) or 1, bottom, right).holds(area)
