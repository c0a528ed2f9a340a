"""Cells that hold text, whatever it looks like."""

import re
from copy import copy
from typing import Any

from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

TEXT = "@"
_LONGEST = 32_767
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel reads _x0041_ as an A.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def fit_for_excel(text: str, longest: int = _LONGEST) -> str:
    """Excel counts a character beyond U+FFFF as two."""
    text = _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", text))
    units = text.encode("utf-16-le")
    return text if len(units) <= 2 * longest else units[: 2 * longest - 2].decode("utf-16-le", "ignore") + "…"


def put_text(cell: Any, text: str) -> None:
    """It becomes no formula, number or date, now or when the cell is edited."""
    cell.number_format = TEXT
    if text:
        cell.value = fit_for_excel(text)
        cell.data_type = "s"


def filled_cells(sheet: Any) -> dict[int, list[Any]]:
    """By row. openpyxl's own ways make every cell up to the last that has a format, which may be the millionth."""
    found: dict[int, list[Any]] = {}
    for (row, _), cell in sheet._cells.items():
        if cell.value is not None or cell.comment:
            found.setdefault(row, []).append(cell)
    return found


def copy_cell(old: Any, new: Any) -> None:
    """As a spreadsheet program copies one: a formula's references move with it."""
    new.value, new._style = old.value, copy(old._style)
    new.data_type = old.data_type
    if old.data_type == "f" and isinstance(old.value, str) and old.row != new.row:
        try:
            new.value = Translator(old.value, old.coordinate).translate_formula(new.coordinate)
        except (TranslatorError, TokenizerError):
            put_text(new, old.value)
    elif old.data_type == "f" and hasattr(old.value, "ref"):
        new.value.ref = new.coordinate
    if old.hyperlink:
        new.hyperlink = copy(old.hyperlink)
