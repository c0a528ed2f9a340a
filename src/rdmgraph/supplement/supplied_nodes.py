"""The nodes that a supplement adds to a record's graph, each value with the place where the user wrote it."""

from urllib.parse import quote

from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.places import Document, Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import TYPE, Term, iri, literal, term
from rdmgraph.supplement.model import Agent, Entry
from rdmgraph.values.identifiers import recognise

_SUPPLIED = term("rg:Supplied")


def supplied_fact(graph: Graph, entry: Entry, shown: str) -> Fact:
    """For the next triple of this graph. `shown` is the value as a finding quotes it."""
    place = Place(Document(entry.source, first_line=entry.line), entry.pointer, value=shown)
    # Supplied values come after the record's own.
    place.rank = (1 << 40) + len(graph)
    return Fact(places=(place,))


class SuppliedNodes:
    def __init__(self, graph: Graph, base: str) -> None:
        self.graph, self.base = graph, base

    def add(self, subject: Term, predicate: Term, value: Term, entry: Entry) -> None:
        self.graph.add((subject, predicate, value), supplied_fact(self.graph, entry, entry.value))

    def node(self, path: str, *classes: Term) -> Term:
        node = iri(f"{self.base}#supplement/{quote(path)}")
        for each in (*classes, _SUPPLIED):
            self.graph.add((node, TYPE, each), Fact())
        return node

    def identifier(self, entry: Entry) -> Term:
        found = recognise(entry.value)
        node = self.node(f"identifier/{quote(entry.value, safe='')}", term("schema:PropertyValue"))
        self.add(node, term("schema:value"), literal(entry.value), entry)
        for predicate in ("schema:propertyID", "rg:scheme"):
            self.add(node, term(predicate), literal(found.scheme if found else "other"), entry)
        if found:
            self.add(node, term("rg:pid"), iri(found.iri), entry)
        return node

    def describe(self, node: Term, agent: Agent) -> None:
        if agent.name:
            self.add(node, term("schema:name"), literal(agent.name.value), agent.name)
        if agent.email:
            self.add(node, term("schema:email"), literal(agent.email.value), agent.email)
        for entry in agent.ids:
            self.add(node, term("rg:id"), self.identifier(entry), entry)
