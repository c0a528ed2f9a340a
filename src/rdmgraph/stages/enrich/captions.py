"""What to call a node that has no name. Readers of crates show every entity by one."""

import re
from collections.abc import Iterable
from functools import cache

from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal
from rdmgraph.rdf.ontology import ontology, texts
from rdmgraph.rdf.terms import TYPE, Term, iri, is_node, literal, term, text
from rdmgraph.values.identifiers import AGENT_SCHEMES, recognise
from rdmgraph.values.languages import language_rank
from rdmgraph.values.markup import plain_text

_NAME, _WORD = term("schema:name"), term("rg:entityWord")
_ADDRESSES = ("schema:url", "schema:contentUrl", "dcso:licenseRef")
_ADDRESS_LINES = ("streetAddress", "postOfficeBoxNumber", "addressLocality", "addressRegion", "addressCountry")
_SCHEMES = {
    "orcid": "ORCID",
    "ror": "ROR",
    "doi": "DOI",
    "raid": "RAiD",
    "handle": "Handle",
    "ark": "ARK",
    "isni": "ISNI",
}


@cache
def _words() -> dict[Term, str]:
    return {subject: text(word) for subject, _, word in ontology().triples(_WORD)}


def best_text(values: Iterable[Term]) -> str:
    """The English one, or else any, whatever their order."""
    ranked = [(language_rank(each, ""), text(each)) for each in values if not is_node(each) and text(each).strip()]
    return min(ranked, default=(0, ""))[1]


