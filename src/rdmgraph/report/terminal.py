"""The summary for the terminal. It keeps a few findings of each group, so it stays short whatever the batch."""

from collections import Counter
from dataclasses import replace
from itertools import zip_longest

from rdmgraph.provenance.cells import area_of
from rdmgraph.provenance.findings import Finding
from rdmgraph.report.closing import closing_lines, next_lines
from rdmgraph.report.listing import KEPT_FINDINGS, Listing
from rdmgraph.report.messages import finding_lines
from rdmgraph.report.ranking import Ranking, Tier
from rdmgraph.report.records import Gatherer, RecordResults
from rdmgraph.report.totals import Totals
from rdmgraph.report.wrapping import text_width, wrap
from rdmgraph.result import Result

_UNREADABLE_SHOWN = 5
# These name files, graphs or entries, so one example would not do. The number of each rule that is shown:
_NOTICES = {"output/": 10, "store/": 10, "rocrate/undescribed-files": 10, "rocrate/hidden-files": 10}
_OTHER_NOTICES_SHOWN, _LONGEST_NOTICE = 5, 1000


class Summary:
    """`statuses` counts results, of which a record has one for each target and document."""

    def __init__(self, quiet: bool = False) -> None:
        self.quiet = quiet
        self.statuses: Counter[str] = Counter()
        self._gatherer, self._totals, self._ranking = Gatherer(), Totals(), Ranking(KEPT_FINDINGS)
        self._unreadable: list[Finding] = []
        self._notices: dict[tuple[Tier, str], list[Finding]] = {}
        self._noticed: Counter[tuple[Tier, str]] = Counter()
        self._last: RecordResults | None = None

    def notice(self, finding: Finding) -> None:
        """Takes a finding about no one record, such as one on the output folder or a supplement."""
        key = Tier.BLOCKS if finding.kind == "violation" else Tier.WARNING, finding.rule
        most = next((n for start, n in _NOTICES.items() if finding.rule.startswith(start)), _OTHER_NOTICES_SHOWN)
        self._noticed[key] += 1
        if self._noticed[key] <= most:
            # A supplement's line says where, and a column that it passes over is no loss of a record.
            if finding.rule.startswith("supplement/") and key[0] == Tier.WARNING:
                finding = replace(finding, kind="warning", pointer=finding.pointer if area_of(finding.pointer) else "")
            self._notices.setdefault(key, []).append(finding)

    def add(self, result: Result) -> None:
        self.statuses[result.status] += 1
        for record in self._gatherer.add(result):
            self._count(record)

    def _count(self, record: RecordResults) -> None:
        findings, others, self._last = record.findings(), [], record
        self._totals.add(record, findings)
        for finding, targets in findings:
            if finding.rule.startswith(tuple(_NOTICES)):
                self.notice(finding)
            else:
                others.append((finding, targets))
        if not record.is_unreadable:
            self._ranking.add(others)
        elif len(self._unreadable) < _UNREADABLE_SHOWN:
            self._unreadable += record.first.findings[:1]

    def lines(self) -> list[str]:
        for record in self._gatherer.close():
            self._count(record)
        listing = Listing(self._ranking, self._totals)
        if self.quiet:
            return self._unreadable_lines() + self._notice_lines(Tier.BLOCKS) + listing.errors()
        sections = [self._unreadable_lines()]
        sections += [listing.section(tier, self._notice_lines(tier)) for tier in Tier if tier <= Tier.LOST]
        sections.append(self._closing(listing.is_complete))
        return [line for section in sections if section for line in ["", *section]][1:]

    def _unreadable_lines(self) -> list[str]:
        lines = [line for finding in self._unreadable for line in finding_lines(finding)]
        more = self._totals.unreadable - len(self._unreadable)
        return lines + (_plain(f"… and {more} more that cannot be read.") if more else [])

    def _notice_lines(self, tier: Tier) -> list[str]:
        lines = []
        for key, findings in self._notices.items():
            if key[0] != tier:
                continue
            for finding, following in zip_longest(findings, findings[1:]):
                if len(finding.message) > _LONGEST_NOTICE:
                    finding = replace(finding, message=f"{finding.message[:_LONGEST_NOTICE]}… --report lists all.")
                lines += finding_lines(finding, with_fix=following is None or following.fix != finding.fix)
            if self._noticed[key] > len(findings):
                lines += _plain(f"… and {self._noticed[key] - len(findings)} more like it. --report lists all.")
        return lines

    def _closing(self, is_complete: bool) -> list[str]:
        totals, findings = self._totals, self._ranking.findings
        if self._last is None or totals.records == totals.unreadable == 1:
            return []
        warnings = sum(count for (tier, _), count in self._noticed.items() if tier == Tier.WARNING)
        lines = closing_lines(totals, findings + Counter({Tier.WARNING: warnings}), self._last)
        if not is_complete:
            lines += _plain("--report FILE.html (or .json) lists every finding.")
        return lines + next_lines(totals)


def _plain(text: str) -> list[str]:
    return wrap(text, text_width(err=True), rest="  ")
