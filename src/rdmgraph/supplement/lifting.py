"""Puts into a record's shared graph the part of the supplement that concerns it, marked as supplied."""

from urllib.parse import quote

from rdmgraph.core.places import Document, Place
from rdmgraph.graph.facts import Fact, Graph, Note
from rdmgraph.graph.rules import rule_term
from rdmgraph.graph.terms import TYPE, Term, iri, literal, term, text
from rdmgraph.supplement.model import Agent, Defaults, Entry, Supplement, default_keys, name_key
from rdmgraph.values.identifiers import AGENT_SCHEMES, is_email, recognise

_CLASSES = {"person": term("schema:Person"), "organization": term("schema:Organization")}
_SUPPLIED, _VALUE, _PID = term("rg:Supplied"), term("schema:value"), term("rg:pid")


def add_supplement(graph: Graph, record: Term, base: str, supplement: Supplement, defaults: Defaults) -> list[Note]:
    """The notes are warnings about entries that were not applied."""
    lifter = _Lifter(graph, base, supplement)
    lifter.match_agents()
    if defaults:
        holder = lifter.node("defaults")
        graph.add((record, term("rg:defaults"), holder), Fact())
        for key, entries in defaults.items():
            for entry in entries:
                lifter.add(holder, default_keys()[key].predicate, lifter.value(default_keys()[key].takes, entry), entry)
    return lifter.notes


class _Lifter:
    def __init__(self, graph: Graph, base: str, supplement: Supplement) -> None:
        self.graph, self.base, self.supplement = graph, base, supplement
        self.notes: list[Note] = []
        self.known: dict[str, list[Term]] = {}

    def add(self, subject: Term, predicate: Term, value: Term, entry: Entry) -> None:
        place = Place(Document(entry.source, first_line=entry.line), entry.pointer, value=entry.value)
        # Supplied values come after the record's own.
        place.rank = (1 << 40) + len(self.graph)
        self.graph.add((subject, predicate, value), Fact(places=(place,)))

    def node(self, path: str, *classes: Term) -> Term:
        node = iri(f"{self.base}#supplement/{quote(path)}")
        for each in (*classes, _SUPPLIED):
            self.graph.add((node, TYPE, each), Fact())
        return node

    def value(self, takes: str, entry: Entry) -> Term:
        if takes in _CLASSES:
            return self.named_agent(entry, takes)
        if takes == "identifier":
            return self.identifier(entry)
        if takes == "language":
            node = self.node(f"language/{entry.value}", term("schema:Language"))
            self.add(node, term("schema:alternateName"), literal(entry.value), entry)
            return node
        return iri(entry.value) if takes == "licence" else literal(entry.value)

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

    def keys_of(self, node: Term) -> list[str]:
        def values(predicate: str) -> list[str]:
            return [text(value) for value in self.graph.objects(node, term(predicate))]

        ids = [found for each in self.graph.objects(node, term("rg:id")) for found in self.graph.objects(each, _VALUE)]
        pids = values("rg:pid") + [found.iri for each in ids if (found := recognise(text(each)))]
        names = [name_key(name) for name in values("schema:name") + values("schema:alternateName")]
        return [*pids, *(email.lower() for email in values("schema:email")), *names]

    def match_agents(self) -> None:
        linked = [agent for _, _, agent in self.graph.triples(term("prov:agent"))]
        for node in dict.fromkeys(self.graph.instances(*_CLASSES.values()) + linked):
            keys = self.keys_of(node)
            entries = [agent for key in keys for agent in self.supplement.agents_by_key.get(key, ())]
            for agent in dict.fromkeys(entries):
                # An entry with just a name, or just an id, has nothing to add.
                if len(agent.keys) > 1 and self.may_be(node, agent):
                    entry = self.node(f"agent/{self.supplement.agents.index(agent)}")
                    self.describe(entry, agent)
                    self.graph.add((entry, term("rg:describes"), node), Fact())
                    keys += agent.keys
            for key in dict.fromkeys(keys):
                self.known.setdefault(key, []).append(node)

    def may_be(self, node: Term, agent: Agent) -> bool:
        """Not if one is a person and the other an organisation, or if they have different ORCIDs, ISNIs or RORs."""
        if agent.type and self.graph.is_a(node, *_CLASSES.values()) and not self.graph.is_a(node, _CLASSES[agent.type]):
            return False
        own = {found.scheme: found.iri for each in self.graph.objects(node, _PID) if (found := recognise(text(each)))}
        for found in filter(None, (recognise(entry.value) for entry in agent.ids)):
            if found.scheme in AGENT_SCHEMES and own.get(found.scheme, found.iri) != found.iri:
                basis = self.graph.facts[node, _PID, iri(own[found.scheme])]
                self.notes.append(Note(rule_term("shared/other-identifier"), node, basis))
                return False
        return True

    def named_agent(self, entry: Entry, likely_type: str) -> Term:
        """The agent that a default names: the record's own if it has them, else one from the supplement."""
        found = recognise(entry.value)
        key = found.iri if found else entry.value.lower() if is_email(entry.value) else name_key(entry.value)
        listed = next(iter(self.supplement.agents_by_key.get(key, ())), None)
        for node in self.known.get(key, ()):
            if listed is None or self.may_be(node, listed):
                return node
        given = Entry(found.iri, entry.source, entry.pointer, entry.line) if found else entry
        agent = listed or (Agent(ids=(given,)) if found else Agent(email=entry) if is_email(key) else Agent(entry))
        agent_type = agent.type or ("organization" if found and found.scheme == "ror" else likely_type)
        node = self.node(f"{agent_type}/{(agent.names or agent.keys)[0]}", _CLASSES[agent_type])
        self.describe(node, agent)
        for each in agent.ids:
            self.add(node, term("schema:identifier"), self.identifier(each), each)
            self.add(node, _PID, iri(each.value), each)
        for each_key in agent.keys:
            self.known.setdefault(each_key, []).append(node)
        return node