class Captions:
    """A caption comes from stated values only, so the crate that holds it gives the same one again."""

    def __init__(self, graph: Graph, base: str) -> None:
        self.graph, self.base = graph, base
        self._linked_by = {node: link for link in reversed(_words()) for _, _, node in graph.triples(link)}

    def kind(self, node: Term) -> str:
        """What the node is, such as “Grant”. Empty if the ontology has no word for it."""
        stated = self._text(node, "rg:resourceType")
        if stated and not self.graph.is_a(node, term("schema:Grant")):
            return re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", stated).capitalize()
        marks = {*self._values(node, "rdf:type"), self._linked_by.get(node)}
        return next((word for mark, word in _words().items() if mark in marks), "")

    def name(self, node: Term) -> str:
        return plain_text(self._text(node, "schema:name"))

    def caption(self, node: Term) -> str:
        kind, is_a = self.kind(node) or "Thing", self.graph.is_a
        if is_a(node, term("prov:Attribution")):
            return self._of_participation(node)
        if is_a(node, term("schema:Role")):
            return ", ".join(self._labels([node], "prov:hadRole")) or kind
        if is_a(node, term("schema:TextObject")):
            return self._of_text(node, kind)
        if is_a(node, term("schema:PostalAddress")):
            return ", ".join(filter(None, (self._text(node, f"schema:{each}") for each in _ADDRESS_LINES))) or kind
        if is_a(node, term("schema:PropertyValue")) and self._text(node, "schema:value"):
            _, label, value = self._identifier(node)
            return f"{label[0].upper()}{label[1:]} {value}"
        if self._linked_by.get(node) == term("rg:recordAccess"):
            return kind
        return self._by_identifier(node, kind) or self._by_other_value(node, kind) or f"Unnamed {kind.lower()}"

    def best_identifier(self, node: Term) -> tuple[str, str]:
        """What it is called, and its value. Both are empty if the node has none."""
        wider = set(map(text, self._values(node, "rg:listedUnder")))
        given = [e for e in self._values(node, "schema:identifier") if self._text(e, "schema:value") not in wider]
        usable = [each for each in given if self._text(each, "schema:value") or not is_internal(each, self.base)]
        # A crate may give a persistent identifier as the entity's id alone.
        if not is_internal(node, self.base) and self._identifier(node)[0] < len(_SCHEMES):
            usable.append(node)
        return min(map(self._identifier, usable), default=(0, "", ""))[1:]

    def _values(self, node: Term, name: str) -> list[Term]:
        return self.graph.nodes.get(node, {}).get(term(name), [])

    def _text(self, node: Term, name: str) -> str:
        return best_text(self._values(node, name))

    def _labels(self, nodes: list[Term], link: str) -> list[str]:
        concepts = (concept for node in nodes for concept in self._values(node, link))
        return sorted({label for concept in concepts for label in texts(concept, "skos:prefLabel")})

    def _agents(self, node: Term, *links: str) -> str:
        agents = (each for link in links for each in self._values(node, link))
        return " and ".join(sorted({self._agent(each) for each in agents if not self._values(each, "rg:participant")}))

    def _agent(self, agent: Term) -> str:
        if not is_node(agent):
            return text(agent)
        kind = self.kind(agent) or "Someone"
        return self.name(agent) or self._by_identifier(agent, kind) or f"Unnamed {kind.lower()}"

    def _of_participation(self, node: Term) -> str:
        roles = (
            sorted(map(text, self._values(node, "schema:roleName")))
            or self._labels(self._values(node, "rg:position"), "prov:hadRole")
            or self._labels([node], "prov:hadRole")
            or [self._text(node, "rg:capacity") or "contributor"]
        )
        return f"{self._agents(node, 'prov:agent') or 'Someone'} as {', '.join(roles)}"

    def _of_text(self, node: Term, kind: str) -> str:
        if types := self._labels([node], "schema:additionalType"):
            return f"{kind} ({types[0].lower()})"
        words = plain_text(self._text(node, "schema:text")).split()
        return f"{kind} of “{' '.join(words[:6])}{' …' if words[6:] else ''}”"

    def _identifier(self, identifier: Term) -> tuple[int, str, str]:
        """How good it is, what it is called, and its shortest spelling."""
        value = self._text(identifier, "schema:value") or text(identifier)
        declared = self._text(identifier, "schema:propertyID").rpartition("/")[2]
        found = recognise(value, declared)
        if found and found.scheme in _SCHEMES:
            short = found.iri.rpartition("/")[2] if found.scheme in AGENT_SCHEMES else found.iri.split("/", 3)[3]
            return list(_SCHEMES).index(found.scheme), _SCHEMES[found.scheme], short.removeprefix("ark:").lstrip("/")
        return len(_SCHEMES), "identifier" if declared.lower() in ("", "other", "url") else declared, value

    def _by_identifier(self, node: Term, kind: str) -> str:
        label, value = self.best_identifier(node)
        return value and (f"{label} {value}" if label.startswith(kind) else f"{kind} with {label} {value}")

    def _by_other_value(self, node: Term, kind: str) -> str:
        own = "" if is_internal(node, self.base) else text(node)
        if address := next(filter(None, (self._text(node, each) for each in _ADDRESSES)), own):
            return f"{kind} at {address}"
        if funders := self._agents(node, "schema:funder", "rg:prospectiveFunder"):
            return f"{kind} from {funders}"
        code = self._text(node, "schema:alternateName")
        return f"{kind} known as {code}" if code else ""


def set_captions_aside(graph: Graph, base: str) -> None:
    """A name in a crate that is just the caption of its entity names nothing, and goes to no other format."""
    named = [
        (node, _NAME, names[0])
        for _, _, node in graph.triples(term("rg:entity"))
        if len(names := graph.objects(node, _NAME)) == 1 and TYPE in graph.nodes[node]
    ]
    captions = Captions(graph, base)
    for node, _, name in named:
        _restore_wider_ror(graph, captions, node, name)
    made = [each for each in named if captions.kind(each[0]) and each[2] == literal(captions.caption(each[0]))]
    for triple in made:
        graph.derive((triple[0], term("rg:formerCaption"), triple[2]), triple)
    graph.remove(made)


def _restore_wider_ror(graph: Graph, captions: Captions, node: Term, name: Term) -> None:
    """A caption that passes over its organisation's ROR is a crate's only sign that this may be a wider body's."""
    if not (graph.is_a(node, term("schema:Organization")) and text(name).startswith(captions.kind(node))):
        return
    label, value = captions.best_identifier(node)
    if label == _SCHEMES["ror"] and name != literal(captions.caption(node)):
        graph.add(mark := (node, term("rg:listedUnder"), iri(f"https://ror.org/{value}")), Fact())
        if name != literal(captions.caption(node)):
            graph.remove([mark])
