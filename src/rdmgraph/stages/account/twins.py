"""Someone whom a record lists twice is written once, and what both entries say is then not lost."""

from collections.abc import Iterator
from itertools import product

from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import term, text

_PROPERTIES = tuple(map(term, ("schema:name", "schema:givenName", "schema:familyName", "schema:email")))


def twin_values(shared: Graph) -> Iterator[tuple[Place, Place]]:
    """Each pair in both orders."""
    for agent, _, fuller in shared.triples(term("rg:listedAs")):
        for key in _PROPERTIES if agent != fuller else ():
            for ours, theirs in product(shared.objects(agent, key), shared.objects(fuller, key)):
                one, other = shared.facts[agent, key, ours].at, shared.facts[fuller, key, theirs].at
                if one and other and one.value and other.value and text(ours).split() == text(theirs).split():
                    yield from ((one, other), (other, one))
