"""Files and folders that appear whole, or not at all."""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from rdmgraph.errors import RdmgraphError, os_cause
from rdmgraph.io.payloads import OWN_PREFIX
from rdmgraph.io.text_files import display

_IDLE_SECONDS = 60


def _beside(path: Path) -> Path:
    return path.with_name(f"{OWN_PREFIX}{os.urandom(6).hex()}.tmp")


def unfinished(folder: Path) -> list[Path]:
    """The files that a run which was killed has left here. Fresh ones may belong to a run that is going on."""
    found: list[Path] = []
    with suppress(OSError):
        for path in sorted(folder.glob(f"{OWN_PREFIX}*.tmp")):
            files = [each for each in (path, *sorted(path.rglob("*"))) if each.is_file()]
            found += files if all(each.stat().st_mtime < time.time() - _IDLE_SECONDS for each in files) else []
    return found


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Turns a failure to write into one line that names this path."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise RdmgraphError(f"{display(path)}: This cannot be written: {os_cause(error)}.") from None


@contextmanager
def atomic_file(path: Path) -> Iterator[IO[bytes]]:
    with naming(path):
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
def staging_folder(path: Path) -> Iterator[Path]:
    """A hidden folder from which files can be moved to `path`: in it if it is a folder, and otherwise beside it."""
    with naming(path):
        temporary = _beside(path / "any" if path.is_dir() else path)
        try:
            temporary.mkdir(parents=True)
            yield temporary
        finally:
            shutil.rmtree(temporary, ignore_errors=True)
