"""Rows of text as a table that fits the terminal, or else as one block for each row."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rdmgraph.report.wrapping import cells, labelled, padded, wrap

_GAP = "  "
# One long value should not widen every row, and a few words a line are hard to read.
_WIDEST_COLUMN, _NARROWEST_COLUMN = 60, 16
# Other scripts may have no spaces, and can be broken anywhere.
_UNBROKEN = re.compile("[!-\u024f]+")


def table(names: Sequence[str], rows: Sequence[Sequence[str]], width: int) -> Iterator[str]:
    """A cell's further lines are indented, so that they are not taken for rows."""
    widths = _widths(list(zip(names, *rows, strict=True)), width)
    if widths is None:
        yield from _blocks(names, rows, width)
        return
    for row in [names, ["-" * each for each in widths], *rows]:
        wrapped = [wrap(cell, each, rest=_GAP) for cell, each in zip(row, widths, strict=True)]
        for line in zip_longest(*wrapped, fillvalue=""):
            yield _GAP.join(map(padded, line, widths)).rstrip()


def _widths(columns: list[tuple[str, ...]], width: int) -> list[int] | None:
    """None if the columns fit only by breaking a word or an address."""
    room = width - len(_GAP) * (len(columns) - 1)
    wanted = [max(map(cells, column)) for column in columns]
    if len(columns) == 1:
        return [min(wanted[0], room)]
    longest = [max(map(len, _UNBROKEN.findall(" ".join(column))), default=0) for column in columns]
    widths = [min(full, max(word + len(_GAP), _NARROWEST_COLUMN)) for full, word in zip(wanted, longest, strict=True)]
    if sum(widths) > room:
        return None
    for _ in range(room - sum(widths)):
        if short := [index for index, each in enumerate(widths) if each < min(wanted[index], _WIDEST_COLUMN)]:
            widths[min(short, key=widths.__getitem__)] += 1
    return widths


def _blocks(names: Sequence[str], rows: Sequence[Sequence[str]], width: int) -> Iterator[str]:
    if not rows:
        yield from wrap(_GAP.join(names), width)
    column = max(map(cells, names)) + len(_GAP)
    for number, row in enumerate(rows):
        if number:
            yield ""
        for name, cell in zip(names, row, strict=True):
            yield from labelled(name, cell, width, column) if cell else wrap(name, width)
