"""Puts records into a store one by one, and says how far it got."""

from collections.abc import Iterable, Iterator

from rdmgraph.errors import RdmgraphError
from rdmgraph.provenance.findings import Finding
from rdmgraph.rdf.internal import ONTOLOGY_GRAPH
from rdmgraph.rdf.ontology import named_statements
from rdmgraph.rdf.terms import text
from rdmgraph.result import Result
from rdmgraph.store.records import RecordGraph
from rdmgraph.store.target import GraphRefused, Target


class Progress:
    """Records go in in input order, so a count and one name say what a load that stopped has left out."""

    def __init__(self) -> None:
        self._loaded, self._last, self._graph = 0, "", ""

    def add(self, result: Result) -> None:
        if result.output and result.output != self._graph:
            self._loaded, self._last, self._graph = self._loaded + 1, _name(result), result.output

    def message(self, failed: Result | None = None) -> str:
        if not self._loaded:
            return "No record was loaded."
        done = "1 record was" if self._loaded == 1 else f"{self._loaded} records were"
        rest = f"{_name(failed)} and all after it" if failed else f"all after {self._last}"
        return f"{done} loaded. Not loaded: {rest}. Run the same command again to complete the load."


def load_into(store: Target, records: Iterable[RecordGraph]) -> Iterator[Result]:
    """The `output` of a result is the name of its graph, once that is in the store."""
    progress, current = Progress(), None
    try:
        store.replace(ONTOLOGY_GRAPH, named_statements())
        for record in records:
            current = record.results[0]
            if record.triples:
                _put(store, record)
            progress.add(current)
            current = None
            yield from record.results
    except RdmgraphError as error:
        raise RdmgraphError(f"{error} {progress.message(current)}") from None


def _put(store: Target, record: RecordGraph) -> None:
    try:
        store.replace(record.name, record.triples)
    except GraphRefused as error:
        for result in record.results:
            result.status, result.document = "invalid", None
            result.add(Finding("violation", "not-loaded", result.source, "", None, f"Not loaded. {error}"))
        return
    for result in record.results:
        result.output = text(record.name)


def _name(result: Result) -> str:
    return result.source if result.number is None else f"{result.source} (record {result.number})"
