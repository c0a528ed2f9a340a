"""Lists and opens the files of a crate, never leaving its folder or zip."""

import lzma
import os
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import IO

from rdmgraph.io.source import Payload

# How the names of our own lists and unfinished files start.
OWN_PREFIX = ".rdmgraph-"
# What opening or reading a file, or a damaged member of a zip, may raise.
UNREADABLE = (OSError, zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, KeyError)
_NAME_IS_UTF8 = 0x800


def is_plain_path(name: str) -> bool:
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


@lru_cache(maxsize=1)
def _members(archive: zipfile.ZipFile, within: str) -> dict[str, zipfile.ZipInfo]:
    """By the names that their makers meant: macOS does not say that its are UTF-8, and Windows may use backslashes."""
    found = {}
    for member in archive.infolist():
        if member.filename.startswith(within) and not stat.S_ISLNK(member.external_attr >> 16):
            name = member.filename[len(within) :].replace("\\", "/")
            if not member.flag_bits & _NAME_IS_UTF8:
                with suppress(UnicodeError):
                    name = name.encode("cp437").decode("utf-8")
            if is_plain_path(name) and not name.startswith("__MACOSX/"):
                found[name] = member
    return found


class HeldNames:
    """Looks up single files and folders of a crate, listing only the folders on the way to them."""

    def __init__(self, payload: Payload) -> None:
        self._payload = payload
        self._listings: dict[str, dict[str, str]] = {}

    def find(self, path: str) -> str | None:
        """The path as it is spelt there, which may be in another Unicode normal form."""
        found = ""
        for part in path.removesuffix("/").split("/"):
            listing = self._listing(found)
            name = listing.get(part) or listing.get(unicodedata.normalize("NFC", part))
            if name is None:
                return None
            found += name + "/"
        return found[:-1]

    def is_folder(self, path: str) -> bool:
        if (found := self.find(path)) is None:
            return False
        return (self._payload.path / found).is_dir() if self._payload.within is None else found + "/" in self._listings

    def _listing(self, folder: str) -> dict[str, str]:
        payload = self._payload
        if folder not in self._listings:
            with suppress(OSError, zipfile.BadZipFile):
                if payload.within is None:
                    for path in sorted((payload.path / folder).iterdir()):
                        self._note(folder, path.name)
                elif not self._listings:
                    for member in _members(_open_archive(payload.path), payload.within):
                        parts = member.split("/")
                        for depth, part in enumerate(parts):
                            self._note("".join(f"{each}/" for each in parts[:depth]), part)
        return self._listings.get(folder, {})

    def _note(self, folder: str, name: str) -> None:
        listing = self._listings.setdefault(folder, {})
        if name:
            listing[name] = name
            listing.setdefault(unicodedata.normalize("NFC", name), name)


def held_files(payload: Payload, skip: Collection[Path] = ()) -> list[str]:
    """Relative paths, without links that lead outside and without the real paths in `skip`. Raises OSError."""
    if payload.within is not None:
        members = _members(_open_archive(payload.path), payload.within)
        return sorted(name for name in members.keys() - payload.withheld if name[-1] != "/")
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
    return sorted(set(found) - payload.withheld)


@contextmanager
def opened(payload: Payload, name: str) -> Iterator[IO[bytes]]:
    if payload.within is None:
        with (payload.path / name).open("rb") as stream:
            yield stream
    else:
        archive = _open_archive(payload.path)
        with archive.open(_members(archive, payload.within)[name]) as member:
            yield member
