"""Suggests identifiers: that of a namesake in another record, or one from the ROR registry."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from rdmgraph.gap_survey.questions import Need, OpenAgent, OpenRecord, Suggestion, listed
from rdmgraph.outline import Named
from rdmgraph.supplement.matches import identifiers_differ
from rdmgraph.values.identifiers import is_email, recognise
from rdmgraph.values.names import name_key

_SCHEMES = {"person": ("orcid", "isni"), "organization": ("ror",)}
_ADDRESSES_NAMED = 4
_NO_ROR = "A ROR tells a receiver which organisation is meant."


@dataclass
class _Namesakes:
    """What all records say of those who have one name. `unidentified` are the records where they have no id."""

    name: str
    ids: dict[str, OpenRecord] = field(default_factory=dict)
    unidentified: dict[OpenRecord, None] = field(default_factory=dict)
    countries: dict[str, None] = field(default_factory=dict)
    addresses: dict[str, None] = field(default_factory=dict)
    mailboxes: dict[frozenset[str], OpenRecord] = field(default_factory=dict)

    @property
    def caution(self) -> str:
        """One answer goes to them all, so the user must know if they may be two."""
        if len(self.mailboxes) < 2 or frozenset.intersection(*self.mailboxes):
            return ""
        where = listed((f"{min(each)} in {record.name}" for each, record in self.mailboxes.items()), _ADDRESSES_NAMED)
        return f"This name has several addresses: {where}. If they are not one person, enter each with their address."


class Suggester:
    def __init__(self, registry: Path | None) -> None:
        self._registry = registry
        self._namesakes: dict[tuple[str, str], _Namesakes] = {}

    def add(self, record: OpenRecord, agents: Iterable[Named]) -> None:
        for agent in agents:
            namesakes = self._namesakes.setdefault((name_key(agent.name), agent.type), _Namesakes(agent.name))
            ids = [each for each in agent.ids if (found := recognise(each)) and found.scheme in _SCHEMES[agent.type]]
            for each in ids:
                namesakes.ids.setdefault(each, record)
            if agent.type == "person" and (mailboxes := frozenset(e.lower() for e in agent.addresses if is_email(e))):
                namesakes.mailboxes.setdefault(mailboxes, record)
            if not ids:
                namesakes.unidentified[record] = None
                namesakes.countries |= dict.fromkeys(agent.countries)
                namesakes.addresses |= dict.fromkeys(agent.addresses)

    def suggest(self, agents: dict[tuple[str, str], OpenAgent]) -> None:
        """An organisation that the registry seems to know is added, even if no target asks for its ROR."""
        for key, namesakes in self._namesakes.items():
            agent = agents.get(key)
            if agent and "id" in agent.needs:
                agent.caution = namesakes.caution
                agent.suggestions = _of_namesake(namesakes, key[1]) or self._from_registry(namesakes, key[1])
            elif not agent and namesakes.unidentified and (found := self._from_registry(namesakes, key[1])):
                agents[key] = OpenAgent(
                    namesakes.name, key[1], "", {"id": Need(_NO_ROR, namesakes.unidentified)}, found
                )

    def _from_registry(self, namesakes: _Namesakes, agent_type: str) -> list[Suggestion]:
        if self._registry is None or agent_type != "organization":
            return []
        from rdmgraph.ror.suggestions import suggest

        found = suggest(self._registry, namesakes.name, list(namesakes.countries), list(namesakes.addresses))
        # A text that names two organisations is neither of them.
        is_joint = sum(not each.is_parent for each in found) > 1
        return [Suggestion(each.id, each.name, each.reason, each.is_parent or is_joint) for each in found]


def _of_namesake(namesakes: _Namesakes, agent_type: str) -> list[Suggestion]:
    """Nothing if two records give them different identifiers."""
    ids = list(namesakes.ids)
    if not ids or any(identifiers_differ([one], [other]) for one in ids for other in ids):
        return []
    who = "someone" if agent_type == "person" else "an organisation"
    reason = f"{namesakes.ids[ids[0]].name} gives this id to {who} of the same name."
    return [Suggestion(ids[0], "" if agent_type == "person" else namesakes.name, reason)]
