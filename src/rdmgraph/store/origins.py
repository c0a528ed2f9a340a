"""Remembers where each graph of a store came from, so that a later load can name those that it leaves behind."""

import hashlib
import json
import os
import shlex
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from rdmgraph.destinations.protected_paths import real
from rdmgraph.io.crate_files import METADATA_FILES
from rdmgraph.provenance.findings import Finding, Kind
from rdmgraph.rdf.terms import iri, is_valid_iri, text
from rdmgraph.result import Result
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


class Origins:
    """The store's list and this run's changes. A load reads the list only as it ends, since others may load too."""

    def __init__(self, store: Target, inputs: Iterable[Any]) -> None:
        self._store = store
        self._paths = [real(each) for each in inputs if isinstance(each, str | os.PathLike) and each not in ("-", "")]
        self._changes: dict[str, _Origin | None] = {}

    @cached_property
    def _listed(self) -> dict[str, _Origin]:
        found = {}
        for line in self._store.read_origins():
            with suppress(ValueError, TypeError):
                graph, *origin = map(str, json.loads(line))
                if is_valid_iri(graph):
                    found[graph] = _Origin(*origin)
        return found

    def _untouched(self) -> list[tuple[str, _Origin]]:
        return [(graph, origin) for graph, origin in self._listed.items() if graph not in self._changes]

    def loaded(self, result: Result) -> None:
        if result.output:
            path = Path(result.source)
            name = result.stem if path.name in METADATA_FILES else path.name
            self._changes[result.output] = _Origin(name, _places([result.source]), _places(result.members))

    def removed(self, graph: str) -> None:
        self._changes[graph] = None

    def loaded_from(self, path: str) -> list[str]:
        place = _place(real(path))
        return [graph for graph, origin in self._untouched() if place in origin.places.split()]

    def other_file(self, graph: str, source: str) -> str | None:
        """The name of the file that the graph came from, if that and `source` are two files."""
        origin, places = self._listed.get(graph), _places([source])
        return origin.name if origin and origin.places and places and origin.places != places else None

    def left_behind(self, is_removal: bool) -> list[Finding]:
        """The graphs that came from this run's inputs, and that it has neither replaced nor removed.

        A removal that leaves one has not done all that was asked.
        """
        named = set(map(_place, self._paths))
        removed = {graph for graph, origin in self._changes.items() if origin is None}
        findings = []
        for graph, origin in self._untouched():
            kind: Kind = "violation" if is_removal else "warning"
            fix = f"If it is outdated, take it out with `rdmgraph load --remove {shlex.quote(graph)}`."
            if not named.isdisjoint(origin.places.split()):
                what = f"which an earlier load took from {origin.name}"
            elif not named.isdisjoint(origin.members.split()):
                what = f"the collection {origin.name}, with this input as it was when that was loaded"
                fix = "Load the collection's whole folder again, as it should be now."
            elif graph.rpartition("/at/")[0] in removed:
                kind, what = "warning", f"which came from {origin.name} and has the identifier of a removed record"
            else:
                continue
            if self._store.triples(iri(graph)):
                findings.append(
                    self._finding(kind, "store/left-behind", f"The store still holds {graph}, {what}.", fix)
                )
            else:
                self.removed(graph)
        return findings + (self._unlisted() if any(map(os.path.isdir, self._paths)) else [])

    def _unlisted(self) -> list[Finding]:
        graphs = ", ".join(sorted(set(map(text, self._store.records())) - {*self._listed, *self._changes}))
        message = f"The store does not say where these records came from, so they may be outdated: {graphs}"
        fix = "Load them again, or use `rdmgraph load --remove`."
        return [self._finding("warning", "store/origin-unknown", message, fix)] if graphs else []

    def save(self) -> list[Finding]:
        if not self._changes:
            return []
        after = {graph: origin for graph, origin in (self._listed | self._changes).items() if origin}
        try:
            if after != self._listed:
                self._store.write_origins([json.dumps([graph, *after[graph]]) for graph in sorted(after)])
        except GraphRefused as error:
            message = f"The list of origins was refused, so a later load cannot name what is outdated. {error}"
            return [self._finding("warning", "store/origin-unknown", message)]
        return []

    def _finding(self, kind: Kind, rule: str, message: str, fix: str | None = None) -> Finding:
        return Finding(kind, rule, self._store.label, "", None, message, fix)
