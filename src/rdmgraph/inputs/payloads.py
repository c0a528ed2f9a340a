"""Lists and opens the files of a crate, never leaving its folder or zip."""

import os
import stat
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import IO

from rdmgraph.inputs.source import Payload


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


def held_files(payload: Payload) -> list[str]:
    """Relative paths. Links that lead outside are not among them."""
    if payload.within is not None:
        members = _open_archive(payload.path).infolist()
        plain = (each.filename for each in members if not each.is_dir() and not stat.S_ISLNK(each.external_attr >> 16))
        names = (name[len(payload.within) :] for name in plain if name.startswith(payload.within))
        return sorted(name for name in names if _is_plain_path(name) and not name.startswith("__MACOSX/"))
    top = payload.path.resolve()
    paths = (Path(folder, name) for folder, _, names in os.walk(top) for name in names)
    inside = (path for path in paths if Path(os.path.realpath(path)).is_relative_to(top) and path.is_file())
    return sorted(path.relative_to(top).as_posix() for path in inside)


@contextmanager
def opened(payload: Payload, name: str) -> Iterator[IO[bytes]]:
    if payload.within is None:
        with (payload.path / name).open("rb") as stream:
            yield stream
    else:
        with _open_archive(payload.path).open(payload.within + name) as member:
            yield member
