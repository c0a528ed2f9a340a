"""What a reader gives, and the start of its record's IRIs."""

import hashlib
import os
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from rdmgraph.io.source import Item, Payload
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Term, Triple


@dataclass
class Lifted:
    """One record in its format's own vocabulary.

    `places` are the parts of the input that the record accounts for. `nodes` locates findings about a node.
    `mappings` are the folders of CONSTRUCT files that lead to the shared graph; without any, `graph` is that graph.
    `shapes` are what `validate` judges it by. `files` says where the files that it describes are, by their IRIs' start.
    `keys` has the format's own word for each property, for messages. `alternatives` are readings of the same input
    as other versions of the format: it is valid if any is. `computed` are the statements of a dump that are
    computed anew. `stages` are folders of CONSTRUCT files that add to `graph` before `mappings` read it.
    """

    format: str
    base: str
    graph: Graph
    places: list[Place]
    nodes: dict[Term, Place]
    mappings: tuple[Path, ...] = ()
    shapes: tuple[Path, ...] = ()
    files: dict[str, Payload] = field(default_factory=dict)
    keys: dict[Term, str] = field(default_factory=dict)
    computed: list[Triple] = field(default_factory=list)
    stages: tuple[Path, ...] = ()
    alternatives: list["Lifted"] = field(default_factory=list)


def record_base(prefix: str, format_name: str, identity: str | None, item: Item, pointer: str = "") -> str:
    """The start of a record's IRIs: from its format and its own identifier, or else from where it was found."""
    if identity and identity.strip("."):
        return f"{prefix}{format_name}/{quote(identity, safe='')}/"
    return f"{prefix}{format_name}/at/{location_key(item, pointer)}/"


def location_key(item: Item, pointer: str = "") -> str:
    """A short name for the place where a record was found. Input without a path goes by its content."""
    path = item.path or (item.payload and item.payload.path)
    where = os.fsencode(os.path.realpath(path)) if path else (item.text or repr(item.data)).encode("utf-8", "replace")
    where += b"" if path else b"".join(each.data for each in item.workbooks)
    return hashlib.sha256(where + f"#{item.number}#{pointer}".encode()).hexdigest()[:16]
