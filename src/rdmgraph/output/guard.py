"""Knows which paths are inputs, so that none is written over."""

import os
from collections.abc import Iterable
from pathlib import Path

from rdmgraph.core.errors import RdmgraphError
from rdmgraph.inputs.decoding import display


def real(path: str | os.PathLike[str]) -> Path:
    return Path(os.path.realpath(path))


class Guard:
    """An output folder strictly inside an input folder is not read, so its files are no inputs."""

    def __init__(self, inputs: Iterable[str | os.PathLike[str]], output_folder: Path | None = None) -> None:
        self.inputs = {real(each) for each in inputs if each != "-"}
        own = real(output_folder) if output_folder else None
        self.own = own if own not in self.inputs else None

    def check(self, path: Path) -> None:
        if not os.path.lexists(path):
            return
        target = real(path)
        holders = [each for each in target.parents if each in self.inputs]
        unread = self.own and target.is_relative_to(self.own) and all(self.own.is_relative_to(each) for each in holders)
        if target in self.inputs or (holders and not unread):
            raise RdmgraphError(f"{display(path)}: This is an input, and is never overwritten. Choose another output.")
