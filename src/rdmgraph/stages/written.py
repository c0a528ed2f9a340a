"""What a writer gives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from rdmgraph.io.source import Payload
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.places import Place, Remark
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Triple
from rdmgraph.stages.check.shapes import Breach


@dataclass
class Written:
    """One document: JSON data, or text. `graph` holds exactly the triples that are in it.

    `left_out` pairs dropped facts with the breach that cost them their place, or with None if another value won.
    A document that is a folder has `files`: by relative path, their text or where to copy them from; a path that
    ends in a slash is a folder. `part` names
    the subfolder of a document that is one of several for the same record. `triples` replace the graph's as what
    callers get. `restored` are the pointers of repairs that the document does not have. The guard reads `guarded`
    in place of `graph`, if that has other nodes than the mappings made. With a `syntax`, the triples are the document.
    `positions` gives the JSON Pointer or line of each triple, where the writer knows it. If `states_order`, the
    triples of a document in an RDF syntax also say the order of its lists.
    """

    document: Any
    graph: Graph
    breaches: list[Breach] = field(default_factory=list)
    left_out: list[tuple[Fact, Breach | None]] = field(default_factory=list)
    remarks: list[tuple[Place | None, Remark]] = field(default_factory=list)
    files: dict[str, str | tuple[Payload, str]] = field(default_factory=dict)
    part: str = ""
    triples: list[Triple] = field(default_factory=list)
    restored: set[str] = field(default_factory=set)
    guarded: Graph | None = None
    syntax: str | None = None
    positions: Callable[[], dict[Triple, str]] = dict
    states_order: bool = False
