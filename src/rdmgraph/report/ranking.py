"""The one order of findings, for the terminal and the HTML report: by what the user should look at first."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum

from rdmgraph.provenance.findings import Finding
from rdmgraph.report.fields import field_of

NO_HOME = "no-home"
# An input may have any number of keys. Past this many groups, further fields share one.
_MOST_GROUPS = 2000


class Tier(IntEnum):
    BLOCKS, WARNING, MENDABLE, LOST, REPAIR, DERIVED, BOOKKEEPING = range(7)


TITLES = {
    Tier.BLOCKS: "Errors",
    Tier.WARNING: "Warnings",
    Tier.MENDABLE: "Lost, but a supplement would mend it",
    Tier.LOST: "Lost, by field",
    Tier.REPAIR: "Repairs",
    Tier.DERIVED: "Derived values",
    Tier.BOOKKEEPING: "Bookkeeping",
}
_TIERS = {"violation": Tier.BLOCKS, "warning": Tier.WARNING, "repair": Tier.REPAIR, "derived": Tier.DERIVED}


def tier_of(finding: Finding) -> Tier:
    if finding.rule == "bookkeeping":
        return Tier.BOOKKEEPING
    return _TIERS.get(finding.kind, Tier.MENDABLE if finding.gaps else Tier.LOST)


@dataclass(eq=False)
class Group:
    """Findings of one rule. Losses that nothing mends are also of one field, which `field` then names.

    `members` are the first of them with their targets, and `targets` counts the records of each.
    """

    tier: Tier
    field: str
    first_record: int
    members: list[tuple[Finding, list[str]]]
    targets: Counter[str]
    fields: Counter[str]
    findings: int = 0
    records: int = 0

    @property
    def example(self) -> Finding:
        return self.members[0][0]

    def scope(self, all_targets: Iterable[str]) -> str:
        """The targets that it is about, unless it is about all of them alike."""
        if any(count != self.records for count in self.targets.values()):
            return ", ".join(f"{target} {count}" for target, count in self.targets.items())
        return "" if self.targets.keys() >= set(all_targets) else ", ".join(self.targets)


@dataclass
class Ranking:
    """Counts the findings of any number of records, and keeps `kept` of each group."""

    kept: int
    findings: Counter[Tier] = field(default_factory=Counter)
    _groups: dict[tuple[Tier, str, str], Group] = field(default_factory=dict)

    def add(self, findings: Iterable[tuple[Finding, list[str]]], record: int = 0) -> None:
        """Takes all findings of one record."""
        touched: dict[tuple[Tier, str, str], dict[str, None]] = {}
        for finding, targets in findings:
            tier, name = tier_of(finding), field_of(finding.pointer)
            key = tier, finding.rule, name if tier in (Tier.LOST, Tier.BOOKKEEPING) else ""
            if key[2] and key not in self._groups and len(self._groups) >= _MOST_GROUPS:
                key = tier, finding.rule, "(further fields)"
            if key not in self._groups:
                self._groups[key] = Group(tier, key[2], record, [], Counter(), Counter())
            group = self._groups[key]
            group.findings += 1
            self.findings[tier] += 1
            if name in group.fields or len(group.fields) < _MOST_GROUPS:
                group.fields[name] += 1
            if len(group.members) < self.kept:
                group.members.append((finding, targets))
            touched.setdefault(key, {}).update(dict.fromkeys(targets))
        for key, its_targets in touched.items():
            self._groups[key].records += 1
            self._groups[key].targets.update(iter(its_targets))

    def groups(self, tier: Tier) -> list[Group]:
        return sorted((each for each in self._groups.values() if each.tier == tier), key=_rank)


def _rank(group: Group) -> tuple[int, ...]:
    """Slips in a workbook's cells come first, since they often cause the rest. What is to be expected comes last."""
    rule = group.example.rule
    precedence = 2 if rule == "workbook/ignored" else 0 if rule.startswith("workbook/") else 1
    losses = group.findings if group.example.kind == "lost" else 0
    return precedence, -group.records, rule == NO_HOME, -group.targets.total(), -losses
