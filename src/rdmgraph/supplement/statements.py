"""Puts into a record's shared graph the part of the supplement that concerns it, marked as supplied."""

from dataclasses import replace
from urllib.parse import quote

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.findings import quote as quoted
from rdmgraph.provenance.places import Document, Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, Term, iri, literal, term
from rdmgraph.supplement.matches import CLASSES, Known, Matcher, identifiers_differ, key_of
from rdmgraph.supplement.model import Agent, Entry, Given, Supplement, default_keys
from rdmgraph.supplement.values import name_and_id
from rdmgraph.values.identifiers import is_email, recognise

_SUPPLIED, _PID = term("rg:Supplied"), term("rg:pid")


def add_supplement(graph: Graph, base: str, supplement: Supplement, given: Given) -> list[Note]:
    """The notes are warnings about entries that were not applied."""
    record = record_node(base)
    notes = [Note(rule_term("shared/one-identifier-for-all"), record, None, literal(e.value)) for e in given.withheld]
    for entry in {(each.source, each.line): each for each in given.for_others}.values():
        row = f"Row {entry.line} of Records in {entry.source} is about {quoted(entry.title)}"
        notes.append(Note(rule_term("shared/row-of-another-record"), record, None, literal(row)))
    if not given.values and not supplement.agents:
        return notes
    lifter = _Lifter(graph, base, supplement)
    lifter.match_agents()
    for key, entries in given.values.items():
        holder, default = lifter.node("defaults"), default_keys()[key]
        graph.add((record, term("rg:defaults"), holder), Fact())
        for entry in entries:
            for value in lifter.values(default.takes, entry):
                lifter.add(holder, default.predicate, value, entry)
        for keys, mark in ((given.vouched, "rg:vouchesFor"), (given.own, "rg:givenForRecord")):
            if key in keys:
                graph.add((holder, term(mark), default.predicate), Fact())
    return notes + lifter.matcher.notes


def supplied_fact(graph: Graph, entry: Entry, shown: str) -> Fact:
    """For the next triple of this graph. `shown` is the value as a finding quotes it."""
    place = Place(Document(entry.source, first_line=entry.line), entry.pointer, value=shown)
    # Supplied values come after the record's own.
    place.rank = (1 << 40) + len(graph)
    return Fact(places=(place,))


class _Lifter:
    def __init__(self, graph: Graph, base: str, supplement: Supplement) -> None:
        self.graph, self.base, self.supplement = graph, base, supplement
        self.matcher = Matcher(graph, supplement)
        self.known: dict[str, list[Known]] = {}

    def add(self, subject: Term, predicate: Term, value: Term, entry: Entry) -> None:
        self.graph.add((subject, predicate, value), supplied_fact(self.graph, entry, entry.value))

    def node(self, path: str, *classes: Term) -> Term:
        node = iri(f"{self.base}#supplement/{quote(path)}")
        for each in (*classes, _SUPPLIED):
            self.graph.add((node, TYPE, each), Fact())
        return node

    def values(self, takes: str, entry: Entry) -> list[Term]:
        if takes in CLASSES:
            return self.named_agents(entry, takes)
        if takes == "identifier":
            return [self.identifier(entry)]
        if takes == "language":
            node = self.node(f"language/{entry.value}", term("schema:Language"))
            self.add(node, term("schema:alternateName"), literal(entry.value), entry)
            return [node]
        return [iri(entry.value) if takes == "licence" else literal(entry.value)]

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

    def describe_work(self, node: Term, person: Agent) -> None:
        for entry in person.job_titles:
            self.add(node, term("schema:jobTitle"), literal(entry.value), entry)
        for entry in person.affiliations:
            for organisation in self.named_agents(entry, "organization"):
                self.add(node, term("schema:affiliation"), organisation, entry)

    def describe_parents(self, node: Term, unit: Agent) -> None:
        for entry in unit.parents:
            for parent in self.named_agents(entry, "organization")[:1]:
                self.add(node, term("schema:parentOrganization"), parent, entry)
                if (name := name_and_id(entry.written)[0]) and not self.graph.first(parent, term("schema:name")):
                    self.add(parent, term("schema:name"), literal(name), entry)

    def match_agents(self) -> None:
        people: dict[Term, Agent] = {}
        units: dict[Term, Agent] = {}
        for agent in self.matcher.agents:
            entries = self.matcher.entries_for(agent)
            for entry in entries:
                node = self.node(f"agent/{self.supplement.agent_numbers[entry]}")
                self.describe(node, entry)
                self.graph.add((node, term("rg:describes"), agent.node), Fact())
                if agent.type != "organization":
                    people[node] = entry
                units |= {node: entry} if entry.parents else {}
            self.remember(agent, entries)
        # An affiliation may name any of the record's organisations, so all must be known by now.
        for node, entry in people.items():
            self.describe_work(node, entry)
        for node, entry in units.items():
            self.describe_parents(node, entry)

    def remember(self, agent: Known, entries: list[Agent]) -> None:
        """Let a default name this agent by what the record or these entries say."""
        whole = replace(
            agent,
            ids=agent.ids + [each.value for entry in entries for each in entry.ids],
            emails=agent.emails + [entry.email.value.lower() for entry in entries if entry.email],
            names=agent.names + [name for entry in entries for name in entry.names],
        )
        for key in dict.fromkeys(whole.keys):
            self.known.setdefault(key, []).append(whole)

    def named_agents(self, entry: Entry, likely_type: str) -> list[Term]:
        """The agent that a default names: the record's own if it has them, else one from the supplement.

        A record may describe them twice, once with an identifier and once with an e-mail address.
        """
        found, key = recognise(entry.value), key_of(entry.value)
        listed = self.supplement.agents_by_key.get(key, [])
        own = [each for each in self.known.get(key, ()) if not listed or self.matcher.may_be(each, listed[0])]
        if any(identifiers_differ(one.ids, other.ids) for one in own for other in own):
            self.matcher.notes.append(Note(rule_term("shared/ambiguous-name"), own[0].node, None, literal(entry.value)))
            return []
        if own:
            best = max(own, key=lambda each: (bool(each.ids), bool(each.emails)))
            return [best.node, *([] if best.emails else [each.node for each in own if each.emails][:1])]
        given = Entry(found.iri, entry.source, entry.pointer, entry.line) if found else entry
        bare = Agent(ids=(given,)) if found else Agent(email=entry) if is_email(key) else Agent(entry)
        first = listed[0] if listed else bare
        agent_type = first.type or ("organization" if found and found.scheme == "ror" else likely_type)
        node = self.node(f"{agent_type}/{(first.names or first.keys)[0]}", CLASSES[agent_type])
        new = Known(node, agent_type, [found.iri] if found else [], [], [])
        agent = next(iter(self.matcher.undisputed(listed, new)), replace(first, ids=bare.ids))
        self.describe(node, agent)
        for each in agent.ids:
            self.add(node, term("schema:identifier"), self.identifier(each), each)
            self.add(node, _PID, iri(each.value), each)
        self.remember(new, [agent])
        if likely_type == agent_type == "person":
            self.describe_work(node, agent)
        return [node]
