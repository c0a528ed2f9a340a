"""What a run asks the user. The workbook and the TOML form lay out the same questions."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from rdmgraph.outline import Named
from rdmgraph.provenance.findings import Finding
from rdmgraph.report.totals import counted
from rdmgraph.supplement.model import Agent, Supplement
from rdmgraph.values.names import name_key
from rdmgraph.values.subjects import Subject


@dataclass(eq=False)
class OpenRecord:
    """`name` is that of its [records] table. `holder_needs` is what a person must have who is named for a key."""

    source: str
    possible_names: list[str]
    titles: tuple[str, ...]
    people: list[Named]
    name: str = ""
    conforms: bool = True
    needs: dict[str, "Need"] = field(default_factory=dict)
    holder_needs: dict[str, set[str]] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.titles[0] if self.titles else ""

    @property
    def blocking(self) -> list[str]:
        return [key for key, need in self.needs.items() if need.blocks]

    def offered(self, key: str) -> tuple[list[str], list[str]]:
        """The record's own people: those who have all that this key needs, and the others."""
        ready = dict.fromkeys(each.name for each in self.people if self.holder_needs.get(key, set()) <= each.has)
        return list(ready), list(dict.fromkeys(each.name for each in self.people if each.name not in ready))


@dataclass
class Need:
    """One value to fill in, with the records that it would help, and those of them that it blocks."""

    reason: str
    helps: dict[OpenRecord, None] = field(default_factory=dict)
    blocks: dict[OpenRecord, None] = field(default_factory=dict)

    @property
    def urgency(self) -> tuple[int, int]:
        """Sorts the most useful first."""
        return -len(self.blocks), -len(self.helps)

    def count(self, record: OpenRecord, reason: str, blocks: bool) -> None:
        """The reason is that of the first record that it blocks. Of a record's reasons, the later says more."""
        self.helps[record] = None
        if blocks:
            self.blocks[record] = None
            self.reason = reason if len(self.blocks) == 1 else self.reason

    def record_names(self, at_most: int) -> str:
        """Those that it blocks come first."""
        return listed([each.name for each in self.blocks | self.helps], at_most)


@dataclass(frozen=True)
class Suggestion:
    id: str
    name: str
    reason: str
    is_parent: bool = False


@dataclass
class OpenAgent:
    """`caution` says why several people may have this name."""

    name: str
    type: str
    id: str
    needs: dict[str, Need] = field(default_factory=dict)
    suggestions: list[Suggestion] = field(default_factory=list)
    caution: str = ""

    @property
    def key(self) -> str:
        return name_key(self.name) if self.name else self.id

    @property
    def need(self) -> Need:
        """All its needs as one."""
        needs = sorted(self.needs.values(), key=lambda need: need.urgency)
        whole = Need(" ".join(dict.fromkeys(each.reason for each in needs if each.blocks)) or needs[0].reason)
        for each in needs:
            whole.helps |= each.helps
            whole.blocks |= each.blocks
        return whole


@dataclass
class OpenSubject:
    label: str
    need: Need
    suggestion: Subject | None = None


@dataclass
class Questions:
    """Each list has the most useful first. `holder_needs` is what the targets ask of whoever is named for a key.

    `unused` are the supplement's agents that are in no record.
    """

    targets: tuple[str, ...]
    supplement: Supplement
    records: list[OpenRecord]
    defaults: dict[str, Need]
    agents: list[OpenAgent]
    subjects: list[OpenSubject]
    roles: dict[str, Need]
    holder_needs: dict[str, set[str]]
    beyond_help: list[Need]
    unreadable: list[Finding]
    warnings: list[Finding]
    unused: set[Agent]

    @property
    def open_records(self) -> list[OpenRecord]:
        return sorted((each for each in self.records if each.needs), key=lambda each: -len(each.blocking))

    @property
    def progress(self) -> str:
        conforming = sum(each.conforms for each in self.records)
        return f"Conforming so far: {conforming} of {counted(len(self.records), 'record')}."

    def is_asked_of_records(self, key: str) -> bool:
        """Whether this default is only a short way to answer for all the records that it blocks."""
        return all(key in each.needs for each in self.defaults[key].blocks)

    @property
    def blocking_values(self) -> int:
        once = sum(not self.is_asked_of_records(key) for key in self.defaults)
        of_agents = sum(bool(need.blocks) for agent in self.agents for need in agent.needs.values())
        return once + of_agents + sum(len(each.blocking) for each in self.records)


def listed(names: Iterable[str], at_most: int) -> str:
    names = list(names)
    return ", ".join(names[:at_most]) + (f" and {len(names) - at_most} more" if len(names) > at_most else "")
