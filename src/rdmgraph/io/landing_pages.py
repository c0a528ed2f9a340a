"""Tells web pages from other inputs, and a landing page, which describes a record in JSON-LD, from other pages."""

import gzip
import re
import zlib
from pathlib import Path

from rdmgraph import limits
from rdmgraph.io.own_reports import is_report
from rdmgraph.io.text_files import UNDECODED, marked_encoding

PAGE_SUFFIXES = (".html", ".htm", ".xhtml")
_PAGE = re.compile(
    r"(?:\s+|<\?xml[^>]*>|<!--.*?-->)*+<(!doctype\s+html|html|head|body|meta|script|title|link|div)[\s>]", re.I | re.S
)
_SCRIPT = re.compile(
    r"""<script\s[^<>]*?\btype\s*=\s*["']?\s*application/ld(?:\+|&#43;|&#x2b;)json(.*?)(?:</script|\Z)""",
    re.IGNORECASE | re.DOTALL,
)
RECORD_CLASS = re.compile(r"\b(Dataset|ResearchProject|DataCatalog)\b")


def is_page(text: str) -> bool:
    return bool(_PAGE.match(text))


def without_stray_bytes(text: str) -> str:
    """Only its scripts are read of a page, so the rest may be in any encoding."""
    if UNDECODED.search(text) and is_page(text) and not any(map(UNDECODED.search, _SCRIPT.findall(text))):
        return UNDECODED.sub("\ufffd", text)
    return text


def is_landing_page(path: Path) -> bool:
    """Raises OSError. A damaged file counts as one, so that reading it says what is wrong."""
    if path.name.lower() == "ro-crate-preview.html" or is_report(path):
        return False
    try:
        with gzip.open(path) if path.suffix.lower() == ".gz" else path.open("rb") as stream:
            data = stream.read(limits.RECORD_BYTES)
    except (EOFError, zlib.error):
        return True
    scripts = _SCRIPT.findall(data.decode(marked_encoding(data), "replace"))
    return any(RECORD_CLASS.search(each) or ("dcso" in each and "DMP" in each) for each in scripts)
