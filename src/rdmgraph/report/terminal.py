"""The summary for the terminal. It keeps a few findings of each group, so it stays short whatever the batch."""

from collections import Counter
from dataclasses import replace
from itertools import zip_longest

import click

from rdmgraph.provenance.cells import area_of
from rdmgraph.provenance.findings import Finding
from rdmgraph.report.closing import closing_lines, next_lines
from rdmgraph.report.messages import finding_lines
from rdmgraph.report.ranking import NO_HOME, Group, Ranking, Tier
from rdmgraph.report.records import Gatherer, RecordResults
from rdmgraph.report.totals import Totals, counted
from rdmgraph.report.wrapping import harmless, labelled, text_width, wrap
from rdmgraph.result import Result

__all__ = ["Summary", "harmless"]

# How many groups are shown: if nothing blocks, and if something does, which should then stay on the screen.
_SHOWN = {Tier.BLOCKS: (0, 12), Tier.WARNING: (4, 2), Tier.MENDABLE: (3, 2), Tier.LOST: (2, 0)}
_FIELDS_SHOWN = (5, 3)
_HEADINGS = {Tier.MENDABLE: "Lost, but a supplement would mend it", Tier.LOST: "Lost, by field"}
_UNREADABLE_SHOWN = _CELLS_SHOWN = 5
# These name files, graphs or entries, so one example would not do. The number of each rule that is shown:
_NOTICES = {"output/": 10, "store/": 10, "rocrate/undescribed-files": 10, "rocrate/hidden-files": 10}
_OTHER_NOTICES_SHOWN, _LONGEST_NOTICE = 5, 1000


class Summary:
    """`statuses` counts results, of which a record has one for each target and document."""

    def __init__(self, quiet: bool = False) -> None:
        self.quiet = quiet
        self.statuses: Counter[str] = Counter()
        self._gatherer, self._totals, self._ranking = Gatherer(), Totals(), Ranking(kept=_CELLS_SHOWN + 2)
        self._unreadable: list[Finding] = []
        self._notices: dict[tuple[Tier, str], list[Finding]] = {}
        self._noticed: Counter[tuple[Tier, str]] = Counter()
        self._last: RecordResults | None = None
        self._shown_in_full = 0

    def notice(self, finding: Finding) -> None:
        """Takes a finding about no one record, such as one on the output folder or a supplement."""
        key = Tier.BLOCKS if finding.kind == "violation" else Tier.WARNING, finding.rule
        most = next((n for start, n in _NOTICES.items() if finding.rule.startswith(start)), _OTHER_NOTICES_SHOWN)
        self._noticed[key] += 1
        if self._noticed[key] <= most:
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
        self._shown_in_full = 0
        errors = self._unreadable_lines() + self._section(Tier.BLOCKS)
        if self.quiet:
            return errors
        sections = [errors, *map(self._section, (Tier.WARNING, Tier.MENDABLE, Tier.LOST)), self._closing()]
        return [line for section in sections if section for line in ["", *section]][1:]

    def _unreadable_lines(self) -> list[str]:
        lines = [line for finding in self._unreadable for line in finding_lines(finding)]
        more = self._totals.unreadable - len(self._unreadable)
        return lines + (_plain(f"… and {more} more that cannot be read.") if more else [])

    def _section(self, tier: Tier) -> list[str]:
        groups, is_blocked = self._ranking.groups(tier), bool(self._ranking.findings[Tier.BLOCKS])
        if tier == Tier.LOST:
            # A loss with a reason of its own is shown in full, once for each reason.
            reasons = {each.example.rule: each for each in reversed(groups) if each.example.rule != NO_HOME}
            shown = [each for each in groups if reasons.get(each.example.rule) is each][: _SHOWN[tier][is_blocked]]
            listed = [each for each in groups if each not in shown][: _FIELDS_SHOWN[is_blocked]]
        else:
            shown, listed = groups[: _SHOWN[tier][is_blocked]], []
        self._shown_in_full += len(shown)
        lines = self._notice_lines(tier) + [line for group in shown for line in self._group_lines(group)]
        lines += self._field_lines(listed)
        if more := len(groups) - len(shown) - len(listed):
            lines += _plain(f"… and {counted(more, 'more field' if tier == Tier.LOST else 'more kind')}.")
        heading = _plain(_HEADINGS[tier]) if groups and tier in _HEADINGS else []
        return [click.style(line, bold=True) for line in heading] + lines

    def _group_lines(self, group: Group) -> list[str]:
        is_batch, scope = self._totals.records > 1, group.scope(self._totals.targets)
        note = "; ".join(filter(None, [counted(group.records, "record") if is_batch else _others(group), scope]))
        # In a batch, and for a loss, the workbook is the way to give what a supplement can.
        is_for_workbook = group.example.gaps and (is_batch or group.tier == Tier.MENDABLE)
        return finding_lines(group.example, note, with_fix=self.quiet or not is_for_workbook)

    def _field_lines(self, groups: list[Group]) -> list[str]:
        is_batch = self._totals.records > 1
        counts = [counted(each.records, "record") if is_batch else f"{each.findings}×" for each in groups]
        lines, widest = [], max(map(len, counts), default=0)
        for count, group in zip(counts, groups, strict=True):
            reason = "no place" if group.example.rule == NO_HOME else group.example.rule
            note = "; ".join(filter(None, [reason, group.scope(self._totals.targets)]))
            text = harmless(f"{group.field}  ({note})")
            lines += labelled(f"  {count:>{widest}}", text, text_width(err=True), widest + 4)
        return lines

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

    def _closing(self) -> list[str]:
        totals, findings = self._totals, self._ranking.findings
        if self._last is None or totals.records == totals.unreadable == 1:
            return []
        warnings = sum(count for (tier, _), count in self._noticed.items() if tier == Tier.WARNING)
        lines = closing_lines(totals, findings + Counter({Tier.WARNING: warnings}), self._last)
        if findings.total() > self._shown_in_full:
            lines += _plain("--report FILE.html (or .json) lists every finding.")
        return lines + next_lines(totals)


def _plain(text: str) -> list[str]:
    return wrap(text, text_width(err=True), rest="  ")


def _others(group: Group) -> str:
    """The further findings of one record's group."""
    cells = list(dict.fromkeys(each.pointer for each, _ in group.members[1:] if area_of(each.pointer)))
    named = ", ".join(cells[:_CELLS_SHOWN] + ["…"] * (len(cells) > _CELLS_SHOWN))
    return f"{group.findings - 1} more like it{named and f': {named}'}" if group.findings > 1 else ""
