"""What a reader is."""

from collections.abc import Iterator
from pathlib import Path

from rdmgraph.io.source import Source
from rdmgraph.stages.lift.lifted import Lifted


class Reader:
    """Reads one input format. `prefix` is what `record_base` takes."""

    name: str
    description: str
    aliases: tuple[str, ...] = ()

    def recognises(self, source: Source) -> bool:
        raise NotImplementedError

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        """The records of the source, mended where their meaning is plain."""
        raise NotImplementedError

    def read_strictly(self, source: Source, prefix: str) -> Iterator[Lifted]:
        """The records as they stand, each with its shapes."""
        return self.read(source, prefix)

    def rule_files(self, name: str) -> tuple[Path, ...]:
        """For `rdmgraph rules`: the shapes that judge the format of this name, and the folders that map it."""
        return ()
