"""Finds the crates of a folder that together are one distributed collection."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from rdmgraph.io.source import Item


def joined(crates: list[Path], read: Callable[[Path], Iterator[Item]]) -> Iterator[Item]:
    """Each crate, with those as its companions that are its members, or its members' members."""
    roots = {path: _root_of(next(read(path))) for path in crates} if len(crates) > 1 else {}
    claims = Counter(root[0] for root in roots.values())
    by_id = {root[0]: path for path, root in roots.items() if ":" in root[0] and claims[root[0]] == 1}
    parents = {by_id[member]: path for path, root in roots.items() for member in root[2] if member in by_id}
    parents |= {path: by_id[owner] for path, root in roots.items() for owner in root[1] if owner in by_id}
    groups: dict[Path, list[Path]] = {}
    for path in crates:
        line = [path]
        while line[-1] in parents and parents[line[-1]] not in line:
            line.append(parents[line[-1]])
        top = path if line[-1] in parents else line[-1]
        groups.setdefault(top, []).extend([path] if top != path else [])
    for top, members in groups.items():
        for item in read(top):
            item.companions = [companion for member in members for companion in read(member)]
            yield item


def _ids(value: Any) -> list[str]:
    items = value if isinstance(value, list) else [value]
    return [item["@id"] for item in items if isinstance(item, dict) and isinstance(item.get("@id"), str)]


def _root_of(item: Item) -> tuple[str, list[str], list[str]]:
    """The id of a crate's root, its collections and its members. A crate that is not this plain stands alone."""
    try:
        entities = {entity["@id"]: entity for entity in json.loads(item.text)["@graph"]}
        root = entities[_ids(entities["ro-crate-metadata.json"]["about"])[0]]
    except (ValueError, LookupError, TypeError, RecursionError):
        return "", [], []
    owners, members = (_ids(root.get(f"pcdm:{key}") or root.get(key)) for key in ("memberOf", "hasMember"))
    return root["@id"], owners, members
