"""Which nodes of a graph are plans, and which part of the file each one accounts for."""

from rdmgraph.errors import InputError
from rdmgraph.formats.dmp.rdf import vocabulary
from rdmgraph.formats.dmp.rdf.statements import Statements
from rdmgraph.io.source import Source
from rdmgraph.provenance.places import Place, shared_out
from rdmgraph.rdf.terms import TYPE, Term, Triple, term
from rdmgraph.stages.lift.statements import is_dump, statements_of

_NAMES = (term("schema:name"), term("sdo:name"))
_ONLY_PLANS_HAVE = {"dmp_id", "contact"}


def holds_plans(source: Source) -> bool:
    """The shared ontology has dcso:DMP too, but names things with schema:name and has no dmp_id or contact."""
    if is_dump(source):
        return False
    try:
        triples = [quad[:3] for quad in statements_of(source)]
    except InputError:
        return False
    named = {s for s, p, _ in triples if p in _NAMES}
    return any(
        keys & _ONLY_PLANS_HAVE or ("title" in keys and plan not in named) or (keys and not named)
        for plan, keys in _candidates(triples).items()
    )


def plans_in(statements: Statements) -> list[Term]:
    """A plan that is only referred to, such as an earlier version, is no record."""
    candidates = _candidates(list(statements.graph.facts))
    if not candidates:
        raise InputError(statements.name, "This RDF has no plan: no node is a dcso:DMP.", rule="unknown-format")
    return [plan for plan, keys in candidates.items() if keys] or list(candidates)[:1]


def _candidates(triples: list[Triple]) -> dict[Term, set[str]]:
    """The nodes that have a plan's class or a plan's identifier, each with the keys that it has."""
    keys, classes = vocabulary.keys_of("1.2", "DMP"), vocabulary.plan_classes()
    meant = {p: {key.name for key in keys if vocabulary.spells(p, key)} for p in {p for _, p, _ in triples}}
    plans = [s for s, p, o in triples if (p == TYPE and o in classes) or "dmp_id" in meant[p]]
    found: dict[Term, set[str]] = {plan: set() for plan in plans}
    for subject, predicate, _ in triples:
        if subject in found:
            found[subject] |= meant[predicate]
    return found


def places_of(statements: Statements, parts: list[list[Term]]) -> list[list[Place]]:
    """For each plan, the places of its nodes. What belongs to none goes with the first."""
    if len(parts) == 1:
        return [[statements.top]]
    found = []
    for nodes in parts:
        places = [statements.nodes[node] for node in nodes if node in statements.nodes]
        places += [place for node in nodes for triple in statements.of(node) for place in statements.places(triple)]
        found.append(places)
    return shared_out(statements.top, found)
