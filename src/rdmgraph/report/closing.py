"""The last lines in the terminal: what became of the records, and what to do next."""

from collections import Counter

import click

from rdmgraph.report.next_step import gaps_call
from rdmgraph.report.ranking import Tier
from rdmgraph.report.records import RecordResults, outcomes
from rdmgraph.report.totals import TargetTotals, Totals, counted
from rdmgraph.report.wrapping import cells, harmless, labelled, text_width, wrap, wrap_command

_NOUNS = {
    Tier.WARNING: "warning",
    Tier.REPAIR: "repair",
    Tier.DERIVED: "derivation",
    Tier.BOOKKEEPING: "bookkeeping field",
}


def closing_lines(totals: Totals, findings: Counter[Tier], last: RecordResults) -> list[str]:
    width = text_width(err=True)
    details = [counted(findings[tier], noun) for tier, noun in _NOUNS.items() if findings[tier]]
    rows = []
    if len(totals.targets) > 1:
        head = f"{_subject(totals, last)}{f', {totals.unreadable} unreadable' * bool(totals.unreadable)}:"
        column = max(map(cells, totals.targets)) + 4
        for target, each in totals.targets.items():
            text = f"{_outcomes(each.outcomes, totals, last, target)}. {_values(each)}."
            rows += labelled(f"  {target}", harmless(text), width, column)
    else:
        target, only = next(iter(totals.targets.items()), ("", TargetTotals()))
        counts = only.outcomes + Counter(unreadable=totals.unreadable)
        documents = f", {counts.total()} documents" * (1 < totals.records < counts.total())
        head = f"{_subject(totals, last)}{documents}: {_outcomes(counts, totals, last, target)}."
        details = [_values(only), *details] if target else details
    lines = [click.style(line, bold=True) for line in wrap(harmless(head), width, rest="  ")] + rows
    return lines + (wrap(f"{', '.join(details)}.", width) if details else [])


def next_lines(totals: Totals) -> list[str]:
    if not (call := gaps_call(totals)):
        return []
    width = text_width(err=True)
    advice = "Next: fill in the workbook that this writes, and convert again --with gaps.xlsx."
    return wrap(advice, width) + wrap_command(call, width, "  ")


def _subject(totals: Totals, last: RecordResults) -> str:
    if totals.records > 1:
        return f"{totals.records} records"
    formats = " → ".join(filter(None, [last.first.from_format, ", ".join(totals.targets)]))
    return f"{last.first.source} ({formats})" if formats else last.first.source


def _outcomes(counts: Counter[str], totals: Totals, last: RecordResults, target: str) -> str:
    if totals.records > 1 or counts.total() > 1:
        return ", ".join(f"{number} {word}" for word, number in outcomes(counts))
    output = last.targets[target][0].output
    return next(iter(counts)) + (f" to {output}" if output and target else "")


def _values(totals: TargetTotals) -> str:
    return f"{totals.carried} of {totals.read} values carried"
