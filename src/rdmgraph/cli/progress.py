"""The progress bar of a batch, on a terminal."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Self

from rdmgraph.io.inputs import file_count
from rdmgraph.result import Result

if TYPE_CHECKING:
    from rich.progress import Progress

_FROM_RECORDS = 10
_BAR_WIDTH = 24


class ProgressBar:
    """Within the block, add each result. The bar appears at the tenth record, and leaves no trace.

    Its total is of files, since only reading them tells how many records they hold. `skip` is as for the run.
    """

    def __init__(self, inputs: Sequence[str], skip: Iterable[Path] = (), quiet: bool = False) -> None:
        self._inputs, self._skip = inputs, list(skip)
        self._is_shown = sys.stderr.isatty() and not quiet
        self._bar: Progress | None = None
        self._total: int | None = None
        self._files = self._records = 0
        self._last: Result | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()

    def watching(self, results: Iterable[Result]) -> Iterator[Result]:
        """The same results, each added on its way."""
        for result in results:
            self.add(result)
            yield result

    def add(self, result: Result) -> None:
        last, self._last = self._last, result
        is_new_file = last is None or last.source != result.source
        self._files += (1 + len(result.members)) * is_new_file
        if last is None or is_new_file or (last.number, last.base) != (result.number, result.base):
            self._records += 1
        if self._is_shown and self._records >= _FROM_RECORDS:
            self._show(is_within_file=bool(result.number or result.use.number))

    def _show(self, is_within_file: bool) -> None:
        bar = self._bar = self._bar or self._start()
        text, done = f"{self._records:,} records", self._files - is_within_file
        if self._total:
            # A file with an unusual name is not counted beforehand.
            self._total = max(self._total, self._files)
            text = f"{done:,}/{self._total:,} files" + (f", {text}" if self._records != done else "")
        bar.update(bar.task_ids[0], completed=done, total=self._total, description=text)

    def _start(self) -> "Progress":
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TimeElapsedColumn

        files = file_count(self._inputs, self._skip)
        # A bar that stands at 0 of 1 until the end says nothing.
        self._total = files if files != 1 else None
        columns = (BarColumn(_BAR_WIDTH), "{task.description}", TimeElapsedColumn())
        bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
        bar.add_task("", total=self._total)
        bar.start()
        return bar
