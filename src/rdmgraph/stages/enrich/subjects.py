"""Adds to the shared graph the code and label of each subject that is in a classification which we know."""

from collections.abc import Iterator

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import Triple, iri, is_node, literal, term, text
from rdmgraph.supplement.model import Supplement
from rdmgraph.values.subjects import subject_at


def classify(graph: Graph, base: str, supplement: Supplement) -> None:
    for link in graph.triples(term("schema:about")):
        for basis, address in _addresses(graph, link) if is_node(link[2]) else ():
            if subject := subject_at(address):
                node, concept = link[2], iri(subject.iri)
                graph.derive((node, term("rg:classifiedAs"), concept), basis)
                # The label does not carry the code: a target that writes only the label has lost that.
                labelled = Fact()
                labelled.notes = [Note(rule_term("shared/subject-label"), node, graph.facts[basis])]
                graph.add((node, term("rg:label"), literal(subject.label)), labelled)
                break


def _addresses(graph: Graph, link: Triple) -> Iterator[tuple[Triple, str]]:
    """Each address that a subject is known by, with the statement that gives it."""
    node = link[2]
    yield link, text(node)
    for key in map(term, ("schema:url", "schema:sameAs", "schema:identifier")):
        yield from (((node, key, value), text(value)) for value in graph.objects(node, key))
    for scheme in graph.objects(node, term("schema:inDefinedTermSet")):
        for code in graph.objects(node, term("schema:termCode")):
            yield (node, term("schema:termCode"), code), f"{text(scheme).rstrip('/')}/{text(code)}"
