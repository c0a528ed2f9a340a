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
from rdmgraph.supplement.matches import CLASSES, Known, Matcher, identifiers_differ
from rdmgraph.supplement.model import Agent, Entry, Given, Supplement, default_keys
from rdmgraph.supplement.near_misses import Mentions
from rdmgraph.supplement.typed_agents import typed_agent
from rdmgraph.supplement.use import Mention
from rdmgraph.supplement.values import name_and_id
from rdmgraph.values.identifiers import recognise
from rdmgraph.values.names import keys_within, name_key, names_listed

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
        typed, by_key = typed_agent(entry), self.supplement.agents_by_key
        listed = next((by_key[key] for key in typed.keys if key in by_key), [])
        namesakes = next((self.known[key] for key in typed.keys if key in self.known), [])
        checks = [*listed[:1], *([typed] if typed.name and typed.ids else [])]
        own = [each for each in namesakes if all(self.matcher.may_be(each, one) for one in checks)]
        if any(identifiers_differ(one.ids, other.ids) for one in own for other in own):
            self.matcher.notes.append(Note(rule_term("shared/ambiguous-name"), own[0].node, None, literal(entry.value)))
            return []
        if own:
            best = max(own, key=lambda each: (bool(each.ids), bool(each.emails)))
            if (typed.ids or typed.email) and typed.name and self.matcher.undisputed([typed], best):
                self.describe(node := self.node(f"typed/{entry.value}"), typed)
                self.graph.add((node, term("rg:describes"), best.node), Fact())
            return [best.node, *([] if best.emails else [each.node for each in own if each.emails][:1])]
        parts = [] if listed else [replace(entry, value=each) for each in names_listed(entry.value)]
        if len(parts) > 1 and all(map(self.is_known, parts)):
            return [node for each in parts for node in self.named_agents(each, likely_type)]
        return [self.new_agent(typed, listed, likely_type)]

    def is_known(self, entry: Entry) -> bool:
        return any(key in self.known or key in self.supplement.agents_by_key for key in typed_agent(entry).keys)

    def new_agent(self, typed: Agent, listed: list[Agent], likely_type: str) -> Term:
        ids = [each.value for each in typed.ids]
        first = listed[0] if listed else typed
        agent_type = first.type or ("organization" if any("//ror.org/" in each for each in ids) else likely_type)
        node = self.node(f"{agent_type}/{(first.names or first.keys)[0]}", CLASSES[agent_type])
        new = Known(node, agent_type, ids, [], [])
        agent = next(iter(self.matcher.undisputed(listed, new)), replace(first, ids=typed.ids))
        if typed.name:
            agent = replace(agent, ids=agent.ids or typed.ids, email=agent.email or typed.email)
        self.describe(node, agent)
        for each in agent.ids:
            self.add(node, term("schema:identifier"), self.identifier(each), each)
            self.add(node, _PID, iri(each.value), each)
        if typed.name and not listed and (like := self.own_agent_like(typed.names, agent_type)):
            basis = supplied_fact(self.graph, typed.name, typed.name.value)
            self.matcher.notes.append(Note(rule_term("shared/nearly-own-agent"), node, basis, literal(like)))
        self.remember(new, [agent])
        if likely_type == agent_type == "person":
            self.describe_work(node, agent)
        return node

    def own_agent_like(self, names: list[str], agent_type: str) -> str:
        """The name of a person of the record that is a slip away from these, or stands within them."""
        own = [name for each in self.matcher.agents if each.type == agent_type == "person" for name in each.names]
        within = {key for name in names for key in keys_within(name)}
        if found := next((each for each in own if name_key(each) in within), ""):
            return found
        nearest = own and Mentions("agent", [Mention("agent", each, "", agent_type) for each in own]).nearest(names)
        return nearest[1].text if nearest else ""
