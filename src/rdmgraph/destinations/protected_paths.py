"""Knows which paths are inputs and which is the report, so that no output takes their place."""

import os
from collections.abc import Iterable
from pathlib import Path

from rdmgraph.errors import RdmgraphError
from rdmgraph.io.crate_files import read_with
from rdmgraph.io.text_files import display


def real(path: str | os.PathLike[str]) -> Path:
    return Path(os.path.realpath(path))


def report_in_the_way(report: str | Path) -> RdmgraphError:
    return RdmgraphError(f"{display(report)}: The report would take the place of an output. Give it another name.")


class Guard:
    """`unread` are the run's own outputs. One that lies strictly inside an input folder is no input."""

    def __init__(
        self, inputs: Iterable[str | os.PathLike[str]], unread: Iterable[Path] = (), report: str | None = None
    ) -> None:
        self.inputs = {real(path) for each in inputs if each != "-" for path in read_with(Path(each))}
        self._unread = {real(each) for each in unread} - self.inputs
        self._report = report

    def is_input(self, path: Path) -> bool:
        if not os.path.lexists(path):
            return False
        target = real(path)
        for each in (target, *target.parents):
            if each in self._unread:
                return False
            if each in self.inputs:
                return True
        return False

    def check(self, path: Path) -> None:
        if self.is_input(path):
            raise RdmgraphError(f"{display(path)}: This is an input, and is never overwritten. Choose another output.")

    def check_output(self, path: Path) -> None:
        self.check(path)
        self.check_apart_from_report(path)

    def check_apart_from_report(self, path: Path) -> None:
        """In any letter case, since some file systems ignore it."""
        if self._report and Path(str(real(path)).casefold()).is_relative_to(str(real(self._report)).casefold()):
            raise report_in_the_way(self._report)
