"""A row of the gaps workbook answers for the record whose title it shows, even if another has taken its name."""

from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.terms import is_node, term, text

_WHOLES = ("rg:project", "rg:root", "rg:plan", "rg:dataset")


def titles_of(graph: Graph, base: str) -> tuple[str, ...]:
    """Of a record as it was read: its project's, or else those of what it has instead."""
    for link in _WHOLES:
        parts = graph.objects(record_node(base), term(link))
        names = [name for part in parts for name in graph.objects(part, term("schema:name")) if not is_node(name)]
        if names:
            return tuple(map(text, names))
    return ()
