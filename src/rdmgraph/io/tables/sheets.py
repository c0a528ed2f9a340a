"""The filled cells of a workbook's sheets, whatever its make."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field, replace
from xml.parsers.expat import ExpatError

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.payloads import UNREADABLE

NO_RESULT = "=…"
# LibreOffice saves a boolean as one of these, and its result may be a number.
TRUTH_FORMULAS = ("TRUE()", "FALSE()")
SIGNS_OF_DAMAGE = (*UNREADABLE, ExpatError, LookupError, ValueError, OverflowError)
_INVISIBLE = "\ufeff\u200b"
_LINK_FORMULA = re.compile(r'(?:\w+:)?=?HYPERLINK\(\s*"([^"]*)"\s*[,;)]', re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Cell:
    """If `is_broken`, the value is an error such as #REF!, or NO_RESULT.

    `padded` is a whole number as it is shown, if its format puts zeros before it.
    """

    row: int
    column: int
    value: str | bool
    is_broken: bool = False
    padded: str = ""

    @property
    def text(self) -> str:
        return str(self.value).upper() if isinstance(self.value, bool) else self.value


Row = dict[int, Cell]
# The row and column of a cell that spans others, and the last row that it covers.
Span = tuple[int, int, int]


@dataclass
class Sheet:
    """`rows` and their cells are in order, by number. None is empty. `links` are addresses, by row and column."""

    name: str
    is_hidden: bool
    rows: dict[int, Row] = field(default_factory=dict)
    links: dict[tuple[int, int], str] = field(default_factory=dict)


def trimmed(text: str) -> str:
    return text.replace("\r\n", "\n").strip().strip(_INVISIBLE).strip()


def sheet_name(text: str) -> str:
    """One that can begin a pointer."""
    return re.sub("^<|/", "_", text) or "_"


def link_in(formula: str) -> str:
    return match[1] if (match := _LINK_FORMULA.match(formula)) else ""


class Tally:
    """Keeps the cells of one file within the limits."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._cells = self._characters = 0

    def count(self, text: str, times: int = 1) -> None:
        self._cells, self._characters = self._cells + times, self._characters + len(text) * times
        if self._cells > limits.RECORD_VALUES:
            cause = f"A workbook may have at most {limits.RECORD_VALUES:,} filled cells."
        elif self._characters > limits.RECORD_BYTES:
            cause = f"A workbook's cells may hold at most {limits.RECORD_BYTES >> 20} MiB."
        else:
            return
        raise InputError(self._name, cause, rule="too-large")

    def fill_spans(self, rows: dict[int, Row], spans: list[Span]) -> dict[int, Row]:
        """A cell that spans several rows, such as one licence for five objects, speaks for each."""
        numbers = sorted(rows)
        for row, column, last_row in spans:
            if cell := rows.get(row, {}).get(column):
                for number in numbers[bisect_right(numbers, row) : bisect_right(numbers, last_row)]:
                    self.count(cell.text)
                    rows[number][column] = replace(cell, row=number)
        return {number: dict(sorted(rows[number].items())) for number in numbers}
