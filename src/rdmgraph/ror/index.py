"""The index of a dump."""

from pathlib import Path


def prepare(dump: Path) -> Path:
    """What a worker needs to open the registry."""
    return dump.absolute()
