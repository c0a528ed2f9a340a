"""Finds the file that an id was meant to name, where a producer has written a path in place of a URI reference."""

import posixpath
import re
from urllib.parse import quote, unquote

from rdmgraph.io.payloads import HeldNames
from rdmgraph.io.source import Payload
from rdmgraph.rdf.ids import ABSOLUTE, UNSAFE

# Any other id means the same as a path and as a URI reference.
_AMBIGUOUS = re.compile(r"[\\#?%:]|[^ -~]|^/|//|/\.\.?/")
_NO_PATH = re.compile(r"#|_:|(?!file:)[A-Za-z][A-Za-z0-9+.-]*://")


def id_of_path(path: str) -> str:
    """Letters of other scripts stay as they are, as RO-Crate prefers."""
    escaped = re.sub(r"[%#?]|^[^/]*:", lambda match: re.sub("[%#?:]", lambda each: quote(each[0]), match[0]), path)
    return UNSAFE.sub(lambda match: quote(match[0]), escaped)


def path_of_id(written: str) -> str:
    """Empty if the id has a query or fragment, and so names something other than a file."""
    return "" if "#" in written or "?" in written else unquote(written)


class PathFinder:
    def __init__(self, payload: Payload | None) -> None:
        self._held = HeldNames(payload) if payload else None
        is_folder = payload is not None and payload.within is None
        self._folder = f"{payload.path.as_posix()}/" if payload and is_folder else ""

    def meant(self, written: str) -> str | None:
        """The id that leads to the file or folder. None if this one does, or if nothing shows what it meant."""
        if _NO_PATH.match(written) or not _AMBIGUOUS.search(written):
            return None
        own = written.removeprefix("./")
        path = self._held_path(own) or self._likely_path(own)
        is_right = not ABSOLUTE.match(written) and path == path_of_id(own)
        return None if path is None or is_right else id_of_path(path)

    def holds(self, written: str) -> bool:
        return not _NO_PATH.match(written) and written not in (".", "./", "") and bool(self._held_path(written))

    def _held_path(self, written: str) -> str | None:
        plain = re.sub("^file:(//(localhost)?)?", "", written)
        for path in dict.fromkeys((unquote(written), written, unquote(plain), plain)):
            for spelt in (path, path.replace("\\", "/")):
                inside = posixpath.normpath(spelt.removeprefix(self._folder) if self._folder else spelt)
                is_elsewhere = inside.startswith("/") and written.startswith(("file:", "//"))
                if self._held and not is_elsewhere and (found := self._held.find(inside.lstrip("/"))):
                    return found + "/" * spelt.endswith("/")
        return None

    @staticmethod
    def _likely_path(written: str) -> str | None:
        """Without the file to show it: a backslash parts folders, and no fragment or query ends in a slash."""
        if ABSOLUTE.match(written) or written.startswith(("\\", "?")):
            return None
        path = written.replace("\\", "/").removeprefix("./")
        if path.endswith("/"):
            return unquote(path)
        return path_of_id(path) or None
