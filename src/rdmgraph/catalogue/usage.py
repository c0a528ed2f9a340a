"""The shapes and mappings that run when a format is read or written."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from rdmgraph.errors import RdmgraphError
from rdmgraph.formats import registry
from rdmgraph.formats.reader import Reader
from rdmgraph.formats.writer import Writer
from rdmgraph.resources import MAPPINGS, SHAPES


@dataclass(frozen=True)
class Usage:
    """`families` are the names of its readers and writers without their variant: `ldac` and `rocrate` for LDaC."""

    shapes: tuple[Path, ...]
    folders: tuple[Path, ...]
    families: frozenset[str]


def usage_of(format_name: str) -> Usage:
    found = [(name, each) for name, each in _named_formats() if name == format_name.lower()]
    if not found:
        nearest = difflib.get_close_matches(format_name.lower(), [name for name, _ in _named_formats()], n=1)
        hint = f"Did you mean {nearest[0]}?" if nearest else "`rdmgraph formats` lists them."
        raise RdmgraphError(f"There is no format “{format_name}”. {hint}")
    return _usage(found)


def usage_of_all() -> Usage:
    return _usage(_named_formats())


def _named_formats() -> list[tuple[str, Reader | Writer]]:
    formats: list[Reader | Writer] = [*registry.readers(), *registry.writers()]
    return [(name, each) for each in formats for name in (each.name, *each.aliases)]


def _usage(formats: Iterable[tuple[str, Reader | Writer]]) -> Usage:
    paths, families = [MAPPINGS / "shared"], set()
    for name, each in formats:
        families.add(each.name.partition("@")[0])
        if isinstance(each, Reader):
            paths += each.rule_files(name)
        else:
            paths += [*each.shapes, *each.advice, *each.mappings, *each.overriding, *each.claims]
            paths += [SHAPES / "guard.ttl", MAPPINGS / "guard"] if each.mappings else []
    paths = list(dict.fromkeys(paths))
    shapes, folders = (tuple(path for path in paths if path.is_dir() == is_folder) for is_folder in (False, True))
    return Usage(shapes, folders, frozenset(families))
