"""Remembers where each graph of a store came from, so that a later load can name those that it leaves behind."""

import hashlib
import json
import os
import shlex
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from rdmgraph.core.findings import Finding
from rdmgraph.graph.terms import iri, is_valid_iri, text
from rdmgraph.inputs.walking import CRATE_FILES
from rdmgraph.output.guard import real
from rdmgraph.pipeline.result import Result
from rdmgraph.store.target import GraphRefused, Target


class _Origin(NamedTuple):
    """`places` stand for a record's file and each folder above it, `members` for those of its member crates."""

    name: str
    places: str
    members: str


def _place(path: Path) -> str:
    """A checksum, since a server would show the path itself to everyone."""
    return hashlib.sha256(os.fsencode(path)).hexdigest()[:12]


def _places(sources: Iterable[str]) -> str:
    paths = [real(source) for source in sources if not source.startswith("<")]
    return " ".join(map(_place, dict.fromkeys(each for path in paths for each in (path, *path.parents))))


def _read(store: Target) -> dict[str, _Origin]:
    found = {}
    for line in store.read_origins():
        with suppress(ValueError, TypeError):
            graph, *origin = map(str, json.loads(line))
            if is_valid_iri(graph):
                found[graph] = _Origin(*origin)
    return found


class Origins:
    """The changes of one run. They are merged into the store's list as late as can be, since others may load too."""

    def __init__(self, store: Target, inputs: Iterable[Any]) -> None:
        self._store = store
        self._paths = [real(each) for each in inputs if isinstance(each, str | os.PathLike) and each != "-"]
        self._changes: dict[str, _Origin | None] = {}

    def loaded(self, result: Result) -> None:
        if result.output:
            path = Path(result.source)
            name = result.stem if path.name in CRATE_FILES else path.name
            self._changes[result.output] = _Origin(name, _places([result.source]), _places(result.members))

    def removed(self, graph: str) -> None:
        self._changes[graph] = None

    def loaded_from(self, path: str | os.PathLike[str]) -> list[str]:
        place = _place(real(path))
        return [graph for graph, origin in _read(self._store).items() if place in origin.places.split()]

    def left_behind(self) -> list[Finding]:
        """The graphs that came from this run's inputs, and that it has neither replaced nor removed."""
        listed, named = _read(self._store), set(map(_place, self._paths))
        removed = {graph for graph, origin in self._changes.items() if origin is None}
        findings = []
        for graph, origin in listed.items():
            fix = f"If it is outdated, take it out with `rdmgraph load --remove {shlex.quote(graph)}`."
            if graph in self._changes:
                continue
            if not named.isdisjoint(origin.places.split()):
                what = f"which an earlier load took from {origin.name}"
            elif not named.isdisjoint(origin.members.split()):
                what = f"the collection {origin.name}, with this input as it was when that was loaded"
                fix = "Load the collection's whole folder again."
            elif graph.rpartition("/at/")[0] in removed:
                what = f"which came from {origin.name} and has the identifier of a removed record"
            else:
                continue
            if self._store.triples(iri(graph)):
                findings.append(self._warning("store/left-behind", f"The store still holds {graph}, {what}.", fix))
            else:
                self.removed(graph)
        return findings + (self._unlisted(listed) if self._has_folder else [])

    def _unlisted(self, listed: dict[str, _Origin]) -> list[Finding]:
        graphs = [name for name in map(text, self._store.records() or ()) if name not in listed]
        if not (graphs := sorted(set(graphs) - set(self._changes))):
            return []
        message = f"The store does not say where these records came from, so they may be outdated: {', '.join(graphs)}"
        return [self._warning("store/origin-unknown", message, "Load them again, or use `rdmgraph load --remove`.")]

    def save(self) -> list[Finding]:
        if not self._changes:
            return []
        before = _read(self._store)
        after = {graph: origin for graph, origin in (before | self._changes).items() if origin}
        # A server keeps the list as a graph that its users see, so it gets one only once a folder is loaded.
        if after != before and (before or self._has_folder or self._store.records() is not None):
            try:
                self._store.write_origins([json.dumps([graph, *after[graph]]) for graph in sorted(after)])
            except GraphRefused as error:
                message = f"The list of origins was refused, so a later load cannot name what is outdated. {error}"
                return [self._warning("store/origin-unknown", message)]
        return []

    @property
    def _has_folder(self) -> bool:
        return any(map(os.path.isdir, self._paths))

    def _warning(self, rule: str, message: str, fix: str | None = None) -> Finding:
        return Finding("warning", rule, self._store.label, "", None, message, fix)
