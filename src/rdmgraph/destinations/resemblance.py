"""Tells by its content whether a file could be one of our documents, where no checksum says so."""

import gzip
import json
import re
import zlib
from pathlib import Path

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.formats import registry
from rdmgraph.formats.writer import Writer
from rdmgraph.io.inputs import items
from rdmgraph.io.source import Item, Source
from rdmgraph.rdf.terms import HOME, PREFIXES

_START = 1 << 16
_WORKSHEET = '"field","field name","entry","language","value"\n'
_DASCH_RDF = f"@prefix dsp: <{PREFIXES['dsp']}> .\n"


def resembles_output(path: Path, writer: Writer | None = None) -> bool:
    """JSON must be a record, in the format of `writer` if that is given, and laid out to the byte as we do it."""
    try:
        with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as stream:
            data = stream.read(_START)
            is_json = data.startswith((b'{\n  "', b'{"'))
            text = (data + (stream.read(limits.RECORD_BYTES) if is_json else b"")).decode("utf-8", "replace")
    except (OSError, EOFError, zlib.error):
        return False
    # We know nothing of a plug-in's text, and it may have no reader to ask.
    is_plugin = writer is not None and not type(writer).__module__.startswith("rdmgraph.")
    if not is_json:
        return is_plugin or text.startswith(_WORKSHEET) or _is_our_rdf(text)
    indent = 2 if text.startswith("{\n") else None
    text = text if indent else text[: text.find("\n") + 1]
    try:
        if json.dumps(json.loads(text), ensure_ascii=False, indent=indent) + "\n" != text:
            return False
        if is_plugin:
            return True
        reader = registry.reader_for(Source(Item(path.name, path.stem, text)))
    except (ValueError, RecursionError, InputError):
        return False
    return writer is None or writer.name.partition("@")[0] in (reader.name, *reader.aliases)


def _is_our_rdf(text: str) -> bool:
    if text.startswith(("@prefix ", "<?xml")):
        return all(namespace in text for namespace in PREFIXES.values()) or _DASCH_RDF in text
    return bool(re.match(r"<\w[\w+.-]*:|\[\{", text)) and HOME in text


def is_record(path: Path) -> bool:
    """In any layout and any format that we read."""
    try:
        return bool(registry.reader_for(Source(next(items([path])))))
    except (InputError, StopIteration):
        return False
