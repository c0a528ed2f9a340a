"""What a dump says twice: for every target, and again in the layout of the format that the record came from."""

from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import TYPE, Term, Triple, term, text

_NAME, _URL, _LICENCE_REF = term("schema:name"), term("schema:url"), term("dcso:licenseRef")
_CONTENTS = (_NAME, _URL, term("schema:text"), term("rg:text"))
_HOLDERS = frozenset(map(term, ("schema:WebPage", "schema:WebSite", "schema:TextObject", "rg:Auxiliary")))


def repeated_statements(graph: Graph, computed: list[Triple]) -> list[tuple[Place, Place]]:
    """Pairs of places of which the second is carried if the first is."""
    pairs = [*_held_again(graph), *_dated_licences(graph, computed), *_labels_of_codes(graph, computed)]
    return [(graph.facts[first].places[0], graph.facts[repeat].places[0]) for first, repeat in pairs]


def _held_again(graph: Graph) -> list[tuple[Triple, Triple]]:
    """A node that only holds a link or a text, which the record also states plainly. A crate has no such."""
    entities = {node for _, _, node in graph.triples(term("rg:entity"))}
    held: dict[str, list[Triple]] = {}
    for triple in (each for predicate in _CONTENTS for each in graph.triples(predicate)):
        if triple[0] not in entities and _is_holder(graph, triple):
            held.setdefault(text(triple[2]), []).append(triple)
    return [(first, each) for first, fact in graph if fact.places for each in held.get(text(first[2]), ())]


def _is_holder(graph: Graph, triple: Triple) -> bool:
    """What has a name and no class may be anything."""
    classes = graph.objects(triple[0], TYPE)
    return _HOLDERS.issuperset(classes) and bool(classes or triple[1] != _NAME)


def _dated_licences(graph: Graph, computed: list[Triple]) -> list[tuple[Triple, Triple]]:
    """A licence is stated plainly, and again by a node of the same owner that gives its date."""
    addresses = {(s, o) for s, p, o in computed if p == term("rg:licenseUrl")}
    return [
        ((node, _LICENCE_REF, stated), plain)
        for plain in graph.triples(term("schema:license"))
        for node in graph.objects(plain[0], term("dcso:hasLicense"))
        if (node, plain[2]) in addresses
        for stated in graph.objects(node, _LICENCE_REF)
    ]


def _labels_of_codes(graph: Graph, computed: list[Triple]) -> list[tuple[Triple, Triple]]:
    """A subject's name may be the label of its code, and then says no more."""
    labels: set[tuple[Term, str]] = {(s, text(o).lower()) for s, p, o in computed if p == term("rg:label")}
    names = [triple for triple in graph.triples(_NAME) if (triple[0], text(triple[2]).lower()) in labels]
    return [((name[0], _URL, address), name) for name in names for address in graph.objects(name[0], _URL)]
