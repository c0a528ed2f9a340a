"""The output folder of a run with several targets. Each has a subfolder, which is kept like any output folder."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from rdmgraph.destinations.folders import OutputFolder
from rdmgraph.destinations.output_option import Layout
from rdmgraph.destinations.ownership import Sweeper
from rdmgraph.destinations.protected_paths import Guard
from rdmgraph.formats import registry
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result


class TargetFolders:
    def __init__(self, path: Path, layouts: list[Layout], guard: Guard, sweeper: Sweeper, force: bool) -> None:
        self.path, self._guard, self._sweeper = path, guard, sweeper
        self._folders = {
            each.writer.name: OutputFolder(path / each.writer.name, each.writer, each.suffix, guard, sweeper, force)
            for each in layouts
        }
        self._top = OutputFolder(path, layouts[0].writer, layouts[0].writer.suffix, guard, sweeper, force)

    @property
    def described(self) -> list[Path]:
        return [path for folder in self._folders.values() for path in folder.described]

    def put(self, result: Result, alone: bool = False) -> None:
        """An input that cannot be read holds its name in every subfolder."""
        for name in [result.to_format] if result.to_format else self._folders:
            self._folders[name].put(result, alone)

    def sweep(self) -> Iterator[Finding]:
        """Also what a run with other targets left in their subfolders, and one with a single target at the top."""
        for folder in self._folders.values():
            yield from folder.sweep()
        for writer in registry.writers():
            path = self.path / writer.name
            if writer.name not in self._folders and path.is_dir() and not path.is_symlink():
                yield from self._sweep_dropped(OutputFolder(path, writer, "", self._guard, self._sweeper, False))
        yield from self._top.sweep(besides=self._folders)

    def _sweep_dropped(self, folder: OutputFolder) -> Iterator[Finding]:
        if folder.ledger.has_records:
            yield from folder.sweep(besides=[""])
            if self._sweeper.cleans:
                folder.tidy()
                with suppress(OSError):
                    folder.path.rmdir()

    def tidy(self) -> None:
        for folder in (*self._folders.values(), self._top):
            folder.tidy()
