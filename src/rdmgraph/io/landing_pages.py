"""Tells a saved landing page, which describes a record in JSON-LD, from the other web pages in a folder."""

import re
from pathlib import Path

from rdmgraph import limits
from rdmgraph.io.own_reports import is_report
from rdmgraph.io.text_files import marked_encoding

PAGE_SUFFIXES = (".html", ".htm")
_SCRIPT = re.compile(
    r"""<script\s[^<>]*?\btype\s*=\s*["']?\s*application/ld(?:\+|&#43;|&#x2b;)json(.*?)(?:</script|\Z)""",
    re.IGNORECASE | re.DOTALL,
)
_RECORD_TYPE = re.compile(r"\b(Dataset|ResearchProject|DataCatalog)\b")


def is_landing_page(path: Path) -> bool:
    """Raises OSError."""
    if path.name.lower() == "ro-crate-preview.html" or is_report(path):
        return False
    with path.open("rb") as stream:
        data = stream.read(limits.RECORD_BYTES)
    return any(map(_RECORD_TYPE.search, _SCRIPT.findall(data.decode(marked_encoding(data[:512]), "replace"))))
