"""What the ontology adds to a record: its precomputed closure, or all of OWL RL."""

from functools import cache

from rdmgraph.rdf.ontology import ontology, reading_axioms
from rdmgraph.rdf.terms import PREFIXES, TYPE, Term, Triple, is_node, term

_SUB_CLASS, _SUB_PROPERTY, _INVERSE = term("rdfs:subClassOf"), term("rdfs:subPropertyOf"), term("owl:inverseOf")
_OWL = "<" + PREFIXES["owl"]


@cache
def _broader(name: Term, link: Term) -> list[Term]:
    return ontology().objects(name, link) + [o for s, p, o in reading_axioms() if (s, p) == (name, link)]


@cache
def _inverses(predicate: Term) -> list[Term]:
    pairs = [(s, o) for s, _, o in ontology().triples(_INVERSE)]
    pairs += [(each, each) for each in ontology().instances(term("owl:SymmetricProperty"))]
    return [o for s, o in pairs if s == predicate] + [s for s, o in pairs if o == predicate]


def with_closure(triples: list[Triple]) -> list[Triple]:
    """Add super-classes, super-properties and inverses."""
    found = list(dict.fromkeys(triples))
    seen = set(found)
    for s, p, o in found:
        following = [(s, each, o) for each in _broader(p, _SUB_PROPERTY)]
        if p == TYPE:
            following += [(s, p, each) for each in _broader(o, _SUB_CLASS)]
        elif is_node(o):
            following += [(o, each, s) for each in _inverses(p)]
        for triple in following:
            if triple not in seen:
                seen.add(triple)
                found.append(triple)
    return found


def _owl_rl(triples: list[Triple]) -> set[Triple]:
    import owlrl

    from rdmgraph.rdf.rdflib_terms import from_rdflib, rdflib_graph

    graph = rdflib_graph(triples)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    return {(from_rdflib(s), from_rdflib(p), from_rdflib(o)) for s, p, o in graph}


@cache
def _axioms() -> tuple[list[Triple], set[Triple]]:
    """The statements that rules fire on, and all that follows from them alone. The code lists are closed already."""
    kinds = (term("owl:SymmetricProperty"), term("owl:TransitiveProperty"))
    axioms = [
        (s, p, o)
        for s, p, o in [*ontology().facts, *reading_axioms()]
        if (p in (_SUB_CLASS, _SUB_PROPERTY) or p.startswith(_OWL) or o in kinds) and "_" not in (s[0], o[0])
    ]
    return axioms, _owl_rl(axioms)


def with_owl_rl(triples: list[Triple]) -> list[Triple]:
    """Add what OWL RL entails, except what is true of everything, and what RDF cannot hold."""
    axioms, known = _axioms()
    added = [
        (s, p, o)
        for s, p, o in _owl_rl(triples + axioms).difference(known, triples)
        if s[0] == p[0] == "<" and o[0] != "_" and o != term("owl:Thing") and (p, o) != (term("owl:sameAs"), s)
    ]
    return triples + sorted(added)
