"""The names by which a [records] table may refer to a record."""

import os
import re

from rdmgraph.io.source import Item
from rdmgraph.io.text_files import display
from rdmgraph.values.text import tidy


def plain_name(name: str) -> str:
    """One spelling of a path, whichever system it was written on."""
    path, number = re.fullmatch(r"(.*?)\s*(#\d+)?", tidy(name), re.DOTALL).groups("")  # type: ignore[union-attr]
    return "/".join(_parts(path)) + number


def table_names(item: Item, number: int | None = None) -> list[str]:
    """Its stem and each ending of its path, or of its crate's folder or zip. The later, the more specific.

    With a `number`, only the names of that one record of the file.
    """
    names = [plain_name(item.stem)]
    inner = len(_parts(item.payload.within or "")) + 1 if item.payload else 0
    for parts in filter(None, (_parts(tidy(item.name)), _whole_path(item, inner))):
        for start in reversed(range(len(parts))):
            names += ["/".join(parts[start:end]) for end in (len(parts) - inner, len(parts)) if start < end]
    # Any crate's metadata file has the same name, so that says less than a stem.
    names.sort(key=lambda name: not (inner and name == _parts(item.name)[-1]))
    return [f"{name}#{number}" if number else name for name in dict.fromkeys(names)]


def _whole_path(item: Item, inner: int) -> list[str]:
    """So that a table fits from whichever folder the command is run."""
    is_in_zip = item.payload is not None and item.payload.within is not None
    path = item.payload.path if item.payload and is_in_zip else item.path
    if path is None:
        return []
    return _parts(tidy(display(os.path.normpath(path)))) + (_parts(tidy(item.name))[-inner:] if is_in_zip else [])


def _parts(path: str) -> list[str]:
    return [part for part in re.split(r"[/\\]", path) if part not in ("", ".")]
