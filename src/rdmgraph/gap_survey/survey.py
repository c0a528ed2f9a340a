"""Gathers what the records of a run lack, with each key, agent and role once."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import PurePath

from rdmgraph.gap_survey.agent_needs import agent_needs
from rdmgraph.io.crate_files import METADATA_FILES
from rdmgraph.provenance.findings import Finding, Gap
from rdmgraph.result import Result
from rdmgraph.supplement.model import Supplement, default_keys
from rdmgraph.values.identifiers import recognise
from rdmgraph.values.names import name_key
from rdmgraph.values.roles import roles_in
from rdmgraph.values.text import fold


@dataclass
class Need:
    """One value to fill in. It maps each record that it would help, or let conform, to that record's name."""

    reason: str
    helps: dict[int, str] = field(default_factory=dict)
    blocks: dict[int, str] = field(default_factory=dict)

    @property
    def urgency(self) -> tuple[int, int]:
        """Sorts the most useful first."""
        return -len(self.blocks), -len(self.helps)


@dataclass
class OpenAgent:
    """An agent with neither name nor id stands for whoever the user will name under [defaults]."""

    name: str
    type: str
    id: str
    needs: dict[str, Need] = field(default_factory=dict)

    @property
    def key(self) -> str:
        return name_key(self.name) if self.name else self.id

    @property
    def urgency(self) -> tuple[int, int]:
        return min(need.urgency for need in self.needs.values())


class Survey:
    """Takes results that kept their agents."""

    def __init__(self, target: str, supplement: Supplement) -> None:
        self.target, self.supplement = target, supplement
        self.records = self.conforming = 0
        self.defaults: dict[str, Need] = {}
        self.by_record: dict[str, dict[str, Need]] = defaultdict(dict)
        self.agents: dict[tuple[str, str], OpenAgent] = {}
        self.roles: dict[str, tuple[str, Need]] = {}
        self.identifiers: dict[str, dict[str, str]] = defaultdict(dict)
        self.beyond_help: dict[str, Need] = {}
        self.unreadable: list[Finding] = []
        self.needed_of = agent_needs(target)
        self._record = ""
        self._reasons: dict[tuple[int, str], str] = {}

    def add(self, result: Result) -> None:
        if result.status == "unreadable":
            self.unreadable += result.findings
            return
        self.records += 1
        self.conforming += result.status == "written"
        file_name = PurePath(result.source).name
        self._record = (result.stem if file_name in METADATA_FILES else file_name) + (
            f"#{result.number}" if result.number else ""
        )
        for name, identifier in result.outline.agents:
            self.identifiers[name_key(name)].setdefault(identifier, self._record)
        for finding in result.findings:
            blocks = finding.kind == "violation"
            # Asking for the name of someone who has one would settle nothing.
            gaps = [gap for gap in finding.gaps if not (gap.key == "agent.name" and gap.name)]
            if blocks and not gaps:
                need = Need(f"{finding.position}: {finding.message}")
                self._count(self.beyond_help.setdefault(finding.rule, need), True)
            # The gaps of one finding are alternatives, so only the first is needed.
            for index, gap in enumerate(gaps):
                self._open(gap, finding.message, blocks and index == 0)
            if blocks and gaps and (role := gaps[0].key.removeprefix("record.")) in self.needed_of:
                self._open_holder(role)

    def ask_each_record(self) -> None:
        """In a batch, a value that differs between projects is asked of each record that cannot do without it."""
        for key, need in list(self.defaults.items()) if self.records > 1 else ():
            if need.blocks and key in default_keys() and default_keys()[key].of_one_project:
                del self.defaults[key]
                for number, name in need.blocks.items():
                    own = Need(self._reasons[number, key], {number: name}, {number: name})
                    self.by_record[name].setdefault(key, own)

    def _count(self, need: Need, blocks: bool) -> None:
        need.helps[self.records] = self._record
        if blocks:
            need.blocks[self.records] = self._record

    def _open(self, gap: Gap, reason: str, blocks: bool) -> None:
        if gap.key == "roles":
            # A role that the word list knows is lost because the target has none like it.
            if not fold(gap.name) or roles_in(gap.name, {}):
                return
            need = self.roles.setdefault(fold(gap.name), (gap.name, Need(reason)))[1]
        elif gap.key.startswith("agent."):
            agent = OpenAgent(gap.name, gap.agent_type, gap.agent_id)
            agent = self.agents.setdefault((agent.key, agent.type), agent)
            need = agent.needs.setdefault(gap.key.removeprefix("agent."), Need(reason))
        elif gap.key.startswith("record."):
            need = self.by_record[self._record].setdefault(gap.key.removeprefix("record."), Need(reason))
        else:
            need = self.defaults.setdefault(gap.key, Need(reason))
            if blocks:
                self._reasons.setdefault((self.records, gap.key), reason)
        if blocks and not need.blocks:
            need.reason = reason
        self._count(need, blocks)

    def _open_holder(self, role: str) -> None:
        """Ask for what the target needs of the leader or contact whom the supplement names."""
        key = self.needed_of[role]
        named = (self.supplement.defaults | self.supplement.settings).get(role, ())
        for entry in named:
            if not recognise(entry.value):
                reason = f"This is the {role} under [defaults], who needs an {key}."
                self._open(Gap(f"agent.{key}", entry.value, "person"), reason, True)
        if not named:
            reason = f"Whoever you name as {' or '.join(self.needed_of)} needs an entry like this."
            self._open(Gap(f"agent.{key}", "", "person"), reason, True)
