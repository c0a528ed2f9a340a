"""Finds the entries of a supplement that are about a record's agents. One that anything contradicts is not used."""

from dataclasses import dataclass

from rdmgraph.provenance.facts import Note
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import Term, literal, term, text
from rdmgraph.supplement.model import Agent, Supplement
from rdmgraph.values.identifiers import AGENT_SCHEMES, recognise
from rdmgraph.values.names import name_key, names_differ

CLASSES = {"person": term("schema:Person"), "organization": term("schema:Organization")}
# The warnings about an entry that fits someone and is not applied.
REFUSALS = frozenset(
    f"shared/{each}"
    for each in (
        "other-identifier",
        "identifier-of-another",
        "shared-mailbox",
        "two-identifiers",
        "identifier-taken",
        "two-names",
        "ambiguous-name",
        "row-of-another-record",
    )
)


@dataclass
class Known:
    """What a record says of one of its agents."""

    node: Term
    type: str
    ids: list[str]
    emails: list[str]
    names: list[str]

    @property
    def keys(self) -> list[str]:
        return [*self.ids, *self.emails, *map(name_key, self.names)]

    def has_type_of(self, entry: Agent) -> bool:
        return not (entry.type and self.type) or entry.type == self.type


def _by_scheme(ids: list[str]) -> dict[str, str]:
    return {found.scheme: found.iri for each in ids if (found := recognise(each)) and found.scheme in AGENT_SCHEMES}


def _ids(entry: Agent) -> list[str]:
    return [each.value for each in entry.ids]


def identifiers_differ(first: list[str], second: list[str]) -> bool:
    theirs = _by_scheme(second)
    return any(theirs.get(scheme, value) != value for scheme, value in _by_scheme(first).items())


class Matcher:
    """`notes` gathers a warning for each entry that fits an agent and is not applied."""

    def __init__(self, graph: Graph, supplement: Supplement) -> None:
        self.graph, self.supplement = graph, supplement
        self.notes: list[Note] = []
        linked = [agent for _, _, agent in graph.triples(term("prov:agent"))]
        self.agents = [self._known(node) for node in dict.fromkeys(graph.instances(*CLASSES.values()) + linked)]
        self._by_key: dict[str, list[Known]] = {}
        for agent in self.agents:
            for key in dict.fromkeys(agent.keys):
                self._by_key.setdefault(key, []).append(agent)

    def _known(self, node: Term) -> Known:
        def values(owner: Term, predicate: str) -> list[str]:
            return [text(value) for value in self.graph.objects(owner, term(predicate))]

        written = [value for each in self.graph.objects(node, term("rg:id")) for value in values(each, "schema:value")]
        sound = [found.iri for each in written if (found := recognise(each)) and found.sound]
        return Known(
            node,
            next((name for name, each in CLASSES.items() if self.graph.is_a(node, each)), ""),
            values(node, "rg:pid") + sound,
            [email.lower().removeprefix("mailto:") for email in values(node, "schema:email")],
            values(node, "schema:name") + values(node, "schema:alternateName"),
        )

    def entries_for(self, agent: Known) -> list[Agent]:
        found = dict.fromkeys(entry for key in agent.keys for entry in self.supplement.agents_by_key.get(key, ()))
        fitting = [entry for entry in found if entry.adds_anything and self.may_be(agent, entry)]
        return self.undisputed(fitting, agent)

    def may_be(self, agent: Known, entry: Agent) -> bool:
        if not agent.has_type_of(entry):
            return False
        if identifiers_differ(agent.ids, _ids(entry)):
            return self._refuse("other-identifier", agent.node, entry)
        if set(agent.ids) & set(_ids(entry)):
            is_other = entry.type == "person" and names_differ(agent.names, entry.names)
            return not is_other or self._refuse("identifier-of-another", agent.node, entry)
        sharing = self._by_key.get(entry.email.value.lower(), []) if entry.email else []
        if set(map(name_key, agent.names)) & set(map(name_key, entry.names)):
            # Of two namesakes, the entry is about the one who has its address.
            return agent in sharing or not agent.emails or not any(set(e.names) & set(agent.names) for e in sharing)
        names = [entry.names] if entry.names and agent.names else [each.names for each in sharing]
        is_shared = any(names_differ(each, agent.names or names[0]) for each in names)
        return not is_shared or self._refuse("shared-mailbox", agent.node, entry)

    def undisputed(self, entries: list[Agent], agent: Known) -> list[Agent]:
        """Without the entries whose identifier another entry, or the record, disputes."""
        if any(identifiers_differ(_ids(one), _ids(other)) for one in entries for other in entries):
            by_address = [each for each in entries if each.email and each.email.value.lower() in agent.emails]
            if len(by_address) != 1:
                self._refuse("two-identifiers", agent.node, *(each for each in entries if each.ids))
            entries = by_address if len(by_address) == 1 else [each for each in entries if not each.ids]
        return [entry for entry in entries if self._has_no_rival(entry, agent)]

    def _has_no_rival(self, entry: Agent, agent: Known) -> bool:
        new = [each for each in _by_scheme(_ids(entry)).values() if each not in agent.ids]
        names = entry.names + agent.names
        for identifier in new if "organization" not in (entry.type, agent.type) else ():
            if any(names_differ(names, other.names) for other in self._by_key.get(identifier, ())):
                return self._refuse("identifier-taken", agent.node, entry)
            if rivals := [e for e in self.supplement.agents_by_key.get(identifier, ()) if names_differ(names, e.names)]:
                return self._refuse("two-names", agent.node, entry, *rivals)
        return True

    def _refuse(self, rule: str, node: Term, *entries: Agent) -> bool:
        positions = " and ".join(entry.first_entry.position for entry in entries)
        self.notes.append(Note(rule_term(f"shared/{rule}"), node, None, literal(positions)))
        return False
