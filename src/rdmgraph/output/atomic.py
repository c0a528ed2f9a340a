"""Files and folders that appear whole, or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from rdmgraph.core.errors import RdmgraphError, os_cause
from rdmgraph.inputs.decoding import display


def _beside(path: Path) -> Path:
    return path.with_name(f".rdmgraph-{os.urandom(6).hex()}.tmp")


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise RdmgraphError(f"{display(path)}: This cannot be written: {os_cause(error)}.") from None


@contextmanager
def atomic_file(path: Path) -> Iterator[IO[bytes]]:
    with _naming(path):
        if path.exists() and not path.is_file():
            # A device or pipe, such as /dev/null, is written to and not replaced.
            with path.open("wb") as stream:
                yield stream
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        temporary = _beside(path)
        try:
            with temporary.open("xb") as stream:
                yield stream
            temporary.replace(path)
        finally:
            with suppress(OSError):
                temporary.unlink()


@contextmanager
def atomic_folder(path: Path) -> Iterator[Path]:
    """A new folder is filled under another name. One that is there already is written into, file by file."""
    with _naming(path):
        if path.exists():
            yield path
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        temporary = _beside(path)
        try:
            temporary.mkdir()
            yield temporary
            temporary.rename(path)
        finally:
            shutil.rmtree(temporary, ignore_errors=True)
