"""Tells a supplement in TOML from one that is a table."""

import re
import tomllib

from rdmgraph.io.tables.delimited import header_in
from rdmgraph.supplement.staff.headings import header_score


def has_tables(text: str) -> bool:
    return bool(re.search(r"^[ \t]*\[\[?\s*(defaults|agent|roles|subjects|records)\b", text, re.MULTILINE))


def has_header(text: str) -> bool:
    return header_in(text, header_score) is not None


def is_delimited(name: str, text: str) -> bool:
    """Whether the text is CSV or the like."""
    if has_tables(text):
        return False
    return name.lower().endswith((".csv", ".tsv")) or (has_header(text) and not _is_toml(text))


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True
