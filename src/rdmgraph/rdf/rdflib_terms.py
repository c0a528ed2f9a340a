"""Converts between our terms and rdflib's, leaving lexical forms as they are."""

from collections.abc import Iterable

import rdflib
from rdflib.term import Node

from rdmgraph.rdf.terms import PREFIXES, Term, Triple, datatype, iri, language, literal, text


def to_rdflib(value: Term) -> Node:
    if value[0] == "_":
        return rdflib.BNode(value[2:])
    if value[0] == "<":
        return rdflib.URIRef(text(value))
    return rdflib.Literal(text(value), language(value) or None, datatype(value) or None, normalize=False)


def from_rdflib(node: Node) -> Term:
    if isinstance(node, rdflib.Literal):
        return literal(str(node), node.language or "", str(node.datatype or ""))
    return f"_:{node}" if isinstance(node, rdflib.BNode) else iri(str(node))


def rdflib_graph(triples: Iterable[Triple]) -> rdflib.Graph:
    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    for s, p, o in triples:
        graph.add((to_rdflib(s), to_rdflib(p), to_rdflib(o)))
    return graph
