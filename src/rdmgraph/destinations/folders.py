"""An output folder: documents or crates under their inputs' names, or one crate by itself."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from rdmgraph.destinations.crates import CrateFolder
from rdmgraph.destinations.documents import encoded
from rdmgraph.destinations.ledger import Ledger
from rdmgraph.destinations.marks import Mark
from rdmgraph.destinations.names import Names
from rdmgraph.destinations.ownership import (
    IN_THE_WAY,
    InTheWay,
    Leftovers,
    Standing,
    Sweeper,
    checksum,
    in_the_way,
    is_plain_file,
)
from rdmgraph.destinations.protected_paths import Guard
from rdmgraph.destinations.resemblance import resembles_output
from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.formats.writer import Writer
from rdmgraph.io.atomic import atomic_file, unfinished
from rdmgraph.io.crate_files import CRATE_FILES
from rdmgraph.io.text_files import display
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result


class OutputFolder:
    """Documents end in `suffix`. Without one, each is a folder with the writer's `folder_file` in it."""

    def __init__(self, path: Path, writer: Writer, suffix: str, guard: Guard, sweeper: Sweeper, force: bool) -> None:
        self.path, self._writer, self._suffix = path, writer, suffix
        self._guard, self._sweeper, self._force = guard, sweeper, force
        self._main_file = writer.folder_file or CRATE_FILES[0]
        self.ledger = Ledger(path)
        self._names = Names(suffix, self.ledger, guard)
        self._settled: set[str] = set()
        # The folders that the written crates describe.
        self.described: list[Path] = []

    def put(self, result: Result, alone: bool = False) -> None:
        """Write the result, or say why not, and name what an earlier run left in its place.

        A crate that is `alone` is the folder itself.
        """
        mark = None if alone else self._names.claim(result)
        name = mark.name if mark else ""
        self._settled.add(name)
        self._guard.check_apart_from_report(self.path / name)
        leftovers = None
        try:
            if result.document is not None:
                leftovers = self._write_document(result, mark) if self._suffix else self._write_crate(result, mark)
        except InTheWay as error:
            result.status, result.document, leftovers = "invalid", None, []
            result.add(Finding("violation", IN_THE_WAY, result.source, "", None, *error.args))
        except InputError as error:
            result.status, result.document, result.values_carried = "unreadable", None, 0
            result.add(Finding("violation", error.rule, error.source, "", None, error.cause))
        leftovers = self._at(name) if leftovers is None else leftovers
        for finding in self._sweeper.sweep(result.source, leftovers, self.path):
            result.add(finding)

    def _write_document(self, result: Result, mark: Mark | None) -> Leftovers:
        assert mark is not None
        path, content = self.path / mark.name, encoded(result)
        self._guard.check(path)
        if path.exists() and not path.is_file():
            raise InTheWay(f"Not written, since {display(path)} is there, and is no file.", "Move it.")
        standing = self._standing(mark.name) if os.path.lexists(path) and not self._force else Standing.OURS
        if not standing.may_be_replaced and checksum(path) != checksum(content):
            raise in_the_way([(path, standing)])
        # A file of the user's that equals ours is left alone, and stays theirs.
        if standing is not Standing.FOREIGN:
            with atomic_file(path) as stream:
                stream.write(content)
                self.ledger.add(mark._replace(checksum=checksum(content)), stream.fileno())
        self._sweeper.keep(path)
        result.output = display(path)
        return []

    def _write_crate(self, result: Result, mark: Mark | None) -> Leftovers:
        crate = self._crate(mark.name if mark else "")
        leftovers = crate.write(result.source, {**result.files, self._main_file: encoded(result).decode()}, self._force)
        if mark:
            self.ledger.add(mark, crate.path)
        self.described += [crate.path / name for name in result.files if name.endswith("/")]
        result.output = display(crate.path / self._main_file)
        return leftovers

    def _crate(self, name: str) -> CrateFolder:
        return CrateFolder(self.path / name, self._main_file, self._guard, self._sweeper)

    def _standing(self, name: str) -> Standing:
        path = self.path / name
        if not is_plain_file(path):
            return Standing.FOREIGN
        if marks := self.ledger.marks.get(name):
            return Standing.OURS if checksum(path) in {mark.checksum for mark in marks} else Standing.CHANGED
        if not resembles_output(path, self._writer):
            return Standing.FOREIGN
        return Standing.PRESUMED if self.ledger.predates_marks(path) else Standing.DOUBTFUL

    def _at(self, name: str) -> Leftovers:
        """What an earlier run wrote under this name. A link to a folder elsewhere is not followed."""
        path = self.path / name
        if path.is_dir():
            return [] if name and path.is_symlink() else self._crate(name).leftovers()
        return [(path, self._standing(name))] if name and self._sweeper.is_left(path) else []

    def tidy(self) -> None:
        with suppress(RdmgraphError):
            self.ledger.tidy()

    def sweep(self, besides: Iterable[str] = ()) -> Iterator[Finding]:
        """What earlier runs left under names that no record of this run has, `besides` these."""
        marked = {"", *(name for name, marks in self.ledger.marks.items() if marks[-1].source)}
        others = set(self._others() if self._settled != {""} else ()) - marked
        for name in sorted((marked | others) - self._settled - set(besides)):
            leftovers = self._at(name)
            if name in others:
                # Another command may have made this, with -o naming it.
                leftovers = [(path, Standing.PRESUMED) for path, each in leftovers if each is not Standing.FOREIGN]
            yield from self._sweeper.sweep(display(self.path), leftovers, self.path)
        folders = [self.path / name for name in sorted({"", *(() if self._suffix else self._settled)})]
        abandoned = [(path, Standing.PRESUMED) for folder in folders for path in unfinished(folder)]
        yield from self._sweeper.sweep(display(self.path), abandoned, self.path)

    def _others(self) -> Iterator[str]:
        """What may be outputs without a name's mark: of release 0.1, of another command, or copied."""
        with suppress(OSError):
            for path in self.path.iterdir():
                if path.name.startswith(".") or path.name in self._settled:
                    continue
                if self._suffix:
                    if path.suffix == self._suffix and path.name != self._main_file and is_plain_file(path):
                        yield path.name
                elif os.path.lexists(path / self._main_file):
                    yield path.name
