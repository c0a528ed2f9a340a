"""Gives each record its name in an output folder, whether or not it is written, so that none passes to another."""

import os
import re
from pathlib import Path

from rdmgraph.destinations.ledger import Ledger
from rdmgraph.destinations.marks import Mark
from rdmgraph.destinations.ownership import checksum
from rdmgraph.destinations.protected_paths import Guard, real
from rdmgraph.result import Result

_LONGEST_STEM = 200
_BY_LOCATION = re.compile(r"/at/[0-9a-f]{16}/$")


def short(stem: str) -> str:
    return stem.encode()[:_LONGEST_STEM].decode(errors="ignore")


def _identity(result: Result) -> str:
    if not result.base or _BY_LOCATION.search(result.base):
        return ""
    return checksum(f"{result.base.split('/')[-3:]}{result.part}".encode())[:16]


class Names:
    """Records of one file are numbered, and no name is given twice, in any letter case."""

    def __init__(self, suffix: str, ledger: Ledger, guard: Guard) -> None:
        self._suffix, self._folder, self._guard = suffix, real(ledger.folder), guard
        self._earlier = {name.casefold(): marks[-1] for name, marks in ledger.marks.items() if marks[-1].source}
        self._known: dict[tuple[str, str], list[Mark]] = {}
        for mark in sorted(self._earlier.values(), key=lambda each: (len(each.name), each.name)):
            for key in filter(None, (mark.source, mark.identity)):
                self._known.setdefault((mark.wanted, key), []).append(mark)
        self._taken: set[str] = set()
        self._numbers: dict[str, int] = {}

    def claim(self, result: Result) -> Mark:
        stem = short(result.stem) + (f"-{result.number}" if result.number else "")
        first = result.part or (f"{stem}-1" if result.has_siblings else stem)
        mark = Mark("", "", first + self._suffix, self._source(result), _identity(result))
        known = (each.name for key in (mark.source, mark.identity) for each in self._known.get((mark.wanted, key), ()))
        name = next((each for each in known if self._is_free(each, mark)), mark.wanted)
        while not self._is_free(name, mark):
            number = self._numbers[mark.wanted] = self._numbers.get(mark.wanted, 1) + 1
            name = f"{first.removesuffix('-1') if result.has_siblings else first}-{number}{self._suffix}"
        self._taken.add(name.casefold())
        return mark._replace(name=name)

    def _is_free(self, name: str, claimant: Mark) -> bool:
        """An earlier run's name goes to another input only if that may be the same record, which has moved."""
        owner = self._earlier.get(name.casefold())
        if name.casefold() in self._taken:
            return False
        if owner is None or owner.source == claimant.source:
            return True
        if self._guard.is_input(self._folder / owner.source):
            return False
        return owner.identity == claimant.identity or not os.path.lexists(self._folder / owner.name)

    def _source(self, result: Result) -> str:
        """The input's file: for a crate in a zip, the zip."""
        if result.source.startswith("<"):
            return result.source
        path = real(result.source)
        path = next((each for each in (path, *path.parents) if os.path.isfile(each)), path)  # noqa: PTH113 (never raises)
        try:
            return Path(os.path.relpath(path, self._folder)).as_posix()
        except ValueError:
            return path.as_posix()
