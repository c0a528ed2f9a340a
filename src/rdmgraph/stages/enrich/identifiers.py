"""Gives every identifier in the shared graph a node, a scheme and its one spelling."""

import hashlib
import re

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal, record_node
from rdmgraph.rdf.ontology import texts
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, is_node, literal, term, text
from rdmgraph.stages.enrich.agents import LISTED_UNDER
from rdmgraph.stages.enrich.dois import mended
from rdmgraph.values.identifiers import AGENT_SCHEMES, Identifier, comparable, recognise, without_punctuation
from rdmgraph.values.names import name_key

_ID, _PID, _SCHEME = term("rg:id"), term("rg:pid"), term("rg:scheme")
_VALUE, _NAME, _PROPERTY_ID = term("schema:value"), term("schema:name"), term("schema:propertyID")
_AGENTS = (term("schema:Person"), term("schema:Organization"))
_PERSISTENT = (*AGENT_SCHEMES, "raid", "doi", "handle", "ark")
# Whatever these lead to is known by its IRI, if it has one of its own.
_LINKS_TO_IDENTIFIED = (
    "rg:root",
    "rg:project",
    "rg:dataset",
    "rg:planPage",
    "schema:citation",
    "schema:isBasedOn",
    "schema:funding",
    "schema:funder",
)
# The ids that mappings/ldac/out mints. They name a crate that we wrote, and not its data.
_MINTED = re.compile(r"arcp://name,[a-z0-9-]*-[0-9a-f]{10}/(collection|object)(/|$)")
_DOI_IN_TEXT = re.compile(r"\b10\.\d{4,9}/[^\s\"<>]*[^\s\"<>.,;)\]]")


def identify(graph: Graph, base: str) -> list[Note]:
    """The notes warn of wrong check digits, and of identifiers that two things share."""
    identifying = _Identifying(graph, base)
    agents = graph.instances(*_AGENTS)
    linked = [triple for name in _LINKS_TO_IDENTIFIED for triple in graph.triples(term(name)) if is_node(triple[2])]
    linked_as: dict[Term, set[Term]] = {}
    for _, link, node in linked:
        linked_as.setdefault(node, set()).add(link)
    collections = [each for each in graph.instances(term("pcdm:Collection")) if each not in linked_as]
    wanted = {*agents, *collections, *linked_as}
    for triple in graph.triples(term("schema:identifier")) + graph.triples(term("ldac:doi")):
        owner, _, value = triple
        if is_internal(graph.first(value, _VALUE) or value, base):
            continue
        if graph.first(value, _VALUE):
            identifying.add_node(owner, value, graph.facts[triple])
        elif owner in wanted:
            identifying.add_text(owner, text(value), graph.facts[triple])
    for triple in graph.triples(term("schema:sameAs")) + graph.triples(term("schema:url")):
        found = recognise(text(triple[2])) if triple[0] in wanted and not is_internal(triple[2], base) else None
        if found and found.scheme in _schemes_of_link(graph, triple, linked_as.get(triple[0], set())):
            identifying.add_repeat(triple[0], text(triple[2]), graph.facts[triple])
            identifying.add_text(triple[0], text(triple[2]), graph.facts[triple])
    for _, _, cited in graph.triples(term("schema:citation")):
        for name in graph.objects(cited, _NAME) if not graph.first(cited, _PID) else ():
            if doi := _DOI_IN_TEXT.search(text(name)):
                identifying.add_text(cited, f"https://doi.org/{doi[0]}", graph.facts[cited, _NAME, name])
                identifying.found_in_text(cited, graph.facts[cited, _NAME, name])
    for triple in [(each, TYPE, graph.objects(each, TYPE)[0]) for each in agents + collections] + linked:
        node = triple[0] if triple[1] == TYPE else triple[2]
        is_root = triple[1] == term("rg:root")
        if is_root and _MINTED.match(text(node)):
            graph.add((node, term("rg:hasMintedId"), literal(True)), Fact())
        elif not is_internal(node, base) and (is_root or recognise(text(node))):
            identifying.add_text(node, text(node), _at_own_id(graph.facts[triple]))
    return identifying.notes + _shared(graph, agents) + _shared(graph, graph.instances(term("schema:Dataset")))


def _at_own_id(statement: Fact) -> Fact:
    """A finding on an entity's IRI belongs at its id, and not at the type that introduces it."""
    fact, lifted = Fact([statement]), statement
    while lifted.parents and not lifted.places:
        lifted = lifted.parents[0]
    fact.at = next((each for each in lifted.places if each.is_id), fact.at)
    return fact


def identify_subsets(graph: Graph, base: str, subsets: list[Term]) -> None:
    """A crate's sub-collections are known by their identifiers as its root is. Only the shared rules find them."""
    identifying = _Identifying(graph, base)
    for subset in subsets:
        for key in (term("schema:identifier"), term("ldac:doi")):
            for value in graph.objects(subset, key):
                if text(value) and not graph.first(value, _VALUE) and not is_internal(value, base):
                    identifying.add_text(subset, text(value), graph.facts[subset, key, value])
        if not is_internal(subset, base):
            identifying.add_text(subset, text(subset), graph.facts[record_node(base), term("rg:subset"), subset])


