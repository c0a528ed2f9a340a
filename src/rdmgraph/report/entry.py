"""One record as the HTML report shows it: its findings in groups, its inputs once, and each target's output."""

from collections import Counter
from dataclasses import dataclass, field

from rdmgraph.provenance.findings import Finding
from rdmgraph.report.fates import by_cell, classes_of, fates_of, shares_of
from rdmgraph.report.marked_sheets import MarkedBook, marked_book
from rdmgraph.report.marked_text import Marked, excerpt, marked
from rdmgraph.report.ranking import Ranking, Tier, tier_of
from rdmgraph.report.records import RecordResults, outcome, outcomes
from rdmgraph.report.shown_output import ShownOutput, shown_outputs
from rdmgraph.result import Origin, Result

# Of one group of one record. The JSON report has them all.
LISTED_FINDINGS = 200


@dataclass
class Target:
    name: str
    results: list[Result]
    fates: list[dict[str, str]]

    @property
    def outcomes(self) -> list[tuple[str, int]]:
        return outcomes(Counter(map(outcome, self.results)))

    @property
    def shares(self) -> Counter[str]:
        return sum(map(shares_of, self.results[0].origins, self.fates), Counter())

    @property
    def outputs(self) -> list[ShownOutput]:
        return list(shown_outputs(self.results))


@dataclass
class Entry:
    number: int
    record: RecordResults
    findings: list[tuple[Finding, list[str]]]
    ranking: Ranking = field(default_factory=lambda: Ranking(LISTED_FINDINGS))
    targets: list[Target] = field(default_factory=list)
    inputs: list[Marked | MarkedBook] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.ranking.add(self.findings)
        for name, results in self.record.targets.items():
            self.targets.append(Target(name, results, [fates_of(each, results[0]) for each in results[0].origins]))

    @property
    def name(self) -> str:
        first = self.record.first
        return f"{first.source} #{first.number}" if first.number else first.source

    @property
    def origins(self) -> list[Origin]:
        return next((results[0].origins for results in self.record.targets.values() if results[0].origins), [])

    def mark_inputs(self, repeated: set[str]) -> None:
        """Of the inputs that are named as repeated, only the record's own values are shown."""
        findings = sorted((each for each, _ in self.findings if tier_of(each) != Tier.BOOKKEEPING), key=tier_of)
        for index, origin in enumerate(self.origins):
            fates = [target.fates[index] if target.fates else {} for target in self.targets]
            if origin.sheets:
                self.inputs.append(marked_book(origin, classes_of(list(map(by_cell, fates))), findings))
            else:
                self.inputs.append(
                    (excerpt if origin.name in repeated else marked)(origin, classes_of(fates), findings)
                )

    def anchor(self, finding: Finding) -> str:
        """The id of the finding's line or cell, if that is shown."""
        for index, shown in enumerate(self.inputs):
            if shown.name == finding.source and (own := shown.anchor(finding)):
                return f"r{self.number}-{index}-{own}"
        return ""
