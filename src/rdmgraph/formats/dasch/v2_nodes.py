"""A v2 project's nodes get the IRIs that they have in v1, by which stores, dumps and crates know them."""

import re
from collections import Counter

from rdmgraph.rdf.terms import HOME, Term, iri
from rdmgraph.stages.lift.lifted import Lifted

# The end of a node's path in v2, and in v1. Nodes that come to stand in one list are numbered anew.
_PATHS = {
    r"secondaryUrl": "secondaryURL",
    r"pid": "url/{}",
    r"abstract": "abstracts/{}",
    r"legalInfo/\d+/license(/\d+)?": "licenses/{}",
    r"(additional|documentation)Material/\d+": "additional/{}",
    r"sameAs/\d+": "authorityRefs/{}",
    r"alternativeName(/\d+)?": "alternativeNames/{}",
}
_ENDS = {re.compile(f"/{path}>$"): f"/{other}>" for path, other in _PATHS.items()}
_LEGAL_INFO, _LICENSE = (iri(f"{HOME}dasch-v2#{name}") for name in ("legalInfo", "license"))


def place_as_in_v1(lifted: Lifted) -> None:
    graph = lifted.graph
    # Among the parts of the dataset, a licence stands where the entry that holds it does.
    for link in graph.triples(_LEGAL_INFO):
        for licence in graph.objects(link[2], _LICENSE):
            graph.facts[link[2], _LICENSE, licence].rank = graph.facts[link].rank
    names: dict[Term, Term] = {}
    counts: Counter[tuple[str, str]] = Counter()
    for node in lifted.nodes:
        for end, other in _ENDS.items():
            if match := end.search(node):
                owner = node[: match.start()]
                names[node] = owner + other.format(counts[owner, other])
                counts[owner, other] += 1
    lifted.graph = graph.renamed(names)
    lifted.nodes = {names.get(node, node): place for node, place in lifted.nodes.items()}
