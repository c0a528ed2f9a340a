"""Lets one record be written for several targets, each of which finds it as it was read."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from rdmgraph.provenance.facts import Fact, ancestry
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.stages.record import Record


class Checkpoint:
    """Writing changes facts and places. They are a web of identities, so they are put back rather than copied."""

    def __init__(self, record: Record) -> None:
        self._record = record
        noted = (note.basis for note in record.notes if note.basis)
        facts = ancestry([*record.graph.facts.values(), *noted])
        places = _places(record, facts)
        self._facts = [(fact, len(fact.parents), fact.tier, fact.rank, fact.at, fact.notes) for fact in facts]
        self._losses = [(place, place.loss) for place in places]
        self._remarks = [(each, len(each.remarks)) for each in {place.document for place in places}]

    @contextmanager
    def lent(self, is_last: bool) -> Iterator[Record]:
        """The record, to be changed within the block. The last borrower needs no copy of its graph."""
        record = self._record
        made = dict(record.from_local_mappings)
        graph = record.graph if is_last else _copy(record.graph)
        try:
            yield replace(record, graph=graph, notes=list(record.notes), from_local_mappings=made)
        finally:
            for fact, parents, tier, rank, at, notes in self._facts:
                del fact.parents[parents:]
                fact.tier, fact.rank, fact.at, fact.notes = tier, rank, at, notes
            for place, loss in self._losses:
                place.loss = loss
            for document, remarks in self._remarks:
                del document.remarks[remarks:]


def _places(record: Record, facts: set[Fact]) -> set[Place]:
    """The record's own, and those of its siblings in the file that it draws on."""
    own = list(record.places)
    for place in own:
        own += place.children
    return {*own, *(place for fact in facts for place in fact.places)}


def _copy(graph: Graph) -> Graph:
    copy = Graph()
    copy.facts = dict(graph.facts)
    copy.nodes = {node: {key: list(values) for key, values in keys.items()} for node, keys in graph.nodes.items()}
    copy.by_predicate = {key: list(triples) for key, triples in graph.by_predicate.items()}
    return copy
