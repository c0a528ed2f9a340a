"""The filled cells of each sheet of an .xlsx file.

openpyxl's own loader shows a formula or its result but never both, and fills in every gap that a sheet declares.
"""

import re
from collections.abc import Iterator

from rdmgraph.errors import InputError
from rdmgraph.io.source import Workbook
from rdmgraph.io.tables.numbers import builtin_format, number_text, padded_text, stored_date_text
from rdmgraph.io.tables.package import Attributes, Event, Package, local_names
from rdmgraph.io.tables.sheets import (
    NO_RESULT,
    SIGNS_OF_DAMAGE,
    TRUTH_FORMULAS,
    Cell,
    Row,
    Sheet,
    Tally,
    link_in,
    sheet_name,
    trimmed,
)
from rdmgraph.io.workbooks import DAMAGED
from rdmgraph.provenance.cells import column_number

_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")


def sheets_of(workbook: Workbook) -> list[Sheet]:
    try:
        return _Reading(Package(workbook)).sheets
    except SIGNS_OF_DAMAGE:
        raise InputError(workbook.name, DAMAGED) from None


def _cleaned(text: str) -> str:
    if "_x" in text:
        text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
        text = text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
    return trimmed(text)


def _position(reference: str) -> tuple[int, int]:
    if not (match := _REFERENCE.fullmatch(reference)):
        raise ValueError(reference)
    return int(match[2]), column_number(match[1])


def _contents(events: Iterator[Event], until: str) -> dict[str, str]:
    """The texts in an element, by tag. The runs of a rich text are joined, without their phonetic guides."""
    found: dict[str, list[str]] = {}
    is_guide = False
    for tag, attributes, text in events:
        if tag == "rPh":
            is_guide = attributes is not None
        elif attributes is None and tag == until:
            break
        elif attributes is None and not is_guide:
            found.setdefault(tag, []).append(text)
    return {tag: "".join(texts) for tag, texts in found.items()}


class _Reading:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._tally = Tally(package.name)
        main = dict(package.related("").values())["officeDocument"]
        related = package.related(main)
        parts = dict(related.values())
        self._texts = self._shared_texts(parts["sharedStrings"]) if "sharedStrings" in parts else []
        self._formats = self._cell_formats(parts["styles"]) if "styles" in parts else []
        listed = [(tag, each) for tag, each, _ in package.events(main) if each and tag in ("workbookPr", "sheet")]
        self._from_1904 = any(each.get("date1904") in _TRUE for _, each in listed)
        self.sheets = []
        for each in (each for tag, each in listed if tag == "sheet"):
            kind, part = related[local_names(each)["id"]]
            if kind == "worksheet":
                sheet = Sheet(sheet_name(_cleaned(each["name"])), each.get("state", "visible") != "visible")
                self.sheets.append(self._filled(sheet, part))

    def _shared_texts(self, part: str) -> list[str]:
        events = self._package.events(part)
        return [_cleaned(_contents(events, "si").get("t", "")) for tag, _, _ in events if tag == "si"]

    def _cell_formats(self, part: str) -> list[str]:
        """The number format of each style."""
        own, numbers, within = {}, [], ""
        for tag, attributes, _ in self._package.events(part):
            if tag in ("numFmts", "cellXfs"):
                within = "" if attributes is None else tag
            elif attributes is not None and (within, tag) == ("numFmts", "numFmt"):
                own[int(attributes["numFmtId"])] = attributes.get("formatCode", "")[:255]
            elif attributes is not None and (within, tag) == ("cellXfs", "xf"):
                numbers.append(int(attributes.get("numFmtId", 0)))
        return [own.get(number) or builtin_format(number) for number in numbers]

    def _filled(self, sheet: Sheet, part: str) -> Sheet:
        rows: dict[int, Row] = {}
        merged, linked, row, column = [], {}, 0, 0
        events = self._package.events(part)
        for tag, attributes, _ in events:
            if attributes is None:
                continue
            if tag == "row":
                row, column = int(float(attributes.get("r", row + 1))), 0
            elif tag == "c":
                row, column = _position(attributes["r"]) if "r" in attributes else (max(row, 1), column + 1)
                if (contents := _contents(events, "c")) and (cell := self._cell(row, column, attributes, contents)):
                    self._tally.count(cell.text)
                    rows.setdefault(row, {})[column] = cell
                    if link := link_in(contents.get("f", "")):
                        sheet.links[row, column] = link
            elif tag == "mergeCell":
                first, _, last = attributes["ref"].partition(":")
                merged.append((*_position(first), _position(last or first)[0]))
            elif tag == "hyperlink" and (start := attributes.get("ref", "").partition(":")[0]):
                linked[start] = local_names(attributes).get("id", "")
        addresses = self._package.addresses(part) if linked else {}
        sheet.links |= {_position(start): addresses[key] for start, key in linked.items() if key in addresses}
        sheet.rows = self._tally.fill_spans(rows, merged)
        return sheet

    def _cell(self, row: int, column: int, attributes: Attributes, contents: dict[str, str]) -> Cell | None:
        kind, stored = attributes.get("t", "n"), contents.get("v", "").strip()
        if "t" in contents or (kind in ("str", "inlineStr") and "v" in contents):
            text = _cleaned(contents.get("t", stored))
        elif not stored:
            return Cell(row, column, NO_RESULT, is_broken=True) if "f" in contents else None
        elif kind == "s":
            text = self._texts[int(stored)]
        elif kind == "b" or contents.get("f") in TRUTH_FORMULAS:
            return Cell(row, column, stored.lower() in _TRUE)
        elif kind == "e":
            return Cell(row, column, stored, is_broken=True)
        elif kind == "d":
            text = stored_date_text(stored)
        else:
            style = int(attributes.get("s") or 0)
            cell_format = self._formats[style] if style < len(self._formats) else ""
            try:
                text = number_text(stored, cell_format, self._from_1904)
            except (ValueError, OverflowError):
                return Cell(row, column, f"{stored[:30]}, which is no date or number that it can show", is_broken=True)
            return Cell(row, column, text, padded=padded_text(text, cell_format))
        return Cell(row, column, text) if text else None
