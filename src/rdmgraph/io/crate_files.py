"""The names of a crate's metadata files, and which are read when several lie side by side."""

import os
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

CRATE_FILES = ("ro-crate-metadata.json", "ro-crate-metadata.jsonld")
WORKBOOK, ADDITIONAL = "ro-crate-metadata.xlsx", "additional-ro-crate-metadata.xlsx"
# In the order of preference.
METADATA_FILES = (*CRATE_FILES, WORKBOOK, ADDITIONAL)


@dataclass(frozen=True)
class Choice:
    """`main` describes the crate, `added` is a workbook that adds to it, and `rival` describes it too."""

    main: str
    added: str = ""
    rival: str = ""


def choose(names: Collection[str], named: str = "") -> Choice | None:
    """`names` are those of a folder's files, and `named` is the one that the user asked for."""
    present = [name for name in METADATA_FILES if name in names or name == named]
    if not present:
        return None
    main = present[0] if named in ("", ADDITIONAL) else named
    rivals = [name for name in present if name != ADDITIONAL and (name == WORKBOOK) != (main == WORKBOOK)]
    return Choice(main, ADDITIONAL if ADDITIONAL in present and main != ADDITIONAL else "", next(iter(rivals), ""))


def choice_for(path: Path) -> Choice | None:
    """None if this is no crate's metadata file."""
    if path.name not in METADATA_FILES:
        return None
    return choose([name for name in METADATA_FILES if os.path.lexists(path.with_name(name))], path.name)


def read_with(path: Path) -> set[Path]:
    """All files that are read when this one is named."""
    choice = choice_for(path)
    return {path.with_name(name) for name in (choice.main, choice.added) if name} if choice else {path}
