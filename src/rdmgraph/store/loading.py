"""Puts records into a store one by one, and says how far it got."""

from collections.abc import Iterable, Iterator
from typing import Protocol

from rdmgraph.core.errors import RdmgraphError
from rdmgraph.core.findings import Finding
from rdmgraph.graph.flow import ONTOLOGY_GRAPH
from rdmgraph.graph.ontology import named_statements
from rdmgraph.graph.terms import Term, Triple, text
from rdmgraph.pipeline.result import Result
from rdmgraph.store.records import RecordGraph

NOT_LOADED = "not-loaded"


class GraphRefused(RdmgraphError):
    """The store will not take this graph, but may take others."""


class Interrupted(KeyboardInterrupt):
    """Its text says how far the load got."""


class GraphStore(Protocol):
    def replace(self, name: Term, triples: list[Triple]) -> None: ...


def load_into(store: GraphStore, records: Iterable[RecordGraph]) -> Iterator[Result]:
    """The `output` of a result is the name of its graph, once that is in the store."""
    loaded, last, current = 0, "", ""
    try:
        store.replace(ONTOLOGY_GRAPH, named_statements())
        for record in records:
            current = _name(record.results[0])
            if record.triples and _put(store, record):
                loaded, last = loaded + 1, current
            current = ""
            yield from record.results
    except RdmgraphError as error:
        raise RdmgraphError(f"{error} {_progress(loaded, last, current)}") from None
    except KeyboardInterrupt:
        raise Interrupted(_progress(loaded, last, current)) from None


def _put(store: GraphStore, record: RecordGraph) -> bool:
    try:
        store.replace(record.name, record.triples)
    except GraphRefused as error:
        for result in record.results:
            result.status, result.document = "invalid", None
            result.findings.insert(0, Finding("violation", NOT_LOADED, result.source, "", None, f"Not loaded. {error}"))
        return False
    for result in record.results:
        result.output = text(record.name)
    return True


def _name(result: Result) -> str:
    return result.source if result.number is None else f"{result.source} (record {result.number})"


def _progress(loaded: int, last: str, current: str) -> str:
    if not loaded:
        return "No record was loaded."
    done = "1 record was" if loaded == 1 else f"{loaded} records were"
    rest = f"{current} and all after it" if current else f"all after {last}"
    return f"{done} loaded. Not loaded: {rest}. Run the same command again to complete the load."