def _schemes_of_link(graph: Graph, link: Triple, linked_as: set[Term]) -> tuple[str, ...]:
    """The kinds of address that identify what this link stands beside."""
    if term("rg:project") not in linked_as and graph.is_a(link[0], *_AGENTS):
        # A person's page may be their employer's ROR.
        return tuple(each for each in AGENT_SCHEMES if each != "ror" or not graph.is_a(link[0], _AGENTS[0]))
    if link[1] == term("schema:sameAs"):
        return _PERSISTENT
    if term("rg:root") in linked_as:
        return (*_PERSISTENT, "url")
    # The links of a project or dataset lead to anything about it, such as a manual.
    return () if linked_as & {term("rg:project"), term("rg:dataset")} else _PERSISTENT


class _Identifying:
    def __init__(self, graph: Graph, base: str) -> None:
        self.graph, self.base = graph, base
        self.notes: list[Note] = []
        self.spellings: dict[tuple[Term, str], Fact] = {}
        self.pids: dict[str, Term] = {}

    def add_text(self, owner: Term, value: str, basis: Fact) -> None:
        if without_punctuation(value) != value:
            # The IRI of an entity stays as it is, but the identifier that it gives is mended.
            value, basis = without_punctuation(value), mended(owner, basis)
        found = recognise(value)
        if (owner, comparable(found.iri) if found else value) not in self.spellings:
            node = iri(f"{self.base}#implied-identifier/{hashlib.sha256(value.encode()).hexdigest()[:16]}")
            self.graph.add((node, TYPE, term("rg:Implied")), Fact())
            self.graph.add((node, _VALUE, literal(value)), Fact([basis]))
            link = Fact()
            link.at, link.rank, link.tier = basis.at, basis.rank, 1 << 20
            self.add_node(owner, node, link)

    def add_repeat(self, owner: Term, link: str, basis: Fact) -> None:
        """A link that only spells a persistent identifier of its owner again is written with that identifier."""
        found = recognise(link)
        if found and found.scheme in _PERSISTENT and (first := self.spellings.get((owner, comparable(found.iri)))):
            first.parents.append(basis)

    def found_in_text(self, owner: Term, basis: Fact) -> None:
        """The rest of the text does not travel with its DOI, so the DOI must not count as carrying it."""
        for node in self.graph.objects(owner, _ID):
            for fact in (self.graph.facts[node, _VALUE, value] for value in self.graph.objects(node, _VALUE)):
                if basis in fact.parents:
                    fact.parents.remove(basis)
                    fact.notes = [Note(rule_term("shared/doi-in-text"), owner, basis)]

    def add_node(self, owner: Term, node: Term, link: Fact) -> None:
        graph = self.graph
        value = graph.objects(node, _VALUE)[0]
        labelled_by = _PROPERTY_ID if graph.first(node, _PROPERTY_ID) else _NAME
        declared = graph.first(node, labelled_by) or '""'
        is_local = text(declared) in texts(term("rg:FileKey"), "rg:identifierLabel")
        found = None if is_local else recognise(text(value), text(declared).rpartition("/")[2])
        basis = graph.facts[node, _VALUE, value]
        self.spellings.setdefault((owner, comparable(found.iri) if found else text(value)), basis)
        for url in graph.objects(node, term("schema:url")) if found else ():
            self.add_repeat(owner, text(url), graph.facts[node, term("schema:url"), url])
        if not found or iri(found.iri) not in graph.objects(owner, LISTED_UNDER):
            graph.add((owner, _ID, node), Fact([link], tier=link.tier))
        graph.add((node, _SCHEME, literal(found.scheme if found else "other")), Fact([basis]))
        if not found and not is_local and text(declared) and not is_internal(declared, self.base):
            graph.derive((node, term("rg:typeLabel"), literal(text(declared))), (node, labelled_by, declared))
        if found and not found.sound:
            self.notes.append(Note(rule_term("shared/wrong-check-digit"), owner, basis, value))
        elif found:
            pid = self.pids.setdefault(comparable(found.iri), iri(found.iri))
            graph.add((node, _PID, pid), Fact([basis]))
            if self.identifies(owner, found):
                graph.add((owner, _PID, pid), Fact([basis, link]))

    def identifies(self, owner: Term, found: Identifier) -> bool:
        if self.graph.is_a(owner, _AGENTS[0]):
            return found.scheme in ("orcid", "isni")
        return found.scheme in _PERSISTENT


def _shared(graph: Graph, nodes: list[Term]) -> list[Note]:
    first_name: dict[Term, str] = {}
    notes = []
    for node in nodes:
        name = graph.first(node, _NAME)
        main = graph.objects(node, term("dcso:hasId"))
        claims = [(each, _VALUE, graph.objects(each, _VALUE)[0]) for each in main if graph.first(each, _VALUE)]
        own = [pid for pid in graph.objects(node, _PID) if pid not in graph.objects(node, LISTED_UNDER)]
        for claim in [(node, _PID, pid) for pid in own] or claims:
            if name and first_name.setdefault(claim[2], name_key(text(name))) != name_key(text(name)):
                notes.append(Note(rule_term("shared/shared-identifier"), node, graph.facts[claim]))
                if claim[1] == _PID:
                    graph.add((claim[2], term("rg:contested"), literal(True)), Fact())
    return notes
