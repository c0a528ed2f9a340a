"""Takes records out of a store. A graph that is no record of ours stays."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import Any

from rdmgraph.destinations.protected_paths import real
from rdmgraph.provenance.findings import Finding
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, is_valid_iri, term, text
from rdmgraph.result import Result
from rdmgraph.store.origins import Origins
from rdmgraph.store.target import Target

_LISTING = "`rdmgraph query records` lists the graphs. If the load had --base, give that too."


def remove_from(
    store: Target, origins: Origins, given: Iterable[Any], read: Callable[[list[Any]], Iterable[Result]]
) -> Iterator[Result]:
    """`given` are inputs and names of graphs. `read` gives the records of inputs."""
    remover, inputs, folders = _Remover(store, origins), [], []
    for each in given:
        path = os.fspath(each) if isinstance(each, str | os.PathLike) and each != "-" else None
        # Both spellings, since "" and "typo/.." do not exist, and yet resolve to the working folder.
        is_gone = path is not None and not os.path.lexists(path) and not os.path.lexists(real(path))
        if path and is_gone and (graphs := _graph_named(path) or origins.loaded_from(path)):
            yield from (remover.remove(Result(path, None, None, "removed"), iri(graph)) for graph in graphs)
            continue
        inputs.append(each)
        folders += [path] if path and os.path.isdir(path) else []  # noqa: PTH112 (never raises)
    for _, results in groupby(read(inputs), key=lambda result: result.base or id(result)):
        result = next(results)
        yield result if result.status == "unreadable" else remover.remove_record(result)
    for folder in folders:
        for graph in map(iri, origins.loaded_from(folder)):
            if store.triples(graph):
                yield remover.remove(Result(folder, None, None, "removed"), graph)


def _graph_named(given: str) -> list[str]:
    name = given.removeprefix("<").removesuffix(">").removesuffix("/")
    return [name] if re.match(r"[A-Za-z][\w+.-]+:", name) and is_valid_iri(name) else []


def _checksums(triples: list[Triple], base: str) -> set[Term]:
    return {o for s, p, o in triples if p == term("schema:sha256") and s.startswith(f"<{base}#source/")}


class _Remover:
    def __init__(self, store: Target, origins: Origins) -> None:
        self._store, self._origins = store, origins
        self._removed: set[Term] = set()

    def remove_record(self, record: Result) -> Result:
        """Of two records with one identifier, the later was loaded under a name of its own."""
        result = Result(record.source, record.from_format, None, "removed")
        graph, twin = record_node(record.base), record_node(f"{record.base}at/{record.location}/")
        if self._store.triples(twin):
            return self.remove(result, twin)
        other = self._origins.other_file(text(graph), record.source)
        stored = _checksums(self._store.triples(graph), record.base) if other else set()
        if stored and stored != _checksums(record.triples, record.base):
            message = f"The graph {text(graph)} has this record's identifier, but came from another file, {other}."
            return _kept(result, "store/other-file", message, "If it is the one that you mean, name the graph.")
        return self.remove(result, graph)

    def remove(self, result: Result, graph: Term) -> Result:
        name = text(graph)
        if graph not in self._removed:
            triples = self._store.triples(graph)
            if not triples:
                self._origins.removed(name)
                return _kept(result, "store/absent", f"The store has no graph {name}.", _LISTING)
            # A server may cap the graph before its type, but a record's own nodes are all through it.
            if not any(t == (graph, TYPE, term("rg:Record")) or t[0].startswith(f"<{name}/#") for t in triples):
                return _kept(result, "store/no-record", f"The graph {name} is no record, so it stays.")
            self._store.remove(graph)
            self._origins.removed(name)
            self._removed.add(graph)
        result.output = name
        return result


def _kept(result: Result, rule: str, message: str, fix: str | None = None) -> Result:
    result.status = "not removed"
    result.add(Finding("violation", rule, result.source, "", None, message, fix))
    return result
