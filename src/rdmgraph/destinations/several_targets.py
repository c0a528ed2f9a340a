"""What -o means with several targets: a folder, or a zip, with a subfolder for each."""

import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path

from rdmgraph.destinations.ledger import Ledger
from rdmgraph.destinations.output_option import Layout
from rdmgraph.destinations.protected_paths import real
from rdmgraph.errors import RdmgraphError
from rdmgraph.formats.writer import Writer
from rdmgraph.io.text_files import display
from rdmgraph.rdf.syntaxes import SYNTAXES

_OF_FILES = {".json", ".jsonl", ".ndjson", ".xml", ".csv", ".gz", *(each[1] for each in SYNTAXES.values())}


class SeveralTargets(Layout):
    """`parts` are the layouts of the subfolders."""

    def __init__(self, output: str, writers: Sequence[Writer], syntax: str | None, template: Path | None) -> None:
        super().__init__(output, writers[0], None)
        self.parts = [Layout(f"{self.path / each.name}/", each, syntax or each.syntax, template) for each in writers]

    @cached_property
    def is_stream(self) -> bool:
        return False

    @cached_property
    def has_crates(self) -> bool:
        return any(part.has_crates for part in self.parts)

    @property
    def names_file(self) -> bool:
        """Or nothing at all."""
        if self.is_zip or (self.output and os.path.isdir(self.path)):  # noqa: PTH112 (never raises)
            return False
        looks_so = self.path.suffix.lower() in _OF_FILES and not self.ends_in_slash
        return not self.output or looks_so or os.path.lexists(self.path)

    def own_paths(self) -> list[Path]:
        return super().own_paths() + [part.path for part in self.parts if not self.is_zip]

    def check_report(self, report: str, inputs: Iterable[str], skip: Iterable[Path]) -> None:
        for part in self.parts:
            part.check_report(report, inputs, skip)

    def check_subfolders(self, inputs: Iterable[str]) -> None:
        """The user has not named these, so what stands there may be anything."""
        is_input = real(self.path) in map(real, inputs)
        for path in (part.path for part in self.parts if os.path.lexists(part.path)):
            if not path.is_dir():
                cause = "This is no folder, and stands where that target's folder goes. Move it, or choose another -o."
            elif not real(path).is_relative_to(real(self.path)):
                cause = "A link leads out of the output folder, and is not followed."
            elif is_input and any(path.iterdir()) and not Ledger(path).has_records:
                cause = "This folder is among the inputs, and that target's output would go into it. Choose another -o."
            else:
                continue
            raise RdmgraphError(f"{display(path)}: {cause}")
