"""How a merge treats each property, as ontology/merging.ttl sets it."""

from functools import cache

from rdmgraph.rdf.ontology import ontology, sequence
from rdmgraph.rdf.terms import Term, term

_MERGING = term("rg:merging")


@cache
def under(setting: str) -> frozenset[Term]:
    """The properties or classes under a setting such as `rg:addsUp`."""
    return frozenset(ontology().objects(_MERGING, term(setting)))


@cache
def in_turn(setting: str) -> tuple[Term, ...]:
    """The properties of a setting whose order matters."""
    return tuple(sequence(_MERGING, setting))


@cache
def usual_spellings() -> dict[Term, Term]:
    """For a property that inputs spell in several ways, the computed one that has its usual spelling."""
    return {stated: computed for computed, _, stated in ontology().triples(term("rg:usualSpellingOf"))}
