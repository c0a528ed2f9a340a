"""CSV and tab-separated text, with any usual delimiter."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice, product
from typing import TYPE_CHECKING

from rdmgraph.errors import InputError
from rdmgraph.io.tables.sheets import Tally, trimmed
from rdmgraph.io.tables.table import Table

if TYPE_CHECKING:
    from _csv import Reader

# How much a row looks like the header, if at all.
HeaderScore = Callable[[list[str]], int]
_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([,;\t|])', re.IGNORECASE)
# The rows in which a header is looked for, and by which a delimiter is judged.
TOP_ROWS = 30


def _rows(lines: Iterable[str], delimiter: str) -> "Reader":
    return csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)


def _top(lines: list[str], delimiter: str, count: int) -> list[list[str]]:
    with suppress(csv.Error):
        return list(islice(_rows(lines, delimiter), count))
    return []


def header_in(text: str, header_score: HeaderScore) -> tuple[int, str] | None:
    """The index of the header's line, and the delimiter that splits it."""
    lines = text.split("\n", 2 * TOP_ROWS)[: 2 * TOP_ROWS]
    best, found = (0, 0, 0), None
    for index, delimiter in product(range(min(len(lines), TOP_ROWS)), _DELIMITERS):
        for row in _top(lines[index:], delimiter, 1):
            if (rank := (header_score(row), -index, len(row))) > best and rank[0]:
                best, found = rank, (index, delimiter)
    return found


def _steadiest_delimiter(lines: list[str]) -> str:
    """The one that gives the most rows one width. Commas are common in text, so they lose a tie."""

    def steadiness(delimiter: str) -> tuple[int, int]:
        widths = Counter(len(row) for row in _top(lines, delimiter, TOP_ROWS) if len(row) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    return declared[1] if (declared := _DECLARED.match(lines[0])) else max(reversed(_DELIMITERS), key=steadiness)


def delimited_table(name: str, text: str, header_score: HeaderScore | None) -> Table:
    """A row's number is that of the line on which it starts."""
    lines = text.split("\n")
    start, delimiter = (header_score and header_in(text, header_score)) or (0, _steadiest_delimiter(lines))
    if _DECLARED.match(lines[0]):
        lines[0] = ""
    # Each line of a title is read alone, so that a stray quote in it cannot swallow the header.
    title = [(number, row) for number, line in enumerate(lines[:start], 1) for row in _top([line], delimiter, 1)]
    tally, rows = Tally(name), []
    for part in (title, _numbered(name, lines, start, delimiter)):
        for number, row in part:
            cells = [trimmed(cell) for cell in row]
            if any(cells):
                tally.count("", len(cells) - cells.count(""))
                rows.append((number, cells))
    return Table("", rows)


def _numbered(name: str, lines: list[str], start: int, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # The reader passes the empty line at the end only as a row of its own, unless a quote is still open.
    rows, number = _rows([*lines[start:], ""], delimiter), start + 1
    try:
        for row in rows:
            if row and start + rows.line_num > len(lines) and any(line.strip() for line in lines[number:]):
                raise InputError(name, "This is not valid CSV: a quote that opens in this row is never closed.", number)
            yield number, row
            number = start + rows.line_num + 1
    except csv.Error as error:
        raise InputError(name, f"This is not valid CSV: {error}.", number) from None
