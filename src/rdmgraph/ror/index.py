"""Keeps the index of each dump in the user's cache folder, and makes it again if it is damaged or out of date."""

import hashlib
import logging
import os
import sqlite3
import tempfile
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import chain
from pathlib import Path

from platformdirs import user_cache_path

from rdmgraph.errors import RdmgraphError, os_cause
from rdmgraph.io.payloads import OWN_PREFIX
from rdmgraph.io.text_files import display
from rdmgraph.ror.dump import entries, stamp
from rdmgraph.ror.tables import write_tables

_log = logging.getLogger(__name__)
_MAKERS = ("dump.py", "external_ids.py", "organisation.py", "sites.py", "tables.py", "words.py", "words.toml")
# SQLite leaves these four bytes of its header to the application.
_SEAL = slice(60, 64)
_KEPT = 3
_ABANDONED_SECONDS = 3600


def prepare(dump: Path) -> Path:
    """Index a dump, unless that is done. Workers get the dump's own path, so that they too can mend its index."""
    index_of(dump)
    return dump.absolute()


def index_of(dump: Path) -> Path:
    """The path of a sound index."""
    name = hashlib.sha256(_format() + stamp(dump).encode()).hexdigest()[:32] + ".sqlite"
    causes = []
    for folder in _folders():
        if _is_sound(folder / name):
            return folder / name
        try:
            _build(dump, folder / name)
        except (OSError, sqlite3.Error) as error:
            causes.append(f"{display(folder)} ({os_cause(error) if isinstance(error, OSError) else error})")
        else:
            _tidy(folder)
            return folder / name
    raise RdmgraphError(f"{display(dump)}: Its index cannot be written to {' or '.join(causes)}.")


@cache
def _format() -> bytes:
    """An index is good only for the code that made it."""
    return b"".join(Path(__file__).with_name(name).read_bytes() for name in _MAKERS)


def _folders() -> Iterator[Path]:
    """The cache folder. If that cannot be written, a temporary one that nobody else can write to."""
    yield user_cache_path("rdmgraph") / "ror"
    user = os.getuid() if hasattr(os, "getuid") else None
    try:
        spare = Path(tempfile.gettempdir()) / f"rdmgraph-ror-{user or 0}"
        spare.mkdir(0o700, exist_ok=True)
        found = spare.lstat()
    except OSError:
        return
    if user is None or (found.st_uid == user and not found.st_mode & 0o022):
        yield spare


def _checksum(path: Path, name: str) -> bytes:
    """Of the whole file but its seal. SQLite notices damage only where it breaks a page, not where it alters a name."""
    with path.open("rb") as stream:
        head = stream.read(_SEAL.stop)
        total = zlib.crc32(name.encode() + head[: _SEAL.start])
        while block := stream.read(1 << 20):
            total = zlib.crc32(block, total)
    return total.to_bytes(4)


def _is_sound(index: Path) -> bool:
    try:
        with index.open("rb") as stream:
            return stream.read(_SEAL.stop)[_SEAL] == _checksum(index, index.name)
    except OSError:
        return False


def _build(dump: Path, index: Path) -> None:
    """Runs that do this at once each write a file of their own, and the last takes the place of the others."""
    records = entries(dump)
    first = next(records)
    index.parent.mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(".tmp", OWN_PREFIX, index.parent)
    os.close(handle)
    unfinished = Path(name)
    try:
        _log.warning("Indexing the ROR dump. Later runs use that index.")
        _log.info("%s: indexing in %s", display(dump), display(index.parent))
        write_tables(unfinished, chain([first], records))
        seal = _checksum(unfinished, index.name)
        with unfinished.open("r+b") as stream:
            stream.seek(_SEAL.start)
            stream.write(seal)
        unfinished.replace(index)
    finally:
        unfinished.unlink(missing_ok=True)


def _tidy(folder: Path) -> None:
    """A new dump comes out each month, and a run that is killed leaves its unfinished file."""
    with suppress(OSError):
        old = sorted(folder.glob("*.sqlite"), key=lambda path: -path.stat().st_mtime_ns)[_KEPT:]
        limit = time.time() - _ABANDONED_SECONDS
        for path in old + [each for each in folder.glob(f"{OWN_PREFIX}*.tmp") if each.stat().st_mtime < limit]:
            path.unlink()
