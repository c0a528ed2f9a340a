"""Warns of a user's mapping whose triples reach no key of the target: a misspelt property would go unseen."""

from rdmgraph.provenance.facts import Fact, ancestry
from rdmgraph.provenance.places import Remark
from rdmgraph.rdf.terms import HOME, TYPE, Triple, text
from rdmgraph.stages.written import Written

Made = dict[str, list[tuple[Triple, Fact]]]


def unused_mappings(for_shared: Made, for_target: Made, documents: list[Written], target: str) -> list[Remark]:
    """A mapping for the target is held to each property that it makes. One for the shared graph serves many targets."""
    if not for_shared and not for_target:
        return []
    # What a shape or a better value has put out did have a key.
    left_out = [fact for each in documents for fact, _ in each.left_out]
    reached = ancestry([*left_out, *(fact for each in documents for _, fact in each.graph)])
    remarks = []
    for file, made in (for_shared | for_target).items():
        used = {triple[1] for triple, fact in made if fact in reached}
        # Our own terms steer later files, and a class only says which keys a node has.
        unused = {p for (_, p, _), _ in made if p not in used and p != TYPE and not text(p).startswith(HOME + "terms#")}
        if unused and (file in for_target or not used):
            listed = ", ".join(sorted(unused))
            message = f"The {target} output has no key for what the mapping {file} makes: {listed}."
            fix = "Check the property, and the node that it is on, against the target's graph (--syntax turtle)."
            remarks.append(Remark("warning", "mapping-unused", message, fix))
    return remarks
