"""Applies the supplement's entries to a record's people and organisations, and finds whom a default names."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import Term, iri, literal, term
from rdmgraph.supplement.matches import CLASSES, Known, Matcher, identifiers_differ
from rdmgraph.supplement.model import Agent, Entry, Supplement
from rdmgraph.supplement.near_misses import Mentions
from rdmgraph.supplement.supplied_nodes import SuppliedNodes, supplied_fact
from rdmgraph.supplement.typed_agents import people_listed, typed_agent
from rdmgraph.supplement.use import Mention
from rdmgraph.supplement.values import name_and_id
from rdmgraph.values.names import keys_within, name_key, names_differ

_Someone = TypeVar("_Someone", Agent, Known)
_PID = term("rg:pid")


def _meant(typed: Agent, by_key: Mapping[str, list[_Someone]]) -> list[_Someone]:
    """A name comes first. What stands in brackets after a person's never leads to someone of another name."""
    if not typed.name:
        return by_key.get(typed.keys[0], [])
    namesakes = next((by_key[key] for key in map(name_key, typed.names) if key in by_key), [])
    holders = (each for one in typed.ids for each in by_key.get(one.value, ()))
    return namesakes or [e for e in holders if typed.type == "organization" or not names_differ(typed.names, e.names)]


class SuppliedAgents(SuppliedNodes):
    def __init__(self, graph: Graph, base: str, supplement: Supplement) -> None:
        super().__init__(graph, base)
        self.supplement, self.matcher = supplement, Matcher(graph, supplement)
        self.known: dict[str, list[Known]] = {}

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
        typed = typed_agent(entry, likely_type)
        listed, namesakes = _meant(typed, self.supplement.agents_by_key), _meant(typed, self.known)
        pieces = people_listed(entry) if likely_type == "person" and not (listed or namesakes) else []
        if len(pieces) > 1 and all(map(self.is_someone, pieces)):
            return [node for each in pieces for node in self.named_agents(each, likely_type)]
        stated = [typed] if typed.name and typed.type else []
        checks = listed[:1] + [each for each in stated if each.ids]
        own = [each for each in namesakes if all(self.matcher.may_be(each, one) for one in checks)]
        if any(identifiers_differ(one.ids, other.ids) for one in own for other in own):
            self.warn("ambiguous-name", own[0].node, entry, entry.value)
            return []
        if not own:
            return [self.new_agent(typed, listed, likely_type)]
        best = max(own, key=lambda each: (bool(each.ids), bool(each.emails)))
        if stated and best.names and names_differ(typed.names, best.names):
            self.warn("known-by-another-name", best.node, entry, typed.names[0])
        if stated and typed in self.matcher.undisputed([*listed, typed], best):
            node = self.node(f"typed/{entry.value}")
            self.graph.add((node, term("rg:describes"), best.node), Fact())
            self.describe(node, typed)
            self.describe_work(node, typed)
        return [best.node, *([] if best.emails else [each.node for each in own if each.emails][:1])]

    def warn(self, rule: str, node: Term, entry: Entry, other: str) -> None:
        basis = supplied_fact(self.graph, entry, entry.value)
        self.matcher.notes.append(Note(rule_term(f"shared/{rule}"), node, basis, literal(other)))

    def is_someone(self, piece: Entry) -> bool:
        """Whether it is a person who is known, or who has an identifier or address of their own."""
        typed = typed_agent(piece, "person")
        kinds = [each.type for each in _meant(typed, self.known)]
        kinds += [each.type for each in _meant(typed, self.supplement.agents_by_key)]
        is_identified = typed.type == "person" and " " in typed.names[0]
        return "organization" not in kinds and bool(kinds or is_identified)

    def new_agent(self, typed: Agent, listed: list[Agent], likely_type: str) -> Term:
        bare_ids = () if typed.name else typed.ids
        first = listed[0] if listed else typed
        is_body = any("//ror.org/" in each.value for each in typed.ids)
        agent_type = first.type or ("organization" if is_body else likely_type)
        node = self.node(f"{agent_type}/{(first.names or first.keys)[0]}", CLASSES[agent_type])
        new = Known(node, agent_type, [each.value for each in bare_ids], [], [])
        entries = self.matcher.undisputed([*listed, *([typed] if typed.name else [])], new)
        agent = next((each for each in entries if each is not typed or not listed), replace(first, ids=bare_ids))
        if typed in entries:
            agent = replace(agent, ids=agent.ids or typed.ids, email=agent.email or typed.email)
        self.describe(node, agent)
        for each in agent.ids:
            self.add(node, term("schema:identifier"), self.identifier(each), each)
            self.add(node, _PID, iri(each.value), each)
        if typed.name and not listed and (like := self.own_agent_like(typed.names, agent_type)):
            self.warn("nearly-own-agent", node, typed.name, like)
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
