"""What a run comes to: its records, and for each target the documents and values."""

from collections import Counter
from dataclasses import dataclass, field

from rdmgraph.provenance.findings import Finding
from rdmgraph.report.records import RecordResults, outcome


@dataclass
class TargetTotals:
    outcomes: Counter[str] = field(default_factory=Counter)
    read: int = 0
    carried: int = 0


@dataclass
class Totals:
    """A record that cannot be read counts once, and for no target."""

    records: int = 0
    unreadable: int = 0
    targets: dict[str, TargetTotals] = field(default_factory=dict)
    supplement_helps: bool = False

    def add(self, record: RecordResults, findings: list[tuple[Finding, list[str]]]) -> None:
        self.records += 1
        if record.is_unreadable:
            self.unreadable += 1
            return
        self.supplement_helps |= any(finding.gaps and any(targets) for finding, targets in findings)
        for target, results in record.targets.items():
            totals = self.targets.setdefault(target, TargetTotals())
            totals.outcomes.update(map(outcome, results))
            # The documents of one record all have its counts.
            totals.read += results[0].values_read
            totals.carried += results[0].values_carried


def counted(number: int, noun: str) -> str:
    ending = "es" if noun.endswith("s") else "s"
    return f"{number} {noun}{ending * (number != 1)}"
