"""A class that only says what kind of thing a node is goes wherever that thing's name or identifier goes."""

from rdmgraph.provenance.facts import Fact, ancestry
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.terms import TYPE, local_name, term

_MARKS = tuple(map(term, ("schema:name", "schema:value", "schema:contentUrl", "rg:id", "rg:pid")))


def tie_classes(graph: Graph) -> None:
    """So `"@type": "Person"` is not reported as lost where the person is listed."""
    plain = {kind for kind, _, _ in ontology().triples(term("rg:toldByPosition"))}
    for node, _, kind in graph.triples(TYPE):
        if kind in plain:
            places = {place for fact in ancestry([graph.facts[node, TYPE, kind]]) for place in fact.places}
            stated = [each for each in places if isinstance(each.value, str) and each.value.endswith(local_name(kind))]
            if stated:
                fact = Fact(places=sorted(stated, key=lambda each: each.rank))
                for mark in _MARKS:
                    for value in graph.objects(node, mark):
                        graph.facts[node, mark, value].parents.append(fact)
