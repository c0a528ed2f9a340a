"""The notations in a cell's text: a list in brackets, a text in quotes, and JSON."""

import json
import re
from typing import Any

_ITEM = re.compile(r"""\s*+("[^"]*"|“[^”]*”)\s*(?:,|\Z)|([^,]*)(?:,|\Z)""")
_BRACKET = re.compile(r'"[^"]*"|[\[\]]')


def unquoted(text: str) -> str | None:
    """None if the text is not all in quotes."""
    is_quoted = len(text) > 1 and text[0] + text[-1] in ('""', "“”") and text[-1] not in text[1:-1]
    return text[1:-1].strip() if is_quoted else None


def items_of(text: str) -> list[str] | None:
    """None if the text is not one pair of brackets, as `[laughs] yes, [pause]` is not. Items keep their quotes."""
    if not (text.startswith("[") and text.endswith("]")):
        return None
    depth = 0
    for match in _BRACKET.finditer(text[:-1]):
        depth += (match[0] == "[") - (match[0] == "]")
        if depth == 0:
            return None
    return [item for match in _ITEM.finditer(text[1:-1]) if (item := (match[1] or match[2]).strip())]


def json_in(text: str) -> dict[str, Any] | list[Any] | None:
    if text[0] not in "{[" or "{" not in text:
        return None
    try:
        data: dict[str, Any] | list[Any] = json.loads(text, parse_constant=str, parse_float=_finite)
    except (ValueError, RecursionError):
        return None
    return data


def _finite(written: str) -> float:
    if abs(number := float(written)) == float("inf"):
        raise ValueError(written)
    return number
