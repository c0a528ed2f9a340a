"""The first groups of each tier, as the terminal lists them."""

import click

from rdmgraph.provenance.cells import area_of
from rdmgraph.report.messages import finding_lines, place_of
from rdmgraph.report.ranking import NO_HOME, TITLES, Group, Ranking, Tier
from rdmgraph.report.totals import Totals, counted
from rdmgraph.report.wrapping import cells, harmless, labelled, text_width, with_note, wrap

# How many groups are shown: if nothing blocks, and if something does, which should then stay on the screen.
_SHOWN = {Tier.WARNING: (4, 2), Tier.MENDABLE: (3, 2), Tier.LOST: (2, 0)}
_FIELDS_SHOWN = (5, 3)
_ERRORS_SHOWN, _ERRORS_OF_A_BATCH = 12, 5
_CELLS_SHOWN = 5
# The example, the cells, and one to tell that there are more.
KEPT_FINDINGS = _CELLS_SHOWN + 2


class Listing:
    def __init__(self, ranking: Ranking, totals: Totals) -> None:
        self._ranking, self._totals, self._width = ranking, totals, text_width(err=True)
        self._is_batch, self._is_blocked = totals.records > 1, bool(ranking.findings[Tier.BLOCKS])
        self._column = len(counted(totals.records, "record")) + 4

    @property
    def is_complete(self) -> bool:
        return self._ranking.findings.total() == sum(len(self._in_full(tier)) for tier in Tier if tier <= Tier.LOST)

    def errors(self) -> list[str]:
        """For a quiet run, which has no closing advice, and so gives each fix."""
        groups = self._ranking.groups(Tier.BLOCKS)
        lines = [line for each in groups[:_ERRORS_SHOWN] for line in finding_lines(each.example, self._note(each))]
        more = len(groups[_ERRORS_SHOWN:])
        return lines + (wrap(f"… and {counted(more, 'more kind')}.", self._width) if more else [])

    def section(self, tier: Tier, notices: list[str]) -> list[str]:
        groups, shown = self._ranking.groups(tier), self._in_full(tier)
        if not groups and not notices:
            return []
        fields = [each for each in groups if each.field and each not in shown][: _FIELDS_SHOWN[self._is_blocked]]
        count, noun = len(shown) + len(fields), "fields" if tier == Tier.LOST else "kinds"
        heading = [click.style(line, bold=True) for line in wrap(TITLES[tier], self._width)]
        lines = with_note(heading, f"{count} of {len(groups)} {noun}" * (count < len(groups)), self._width, "")
        lines += notices
        in_full = self._of_batch if self._is_batch else self._of_record
        for group in sorted(shown + fields, key=groups.index):
            lines += in_full(group) if group in shown else self._field(group)
        return lines

    def _in_full(self, tier: Tier) -> list[Group]:
        groups = self._ranking.groups(tier)
        if tier == Tier.BLOCKS:
            return groups[: _ERRORS_OF_A_BATCH if self._is_batch else _ERRORS_SHOWN]
        if tier == Tier.LOST:
            # A reason is spelt out once. That there is no place needs no sentence.
            first = {each.example.rule: each for each in reversed(groups) if each.example.rule != NO_HOME}
            groups = [each for each in groups if first.get(each.example.rule) is each]
        return groups[: _SHOWN[tier][self._is_blocked]]

    def _note(self, group: Group) -> str:
        count = counted(group.records, "record") if self._is_batch else _others(group)
        return "; ".join(filter(None, [count, group.scope(self._totals.targets)]))

    def _of_record(self, group: Group) -> list[str]:
        return finding_lines(group.example, self._note(group), with_fix=group.tier != Tier.MENDABLE)

    def _of_batch(self, group: Group) -> list[str]:
        """The count comes first. What a supplement can give needs no fix here, since the workbook asks for it."""
        example, scope, margin = group.example, group.scope(self._totals.targets), " " * self._column
        lines = self._row(group, f"{scope}: {example.message}" if scope else example.message)
        if example.fix and not example.gaps and group.tier == Tier.BLOCKS:
            lines += wrap(harmless(example.fix), self._width, margin, margin)
        if group.tier != Tier.MENDABLE:
            # A file and line that are not broken can be clicked.
            margin = margin[: max(2, self._width - cells(example.position))]
            place = wrap("e.g. " * (group.records > 1) + place_of(example), self._width, margin, margin)
            lines += [click.style(line, dim=True) for line in place if line.strip() != "e.g."]
        return lines

    def _field(self, group: Group) -> list[str]:
        reason = "not carried" if group.example.rule == NO_HOME else group.example.rule
        note = "; ".join(filter(None, [reason, group.scope(self._totals.targets)]))
        return with_note(self._row(group, group.field), note, self._width, "    ")

    def _row(self, group: Group, text: str) -> list[str]:
        if not self._is_batch:
            return labelled(f"{group.findings:>4}×", harmless(text), self._width, 7)
        count = counted(group.records, "record") + " " * (group.records == 1)
        return labelled(count.rjust(self._column - 2), harmless(text), self._width, self._column)


def _others(group: Group) -> str:
    """The further findings of one record's group."""
    cells = list(dict.fromkeys(each.pointer for each, _ in group.members[1:] if area_of(each.pointer)))
    named = ", ".join(cells[:_CELLS_SHOWN] + ["…"] * (len(cells) > _CELLS_SHOWN))
    return f"{group.findings - 1} more like it{named and f': {named}'}" if group.findings > 1 else ""
