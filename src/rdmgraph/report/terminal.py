"""The summary for the terminal. It keeps one example of each rule, so it stays short whatever the batch."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import zip_longest

import click

from rdmgraph.provenance.cells import area_of
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_LABELS = {"violation": ("error", "red"), "warning": ("warning", "yellow"), "lost": ("lost", "magenta")}
_NOUNS = {"warning": "warning", "repair": "repair", "derived": "derivation"}
# How many groups of each kind are shown: for one record, and for a batch.
_SHOWN = {"violation": (12, 5), "warning": (4, 2), "lost": (4, 2)}
_UNREADABLE_SHOWN = _CELLS_SHOWN = 5
# These name files or graphs, so one example would not do.
_NOTICES = ("output/", "store/", "rocrate/undescribed-files", "rocrate/hidden-files")
_NOTICES_SHOWN, _LONGEST_NOTICE = 10, 1000


def harmless(text: str) -> str:
    """Users' text cannot move the cursor or change colours."""
    return _CONTROL.sub("\ufffd", text)


@dataclass
class _Group:
    example: Finding
    findings: int = 0
    records: int = 0
    cells: list[str] = field(default_factory=list)

    def others(self) -> str:
        """Of one record."""
        cells = ", ".join(self.cells[:_CELLS_SHOWN] + ["…"] * (len(self.cells) > _CELLS_SHOWN))
        return f" ({self.findings - 1} more like it{cells and f': {harmless(cells)}'})" if self.findings > 1 else ""


class Summary:
    def __init__(self, quiet: bool = False) -> None:
        self.quiet = quiet
        self.statuses: Counter[str] = Counter()
        self._kinds: Counter[str] = Counter()
        self._groups: dict[tuple[str, str], _Group] = {}
        self._unreadable: list[Finding] = []
        self._notices: dict[str, list[Finding]] = {}
        self._noticed: Counter[str] = Counter()
        self._read = self._carried = self._drafts = 0
        self._last: Result | None = None

    def notice(self, finding: Finding) -> None:
        self._noticed[finding.rule] += 1
        if self._noticed[finding.rule] <= _NOTICES_SHOWN and (finding.kind == "violation" or not self.quiet):
            self._notices.setdefault(finding.rule, []).append(finding)

    def add(self, result: Result) -> None:
        self.statuses[result.status] += 1
        previous, self._last = self._last, result
        for finding in result.findings:
            if finding.rule.startswith(_NOTICES):
                self.notice(finding)
        if result.status == "unreadable":
            self._unreadable += result.findings[:1] if len(self._unreadable) < _UNREADABLE_SHOWN else []
            return
        self._drafts += result.status == "invalid" and result.document is not None
        # The crates of a distributed collection all have the counts of the one record that they come from.
        if not (result.part and previous and (previous.source, previous.base) == (result.source, result.base)):
            self._read, self._carried = self._read + result.values_read, self._carried + result.values_carried
        self._kinds.update(finding.kind for finding in result.findings)
        grouped = [each for each in result.findings if each.kind in _LABELS and not each.rule.startswith(_NOTICES)]
        for key, count in Counter((each.kind, each.rule) for each in grouped).items():
            example, *others = (each for each in grouped if (each.kind, each.rule) == key)
            cells = dict.fromkeys(each.pointer for each in others if area_of(each.pointer))
            group = self._groups.setdefault(key, _Group(example, cells=list(cells)))
            group.findings, group.records = group.findings + count, group.records + 1

    def lines(self) -> list[str]:
        batch = self.statuses.total() > 1
        lines = [line for finding in self._unreadable for line in _finding(finding, "")]
        if self.statuses["unreadable"] > len(self._unreadable):
            lines.append(f"… and {self.statuses['unreadable'] - len(self._unreadable)} more that cannot be read.")
        hidden = 0
        for kind in ["violation"] if self.quiet else _SHOWN:
            groups = [group for (each, _), group in self._groups.items() if each == kind]
            groups.sort(key=lambda group: (_precedence(group.example.rule), -group.records))
            shown = groups[: _SHOWN[kind][batch]]
            hidden += len(groups) - len(shown)
            for group in shown:
                count = f" ({_counted(group.records, 'record')})" if batch else group.others()
                lines += _finding(group.example, count, with_fix=kind == "violation" or not batch)
        lines += self._notice_lines()
        return lines if self.quiet else lines + self._closing(hidden)

    def _notice_lines(self) -> list[str]:
        lines = []
        for rule, findings in self._notices.items():
            for finding, following in zip_longest(findings, findings[1:]):
                if len(finding.message) > _LONGEST_NOTICE:
                    finding = replace(finding, message=f"{finding.message[:_LONGEST_NOTICE]}… --report lists all.")
                lines += _finding(finding, "", with_fix=following is None or following.fix != finding.fix)
            if self._noticed[rule] > len(findings):
                lines.append(f"… and {self._noticed[rule] - len(findings)} more like it. --report lists all.")
        return lines

    def _closing(self, hidden: int) -> list[str]:
        result, statuses = self._last, self.statuses
        if result is None or statuses.total() == statuses["unreadable"] == 1:
            return []
        converting = result.to_format is not None
        counts = {
            "written": statuses["written"],
            "valid": statuses["valid"],
            "written as draft": self._drafts,
            "not written" if converting else "invalid": statuses["invalid"] - self._drafts,
            **{status: statuses[status] for status in ("removed", "not removed", "unreadable")},
        }
        if statuses.total() == 1:
            where = f" to {result.output}" if result.output and converting else ""
            formats = f"{result.from_format} → {result.to_format}" if converting else result.from_format
            subject = f"{result.source} ({formats})" if formats else result.source
            line = f"{subject}: {next(word for word, n in counts.items() if n)}{where}."
        else:
            line = f"{statuses.total()} records: {', '.join(f'{n} {word}' for word, n in counts.items() if n)}."
        details = [_counted(self._kinds[kind], noun) for kind, noun in _NOUNS.items() if self._kinds[kind]]
        if converting:
            details.insert(0, f"{self._carried} of {self._read} values carried")
        lines = [click.style(harmless(line), bold=True) + (f" {', '.join(details)}." if details else "")]
        # No supplement helps a record that a triple store refused.
        if converting and any(kind == "violation" and rule != "not-loaded" for kind, rule in self._groups):
            inputs = harmless(result.source) if statuses.total() == 1 else "INPUT"
            lines.append(f"Next: `rdmgraph gaps {inputs} --to {result.to_format}` prints a supplement to fill in.")
        if hidden or self._kinds.total() > len(self._groups) + self._noticed.total():
            lines.append("--report FILE.html (or .json) lists every finding.")
        return lines


def _precedence(rule: str) -> int:
    """Slips in a workbook's cells come first, since they often cause the rest. What is to be expected comes last."""
    return {"no-home": 2, "workbook/ignored": 3}.get(rule, 0 if rule.startswith("workbook/") else 1)


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _finding(finding: Finding, count: str, with_fix: bool = True) -> list[str]:
    word, colour = _LABELS[finding.kind]
    pointer = f"  {finding.pointer}" if finding.pointer.startswith("/") else ""
    line = f"{harmless(finding.position + pointer)}  {click.style(word, fg=colour)}  {harmless(finding.message)}{count}"
    return [line, *([f"    {harmless(finding.fix)}"] if finding.fix and with_fix else [])]
