"""Sends each result to the summary, the report file and the progress bar."""

import os
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from types import TracebackType
from typing import Protocol, Self

import click

from rdmgraph.cli.progress import ProgressBar
from rdmgraph.destinations.named_files import check_report
from rdmgraph.destinations.ownership import IN_THE_WAY
from rdmgraph.destinations.protected_paths import Guard, real
from rdmgraph.io.atomic import atomic_file
from rdmgraph.io.own_reports import is_report
from rdmgraph.provenance.findings import Finding
from rdmgraph.report.json_report import JsonReport
from rdmgraph.report.terminal import Summary
from rdmgraph.result import Result


class _Report(Protocol):
    def add(self, result: Result) -> None: ...

    def close(self, findings: list[Finding]) -> None: ...


def is_html(report: str | None) -> bool:
    return (report or "").lower().endswith((".html", ".htm"))


def without_report(inputs: tuple[str, ...], report: str | None) -> tuple[tuple[str, ...], list[Path]]:
    """The inputs without the last run's report, which *.json brings in; and its path, if it is free for a report."""
    if not report or (os.path.lexists(report) and not is_report(Path(report))):
        return inputs, []
    return tuple(each for each in inputs if real(each) != real(report)) or inputs, [Path(report)]


class Reporting:
    """Leaving the block prints the summary. A run that was cut short leaves no report file."""

    def __init__(
        self, report: str | None, quiet: bool, guard: Guard, inputs: Sequence[str], skip: Iterable[Path] = ()
    ) -> None:
        self.summary = Summary(quiet)
        self._path, self._guard = report, guard
        self._stack = ExitStack()
        self._findings: list[Finding] = []
        self._is_blocked = False
        self._report: _Report | None = None
        self._unfinished: str | None = None
        self._progress = ProgressBar(inputs, skip, quiet)

    def __enter__(self) -> Self:
        if self._path:
            self._guard.check(Path(self._path))
            check_report(Path(self._path))
            stream = self._stack.enter_context(atomic_file(Path(self._path)))
            self._unfinished = stream.name if Path(stream.name) != Path(self._path) else None
            if is_html(self._path):
                from rdmgraph.report.html import HtmlReport

                self._report = HtmlReport(stream)
            else:
                self._report = JsonReport(stream)
        self._stack.enter_context(self._progress)
        return self

    def add(self, result: Result | Finding) -> None:
        """A finding by itself is about the supplement, the output folder or the store."""
        if isinstance(result, Finding):
            self._findings.append(result)
            self.summary.notice(result)
            return
        self._is_blocked |= any(finding.rule == IN_THE_WAY for finding in result.findings[:1])
        self.summary.add(result)
        if self._report:
            self._report.add(result)
            self._keep_fresh()
        self._progress.add(result)

    def _keep_fresh(self) -> None:
        """An unfinished file that lies idle in an output folder is taken for that of a killed run."""
        if self._unfinished:
            with suppress(OSError):
                os.utime(self._unfinished)

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, at: TracebackType | None) -> None:
        if error is not None:
            self._stack.__exit__(kind, error, at)
            return
        with self._stack:
            if self._report:
                self._report.close(self._findings)
        for line in self.summary.lines():
            click.echo(line, err=True)

    @property
    def exit_code(self) -> int:
        statuses = self.summary.statuses
        if statuses["unreadable"] or self._is_blocked:
            return 2
        is_incomplete = statuses["not removed"] or any(finding.kind == "violation" for finding in self._findings)
        return 1 if statuses["invalid"] or is_incomplete else 0
