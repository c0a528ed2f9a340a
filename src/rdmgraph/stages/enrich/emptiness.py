"""Finds the nodes that say nothing, such as an identifier with a type and no value."""

from typing import Any

from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.ontology import members
from rdmgraph.rdf.terms import TYPE, Term, is_node, term, text
from rdmgraph.stages.enrich.extensions import parsed

_JSON = term("rg:json")
# Without these, the other statements of such a node are about nothing.
_ESSENTIALS = {
    term("schema:PropertyValue"): {term("schema:value"), _JSON},
    term("prov:Attribution"): {term("prov:agent")},
    term("schema:TextObject"): {term("schema:text")},
}


def empty_nodes(graph: Graph, base: str, nodes: list[Term]) -> set[Term]:
    """Those of `nodes` that have no value but their types and links to others of their kind."""
    record = record_node(base)
    parts = {each for link in ("rg:unit", "rg:plan", "rg:project") for each in graph.objects(record, term(link))}
    # A variable is a PropertyValue that has a name, and no value.
    empty = set(nodes) - parts - {each for _, _, each in graph.triples(term("schema:variableMeasured"))}
    while filled := {node for node in empty if _says_something(graph, node, empty)}:
        empty -= filled
    return empty


def _says_something(graph: Graph, node: Term, empty: set[Term]) -> bool:
    described = graph.nodes[node]
    essential = next((keys for kind, keys in _ESSENTIALS.items() if kind in described[TYPE]), described)
    return any(
        _has_content(parsed(value)) if key == _JSON else value not in empty if is_node(value) else text(value).strip()
        for key in essential
        if key != TYPE and key not in members("rg:Bookkeeping")
        for value in described.get(key, ())
    )


def _has_content(data: Any) -> bool:
    pending = [data]
    for each in pending:
        if isinstance(each, dict | list):
            pending += each.values() if isinstance(each, dict) else each
        elif each is not None and each != "":
            return True
    return False
