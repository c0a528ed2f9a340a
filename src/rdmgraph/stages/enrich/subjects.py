"""Adds to the shared graph the ANZSRC code of each subject: the record's own, or else those of the supplement."""

from collections.abc import Iterator
from urllib.parse import quote

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal, record_node
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, is_node, language, literal, term, text
from rdmgraph.supplement.model import Supplement
from rdmgraph.supplement.supplied_nodes import supplied_fact
from rdmgraph.values.languages import language_rank
from rdmgraph.values.subject_labels import without_number
from rdmgraph.values.subjects import has_form_of_subject, subject_at
from rdmgraph.values.text import fold, tidy

_ABOUT, _NAME, _CLASSIFIED = term("schema:about"), term("schema:name"), term("rg:classifiedAs")
_DISCIPLINE, _CLASSIFIES, _CODE = term("rg:discipline"), term("rg:classifies"), term("rg:subjectCode")
_TERMS = tuple(map(term, ("schema:DefinedTerm", "schema:CategoryCode", "skos:Concept")))
_ANYTHING = set(map(term, ("schema:Thing", "schema:Intangible")))


def classify(graph: Graph, base: str, supplement: Supplement) -> None:
    _read_own_codes(graph)
    record = record_node(base)
    for discipline in _disciplines(graph, base):
        graph.add((record, _DISCIPLINE, discipline), Fact())
    if supplement.subjects:
        _supply_codes(graph, base, supplement)
    for entry, _, discipline in graph.triples(_CLASSIFIES):
        for concept in graph.objects(entry, _CODE) if (record, _DISCIPLINE, discipline) in graph.facts else ():
            if is_node(discipline):
                graph.derive((discipline, _CLASSIFIED, concept), (entry, _CODE, concept))


def open_disciplines(graph: Graph) -> list[tuple[str, ...]]:
    """The labels, English first, of each discipline of a completed record that has no code yet."""
    found = (_labels(graph, each) for each in _uncoded(graph))
    return list(dict.fromkeys(found))


def _uncoded(graph: Graph) -> list[Term]:
    coded = {discipline for _, _, discipline in graph.triples(_CLASSIFIES)}
    return [discipline for _, _, discipline in graph.triples(_DISCIPLINE) if discipline not in coded]


def _read_own_codes(graph: Graph) -> None:
    for link in graph.triples(_ABOUT):
        for basis, address in _addresses(graph, link) if is_node(link[2]) else ():
            if subject := subject_at(address):
                node, concept = link[2], iri(subject.iri)
                graph.derive((node, _CLASSIFIED, concept), basis)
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


def _disciplines(graph: Graph, base: str) -> list[Term]:
    """The subjects of the project and its own data that have no code. The default serves a record with none at all."""
    record = record_node(base)
    links = map(term, ("rg:project", "rg:plan", "rg:root", "rg:dataset"))
    parts = [part for link in links for part in graph.objects(record, link)]
    own = [
        part for part in parts if not any(text(is_so) == "true" for is_so in graph.objects(part, term("rg:isReused")))
    ]
    subjects = [each for part in own for each in graph.objects(part, _ABOUT)]
    found = [each for each in subjects if _is_discipline(graph, each, base)]
    if found or any(graph.first(each, _CLASSIFIED) for each in subjects):
        return found
    return [label for _, _, label in graph.triples(term("rg:defaultDiscipline"))]


def _is_discipline(graph: Graph, subject: Term, base: str) -> bool:
    """A crate may also be about a person, a place or its own project."""
    labels = _labels(graph, subject)
    if graph.first(subject, _CLASSIFIED) or not labels or has_form_of_subject(labels[0]):
        return False
    if graph.is_a(subject, *_TERMS):
        return not is_internal(literal(labels[0]), base)
    is_named = not is_node(subject) or graph.first(subject, _NAME) is not None
    return is_named and _ANYTHING.issuperset(graph.objects(subject, TYPE))


def _labels(graph: Graph, subject: Term) -> tuple[str, ...]:
    """A link with no words is known by its address."""
    names = [each for each in graph.objects(subject, _NAME) if not is_node(each) and fold(text(each))]
    names.sort(key=lambda name: (language_rank(name, "en"), language(name)))
    labels = (tidy(text(each)) for each in names or graph.objects(subject, term("schema:url")) or [subject])
    return tuple(dict.fromkeys(filter(fold, labels)))


def _supply_codes(graph: Graph, base: str, supplement: Supplement) -> None:
    """An entry for the very label comes first, then one with no number, then one with another number."""
    table = supplement.subjects
    keys = {without_number(key): key for key in reversed(table)} | {key: key for key in table}
    for discipline in _uncoded(graph):
        labels = map(fold, _labels(graph, discipline))
        for key in filter(None, (keys.get(label) or keys.get(without_number(label)) for label in labels)):
            node = iri(f"{base}#supplement/subject/{quote(key)}")
            graph.add((node, TYPE, term("rg:Supplied")), Fact())
            graph.add((node, _CLASSIFIES, discipline), Fact())
            for entry in table[key][1]:
                if (node, _CODE, iri(entry.value)) not in graph.facts:
                    graph.add(
                        (node, _CODE, iri(entry.value)), supplied_fact(graph, entry, entry.written or entry.value)
                    )
