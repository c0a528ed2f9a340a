"""Takes records out of a store. A graph that is no record of ours stays."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import Any

from rdmgraph.core.findings import Finding
from rdmgraph.graph.internal import record_node
from rdmgraph.graph.terms import TYPE, Term, iri, is_valid_iri, term, text
from rdmgraph.pipeline.result import Result
from rdmgraph.store.origins import Origins
from rdmgraph.store.target import Target

_ABSENT = "`rdmgraph query records` lists the graphs. If the load had --base, give that too."


def remove_from(
    store: Target, origins: Origins, given: Iterable[Any], read: Callable[[list[Any]], Iterable[Result]]
) -> Iterator[Result]:
    """`given` are inputs and names of graphs. `read` gives the records of inputs."""
    remover, inputs = _Remover(store, origins), []
    for each in given:
        is_gone = isinstance(each, str | os.PathLike) and each != "-" and not os.path.lexists(each)
        if graphs := is_gone and (_graph_named(each) or origins.loaded_from(each)):
            yield from (remover.remove(os.fspath(each), None, iri(graph)) for graph in graphs)
        else:
            inputs.append(each)
    for _, results in groupby(read(inputs), key=lambda result: result.base or id(result)):
        result = next(results)
        if result.status == "unreadable":
            yield result
            continue
        # Of two records with one identifier, the later was loaded under a name of its own.
        twin = record_node(f"{result.base}at/{result.location}/")
        yield remover.remove(
            result.source, result.from_format, twin if store.triples(twin) else record_node(result.base)
        )


def _graph_named(given: object) -> list[str]:
    name = given.removeprefix("<").removesuffix(">").removesuffix("/") if isinstance(given, str) else ""
    return [name] if re.match(r"[A-Za-z][\w+.-]+:", name) and is_valid_iri(name) else []


class _Remover:
    def __init__(self, store: Target, origins: Origins) -> None:
        self._store, self._origins = store, origins
        self._removed: set[Term] = set()

    def remove(self, source: str, from_format: str | None, graph: Term) -> Result:
        name = text(graph)
        if graph not in self._removed:
            triples = self._store.triples(graph)
            if not triples:
                self._origins.removed(name)
                return _kept(source, from_format, "store/absent", f"The store has no graph {name}.", _ABSENT)
            # A server may cap the graph before its type, but a record's own nodes are all through it.
            if not any(t == (graph, TYPE, term("rg:Record")) or t[0].startswith(f"<{name}/#") for t in triples):
                return _kept(source, from_format, "store/no-record", f"The graph {name} is no record, so it stays.")
            self._store.remove(graph)
            self._origins.removed(name)
            self._removed.add(graph)
        return Result(source, from_format, None, "removed", output=name)


def _kept(source: str, from_format: str | None, rule: str, message: str, fix: str | None = None) -> Result:
    return Result(
        source, from_format, None, "not removed", [Finding("violation", rule, source, "", None, message, fix)]
    )
