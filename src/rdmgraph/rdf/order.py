"""RDF has no order, so a dump says the order of each property's values in nodes of class rg:Order."""

import hashlib

from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ontology import members
from rdmgraph.rdf.terms import PREFIXES, TYPE, Term, Triple, iri, term

ORDER, _SUBJECT, _PROPERTY = term("rg:Order"), term("rg:subject"), term("rg:property")
_ITEM = "<" + PREFIXES["rdf"] + "_"


def ordered_triples(graph: Graph, base: str, with_orders: bool = True) -> list[Triple]:
    """The graph's triples, subject by subject, and then their orders."""
    triples, orders = [], []
    for subject in sorted(graph.nodes, key=lambda node: (_first_rank(graph, node), node)):
        for predicate in sorted(graph.nodes[subject], key=lambda each: (each != TYPE, each)):
            values = graph.objects(subject, predicate)
            if predicate in members("rg:Computed"):
                values.sort()
            elif with_orders and len(values) > 1 and not graph.is_a(subject, term("rg:Implied")):
                local = subject.replace("<" + base, "<") + predicate
                node = iri(f"{base}#order/{hashlib.sha256(local.encode()).hexdigest()[:16]}")
                orders += [(node, TYPE, ORDER), (node, _SUBJECT, subject), (node, _PROPERTY, predicate)]
                orders += [(node, f"{_ITEM}{number}>", value) for number, value in enumerate(values, start=1)]
            triples += [(subject, predicate, value) for value in values]
    return triples + orders


def _first_rank(graph: Graph, node: Term) -> int:
    if graph.is_a(node, term("rg:Record")):
        return -1
    # A computed statement may follow from a link to the node, which stands earlier than the node itself.
    stated = [each for each in graph.nodes[node] if each not in members("rg:Computed")] or graph.nodes[node]
    return min(graph.facts[node, p, o].rank for p in stated for o in graph.nodes[node][p])


def in_order(triples: list[Triple]) -> list[Triple]:
    """The triples without their rg:Order nodes, sorted as those say. Values that an edit added come last."""
    nodes = {s for s, p, o in triples if p == TYPE and o == ORDER}
    about = {(s, p): o for s, p, o in triples if s in nodes}
    position = {
        (about.get((s, _SUBJECT)), about.get((s, _PROPERTY)), o): int(p[len(_ITEM) : -1])
        for (s, p), o in about.items()
        if p.startswith(_ITEM) and p[len(_ITEM) : -1].isdecimal()
    }
    groups: dict[tuple[Term, Term], list[Triple]] = {}
    for triple in triples:
        if triple[0] not in nodes:
            groups.setdefault(triple[:2], []).append(triple)
    return [
        triple for group in groups.values() for triple in sorted(group, key=lambda t: position.get(t, len(triples)))
    ]
