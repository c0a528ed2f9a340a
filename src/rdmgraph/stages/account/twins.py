"""Someone whom a record lists twice is written once, and what both entries say is then not lost."""

from collections.abc import Iterator
from itertools import product

from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Term, term, text

_PROPERTIES = tuple(map(term, ("schema:name", "schema:givenName", "schema:familyName", "schema:email")))
_ID, _VALUE = term("rg:id"), term("schema:value")


def twin_values(shared: Graph) -> Iterator[tuple[Place, Place]]:
    """Each pair in both orders."""
    for agent, _, fuller in shared.triples(term("rg:listedAs")):
        for ours, theirs in product(_said(shared, agent), _said(shared, fuller)) if agent != fuller else ():
            if ours[:2] == theirs[:2]:
                yield from ((ours[2], theirs[2]), (theirs[2], ours[2]))


def _said(shared: Graph, agent: Term) -> list[tuple[Term, list[str], Place]]:
    """The property, words and place of each name, address and identifier."""
    keys = [*((agent, key) for key in _PROPERTIES), *((each, _VALUE) for each in shared.objects(agent, _ID))]
    found = ((key, each, shared.facts[node, key, each].at) for node, key in keys for each in shared.objects(node, key))
    return [(key, text(value).split(), place) for key, value, place in found if place and place.value]
