"""What a mapping reads: the graph, the results so far, the ontology and the written document, loaded on need."""

from collections.abc import Sequence
from functools import cache
from itertools import islice

from rdmgraph.rdf.engines import Workspace
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import ONTOLOGY_GRAPH, RESULT_GRAPH, WRITTEN_GRAPH
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.sparql.flow import Flow
from rdmgraph.rdf.sparql.structure import UNTRACEABLE
from rdmgraph.rdf.terms import Term, Triple


@cache
def _ontology_triples(predicate: Term, value: Term | None) -> list[Triple]:
    triples = list(ontology().facts) if predicate == UNTRACEABLE else ontology().triples(predicate)
    return [triple for triple in triples if value in (None, triple[2])]


class Dataset:
    """`graph` and `result` may grow between two queries."""

    def __init__(self, workspace: Workspace, graph: Graph, result: Graph, given: Sequence[Triple]) -> None:
        self.workspace, self._graphs = workspace, {None: graph, RESULT_GRAPH: result}
        self._loaded = dict.fromkeys(self._graphs, 0)
        self._ontology_loaded: set[tuple[Term, Term | None]] = set()
        workspace.add(list(given), None)

    def add_written(self, triples: list[Triple]) -> None:
        self.workspace.add(triples, WRITTEN_GRAPH)

    def load_for(self, flow: Flow) -> None:
        for name, graph in self._graphs.items():
            if self._loaded[name] < len(graph) and (name is None or flow.reads_result):
                self.workspace.add(list(islice(graph.facts, self._loaded[name], None)), name)
                self._loaded[name] = len(graph)
        # Loading all of the ontology for each record would take longer than its mappings.
        for pattern in flow.ontology_patterns - self._ontology_loaded:
            self.workspace.add(_ontology_triples(*pattern), ONTOLOGY_GRAPH)
            self._ontology_loaded.add(pattern)
