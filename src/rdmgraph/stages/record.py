"""A record on its way from its source format to a target."""

from dataclasses import dataclass, field

from rdmgraph.io.source import Item, Payload
from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.terms import Term, Triple


@dataclass
class Record:
    """A record in the shared ontology. `items` are its inputs: one, unless it was merged."""

    format: str
    base: str
    graph: Graph
    items: list[Item]
    places: list[Place]
    nodes: dict[Term, Place]
    files: dict[str, Payload]
    notes: list[Note] = field(default_factory=list)
    computed: list[Triple] = field(default_factory=list)
    from_local_mappings: dict[str, list[tuple[Triple, Fact]]] = field(default_factory=dict)

    @property
    def node(self) -> Term:
        return record_node(self.base)
