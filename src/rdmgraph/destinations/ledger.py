"""The marks of one output folder: which input each name belongs to, and what we wrote under it."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rdmgraph.destinations.marks import Mark, decoded, mark_of, marked_since, set_mark, start_marking
from rdmgraph.destinations.ownership import checksum, is_plain_file
from rdmgraph.io.atomic import atomic_file, naming
from rdmgraph.io.payloads import OWN_PREFIX

# It holds the marks where there are no extended attributes, and wherever the user has made it.
LEDGER = f"{OWN_PREFIX}outputs"


def listed_marks(folder: Path) -> dict[str, list[Mark]]:
    """By name. A run adds a line before it replaces a file, so a name may have several, and the last is the latest."""
    marks: dict[str, list[Mark]] = {}
    with suppress(OSError), (folder / LEDGER).open("rb") as stream:
        for mark in filter(None, map(decoded, stream)):
            marks.setdefault(mark.name, []).append(mark)
    return marks


class Ledger:
    """`marks` are those of earlier runs."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._path = folder, folder / LEDGER
        self.marks, self._since = listed_marks(folder), marked_since(folder)
        with suppress(OSError):
            for mark in filter(None, map(mark_of, folder.iterdir())):
                self.marks.setdefault(mark.name, []).insert(0, mark)

    @property
    def has_records(self) -> bool:
        """Whether a run has named outputs here after its inputs."""
        return any(marks[-1].source for marks in self.marks.values())

    def predates_marks(self, path: Path) -> bool:
        return self._since is None or path.stat().st_mtime_ns < self._since

    def add(self, mark: Mark, target: Path | int) -> None:
        """`target` is the crate's folder, or the open file that is about to take the name."""
        if not is_plain_file(self._path) and set_mark(target, mark):
            start_marking(self.folder)
            return
        with naming(self._path), _locked(self.folder):
            if self._path.is_symlink():
                self._path.unlink()
            with self._path.open("ab") as stream:
                stream.write(mark.encoded() + b"\n")

    def tidy(self) -> None:
        """Keep one line for each output that is still there."""
        if not is_plain_file(self._path):
            return
        with naming(self._path), _locked(self.folder):
            listed = listed_marks(self.folder)
            with atomic_file(self._path) as stream:
                for name in sorted(listed):
                    if os.path.lexists(self.folder / name):
                        stream.write(_current(self.folder / name, listed[name]).encoded() + b"\n")


def _current(path: Path, marks: list[Mark]) -> Mark:
    found = checksum(path) if len(set(marks)) > 1 else ""
    return next((mark for mark in reversed(marks) if mark.checksum == found), marks[-1])


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Several commands may write into one folder at once. Where there are no locks, they take their chance."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield
    finally:
        os.close(handle)
