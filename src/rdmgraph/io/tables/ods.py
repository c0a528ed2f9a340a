"""The sheets of an OpenDocument spreadsheet."""

import re
from collections.abc import Iterator
from dataclasses import replace

from rdmgraph.errors import InputError
from rdmgraph.io.source import Workbook
from rdmgraph.io.tables.numbers import number_text, stored_date_text
from rdmgraph.io.tables.package import Attributes, Event, Package, local_names
from rdmgraph.io.tables.sheets import (
    NO_RESULT,
    SIGNS_OF_DAMAGE,
    TRUTH_FORMULAS,
    Cell,
    Row,
    Sheet,
    Span,
    Tally,
    link_in,
    sheet_name,
    trimmed,
)
from rdmgraph.io.workbooks import DAMAGED

_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_LONGEST_SPACE = 100
# Comments and drawings have paragraphs too, and a link to another program keeps a table of its own.
_NO_CELL_TEXT = ("annotation", "ruby-text", "frame", "shapes", "dde-links", "tracked-changes")


def sheets_of(workbook: Workbook) -> list[Sheet]:
    try:
        return list(_Reading(Package(workbook)).sheets())
    except SIGNS_OF_DAMAGE:
        raise InputError(workbook.name, DAMAGED) from None


def _count(attributes: Attributes, key: str) -> int:
    if (count := int(attributes.get(key, 1))) < 1:
        raise ValueError(count)
    return count


def _cell(written: Attributes, shown: str | None) -> Cell | None:
    """It has no position yet. `shown` is None if the cell has no paragraph."""
    # LibreOffice marks an error in a value-type of its own namespace.
    kinds = {value for key, value in written.items() if key.endswith("value-type")}
    attributes = local_names(written)
    if "error" in kinds:
        return Cell(0, 0, shown or "#N/A", is_broken=True)
    if "formula" in attributes and not kinds and shown is None:
        return Cell(0, 0, NO_RESULT, is_broken=True)
    if "boolean" in kinds:
        return Cell(0, 0, attributes["boolean-value"] in ("true", "1"))
    if (formula := attributes.get("formula", "").partition("=")[2]) in TRUTH_FORMULAS:
        return Cell(0, 0, formula == "TRUE()")
    if "date" in kinds:
        return Cell(0, 0, stored_date_text(attributes["date-value"]))
    if kinds & {"float", "percentage", "currency"}:
        text = number_text(attributes["value"], "", from_1904=False)
        is_padded = shown and re.fullmatch(r"0[\d -]+", shown) and re.sub(r"\D", "", shown).lstrip("0") == text
        return Cell(0, 0, text, padded=shown if shown and is_padded else "")
    text = shown or trimmed(attributes.get("string-value", ""))
    return Cell(0, 0, text) if text else None


class _Reading:
    def __init__(self, package: Package) -> None:
        self._events: Iterator[Event] = package.events("content.xml")
        self._tally = Tally(package.name)

    def _skip(self) -> None:
        """To the end of the element that has just started."""
        depth = 1
        for _, attributes, _ in self._events:
            if not (depth := depth + (-1 if attributes is None else 1)):
                return

    def _starts(self, until: str) -> Iterator[tuple[str, Attributes]]:
        for tag, attributes, _ in self._events:
            if attributes is None:
                if tag == until:
                    return
            elif tag in _NO_CELL_TEXT:
                self._skip()
            else:
                yield tag, attributes

    def sheets(self) -> Iterator[Sheet]:
        style, hidden_styles = "", set()
        for tag, written in self._starts(until=""):
            attributes = local_names(written)
            if tag == "style":
                style = attributes.get("name", "")
            elif tag == "table-properties" and attributes.get("display") == "false":
                hidden_styles.add(style)
            elif tag == "table":
                name = sheet_name(trimmed(attributes.get("name", "")))
                yield self._filled(Sheet(name, attributes.get("style-name") in hidden_styles))

    def _filled(self, sheet: Sheet) -> Sheet:
        rows: dict[int, Row] = {}
        spans: list[Span] = []
        first = 1
        for tag, attributes in self._starts(until="table"):
            if tag != "table-row":
                continue
            times = _count(local_names(attributes), "number-rows-repeated")
            for cell, columns, height, link in self._row():
                self._tally.count(cell.text, times * len(columns))
                for row, column in ((row, column) for row in range(first, first + times) for column in columns):
                    rows.setdefault(row, {})[column] = replace(cell, row=row, column=column)
                    if height > 1:
                        spans.append((row, column, row + height - 1))
                    if link:
                        sheet.links[row, column] = link
            first += times
        sheet.rows = self._tally.fill_spans(rows, spans)
        return sheet

    def _row(self) -> Iterator[tuple[Cell, range, int, str]]:
        """Each filled cell, the columns in which it is repeated, the number of rows that it spans, and its link."""
        columns = range(1, 1)
        for tag, written in self._starts(until="table-row"):
            attributes = local_names(written)
            if tag in ("table-cell", "covered-table-cell"):
                columns = range(columns.stop, columns.stop + _count(attributes, "number-columns-repeated"))
            if tag != "table-cell":
                self._skip()
                continue
            shown, link = self._contents()
            if cell := _cell(written, shown):
                link = link or link_in(attributes.get("formula", ""))
                yield cell, columns, _count(attributes, "number-rows-spanned"), link

    def _contents(self) -> tuple[str | None, str]:
        paragraphs: list[str] = []
        links: list[str] = []
        for tag, _ in self._starts(until="table-cell"):
            if tag in ("p", "h"):
                paragraphs.append("".join(self._paragraph(tag, links)))
            else:
                self._skip()
        return trimmed("\n".join(paragraphs)) if paragraphs else None, next(iter(links), "")

    def _paragraph(self, until: str, links: list[str]) -> Iterator[str]:
        for tag, attributes, text in self._events:
            yield text
            if attributes is None:
                if tag == until:
                    return
            elif tag in _NO_CELL_TEXT:
                self._skip()
            elif tag in _SPACES:
                yield _SPACES[tag] * min(int(local_names(attributes).get("c", 1)), _LONGEST_SPACE)
            elif tag == "a":
                links.append(local_names(attributes).get("href", ""))
