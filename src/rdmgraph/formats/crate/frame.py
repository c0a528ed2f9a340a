"""A crate's JSON-LD frame: the RO-Crate context, and what we add to it and take from it."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from rdmgraph.stages.lift.json_ld.known import crate_terms, version_named


class CrateFrame:
    """The `@context` of the file lists the RO-Crate context by its `address`, then context files, then definitions.

    `terms` is the whole of it. A term that is set to null is `withdrawn`, so that another key is written in its place.
    `declared` are the frame's own definitions, which a crate always repeats; those of a context file it repeats if it
    uses them. The keys in `first` lead each entity, in the order in which a context file restates them.
    """

    def __init__(self, path: Path) -> None:
        self.frame: dict[str, Any] = json.loads(path.read_text("utf-8"))
        self.address, *entries = self.frame["@context"]
        self.official = crate_terms(version_named(self.address))
        added: dict[str, str | None] = {}
        self.declared: dict[str, str] = {}
        for entry in entries:
            if isinstance(entry, str):
                added |= json.loads((path.parent / entry).read_text("utf-8"))["@context"]
            else:
                added |= entry
                self.declared |= {key: meaning for key, meaning in entry.items() if meaning}
        self.withdrawn = {key for key, meaning in added.items() if meaning is None}
        self.terms = {key: meaning for key, meaning in (self.official | added).items() if meaning}
        self.first = ["@id", "@type", *(key for key, meaning in added.items() if meaning and key in self.official)]
        # Of two terms with one meaning, JSON-LD takes the shorter.
        by_length = sorted(self.terms.items(), key=lambda item: (len(item[0]), item[0]), reverse=True)
        self.keys = {meaning: key for key, meaning in by_length}

    def prefix_of(self, namespace: str) -> str | None:
        return self.keys.get(namespace) if namespace.endswith(("/", "#")) else None


@cache
def crate_frame(path: Path) -> CrateFrame:
    return CrateFrame(path)
