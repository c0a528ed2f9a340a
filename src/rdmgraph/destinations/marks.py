"""The mark that an output carries as an extended attribute, so that its folder gains no file."""

import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rdmgraph.destinations.ownership import checksum

_ATTRIBUTE, _SINCE = "user.rdmgraph", "user.rdmgraph.since"


class Mark(NamedTuple):
    """A crate's folder has no `checksum`: it lists its files. A file that the user named has nothing else.

    `wanted` is the name before any number was added, and `source` the input's path from the folder. `identity` stands
    for the record's own identifier, if it has one.
    """

    name: str
    checksum: str
    wanted: str = ""
    source: str = ""
    identity: str = ""

    def encoded(self) -> bytes:
        return json.dumps(self).encode()


def decoded(content: bytes) -> Mark | None:
    """No mark can lead out of its folder, or to a hidden file. Fields that a later release adds are passed over."""
    with suppress(ValueError, TypeError, LookupError, RecursionError):
        mark = Mark(*map(str, json.loads(content)[: len(Mark._fields)]))
        if mark.name == Path(mark.name).name and mark.name[:1] not in ("", ".") and "\0" not in "".join(mark):
            return mark
    return None


def set_mark(target: Path | int, mark: Mark) -> bool:
    """False where there are no extended attributes."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.setxattr(target, _ATTRIBUTE, mark.encoded())
            return True
    return False


def mark_of(path: Path) -> Mark | None:
    """A copy under another name is the user's, though it may have taken the attribute along."""
    mark = None
    if sys.platform == "linux":
        with suppress(OSError):
            mark = decoded(os.getxattr(path, _ATTRIBUTE, follow_symlinks=False))
    return mark if mark and mark.name == path.name else None


def is_as_marked(path: Path) -> bool:
    mark = mark_of(path)
    return mark is not None and mark.checksum == checksum(path)


def marked_since(folder: Path) -> int | None:
    """When the folder got its first document with a mark, by its file system's clock."""
    if sys.platform == "linux":
        with suppress(OSError, ValueError):
            return int(os.getxattr(folder, _SINCE))
    return None


def start_marking(folder: Path) -> None:
    if sys.platform == "linux":
        with suppress(OSError):
            os.setxattr(folder, _SINCE, str(folder.stat().st_mtime_ns).encode(), os.XATTR_CREATE)
