"""A result's document as bytes."""

import json

from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.syntaxes import rdf_text
from rdmgraph.result import Result


def encoded(result: Result, on_one_line: bool = False) -> bytes:
    if result.syntax:
        return rdf_text(record_node(result.base), result.triples, result.syntax).encode()
    if isinstance(result.document, str):
        return result.document.encode()
    return (json.dumps(result.document, ensure_ascii=False, indent=None if on_one_line else 2) + "\n").encode()
