"""Tells by its content whether a file could be one of our documents, where no checksum says so."""

import gzip
import json
import zlib
from pathlib import Path

from rdmgraph.core import limits
from rdmgraph.core.errors import InputError
from rdmgraph.formats import registry
from rdmgraph.graph.terms import HOME, PREFIXES
from rdmgraph.inputs.source import Item, Source
from rdmgraph.writing.writer import Writer

_START = 1 << 16
_WORKSHEET = '"field","field name","entry","language","value"\n'
_DASCH_RDF = f"@prefix dsp: <{PREFIXES['dsp']}> .\n"


def resembles_output(path: Path, writer: Writer | None = None) -> bool:
    """JSON must be a record, and laid out to the byte as we do it. A plug-in's `writer` may have no reader to ask."""
    try:
        with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as stream:
            data = stream.read(_START)
            is_json = data.startswith((b'{\n  "', b'{"'))
            text = (data + (stream.read(limits.RECORD_BYTES) if is_json else b"")).decode("utf-8", "replace")
    except (OSError, EOFError, zlib.error):
        return False
    is_unknown = writer is not None and not type(writer).__module__.startswith("rdmgraph.")
    if not is_json:
        is_rdf = text.startswith(("@prefix ", "<?xml", "<http", "<urn:", "<arcp:", "[{"))
        return is_unknown or text.startswith(_WORKSHEET) or (is_rdf and (HOME in text or _DASCH_RDF in text))
    indent = 2 if text.startswith("{\n") else None
    text = text if indent else text[: text.find("\n") + 1]
    try:
        if json.dumps(json.loads(text), ensure_ascii=False, indent=indent) + "\n" != text:
            return False
        return is_unknown or bool(registry.reader_for(Source(Item(path.name, path.stem, text))))
    except (ValueError, RecursionError, InputError):
        return False
