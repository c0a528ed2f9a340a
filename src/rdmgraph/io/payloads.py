"""Lists and opens the files of a crate, never leaving its folder or zip."""

import os
import stat
import zipfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import IO

from rdmgraph.io.source import Payload

# How the names of our own lists and unfinished files start.
OWN_PREFIX = ".rdmgraph-"


def _is_plain_path(name: str) -> bool:
    path = PurePosixPath(name)
    return (
        bool(path.parts) and not path.is_absolute() and ".." not in path.parts and "\\" not in name and name[1:2] != ":"
    )


@lru_cache(maxsize=1)
def _archive(path: Path, process: int, changed: int) -> zipfile.ZipFile:
    """One open zip for each process, as reading its directory for each file would be quadratic."""
    return zipfile.ZipFile(path)


def _open_archive(path: Path) -> zipfile.ZipFile:
    return _archive(path, os.getpid(), path.stat().st_mtime_ns)


def held_files(payload: Payload, skip: Collection[Path] = ()) -> list[str]:
    """Relative paths, without links that lead outside and without the real paths in `skip`. Raises OSError."""
    if payload.within is not None:
        members = _open_archive(payload.path).infolist()
        plain = (each.filename for each in members if not each.is_dir() and not stat.S_ISLNK(each.external_attr >> 16))
        names = (name[len(payload.within) :] for name in plain if name.startswith(payload.within))
        return sorted(name for name in names if _is_plain_path(name) and not name.startswith("__MACOSX/"))
    top, found = payload.path.resolve(strict=True), []

    def is_taken(path: Path) -> bool:
        return not path.name.startswith(OWN_PREFIX) and path not in skip

    def unreadable(error: OSError) -> None:
        """What is hidden, or merely lies beside a metadata file, is no reason to refuse the crate."""
        if payload.whole and not any(part.startswith(".") for part in Path(error.filename).relative_to(top).parts):
            raise error

    for folder, subfolders, files in os.walk(top, onerror=unreadable):
        subfolders[:] = [name for name in subfolders if is_taken(Path(folder, name))]
        for path in filter(is_taken, (Path(folder, name) for name in files)):
            try:
                if Path(os.path.realpath(path)).is_relative_to(top) and path.is_file():
                    found.append(path.relative_to(top).as_posix())
            except OSError as error:
                unreadable(error)
    return sorted(found)


@contextmanager
def opened(payload: Payload, name: str) -> Iterator[IO[bytes]]:
    if payload.within is None:
        with (payload.path / name).open("rb") as stream:
            yield stream
    else:
        with _open_archive(payload.path).open(payload.within + name) as member:
            yield member
