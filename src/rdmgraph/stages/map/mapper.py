"""Runs CONSTRUCT files on a graph, and records what each new triple was made from."""

import hashlib
from collections.abc import Iterable, Sequence
from functools import cache

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.engines import Engine
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import ONTOLOGY_GRAPH, RECORDS, RESULT_GRAPH, WRITTEN_GRAPH
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.rules import mapping_rules
from rdmgraph.rdf.sparql.flow import Flow
from rdmgraph.rdf.sparql.mapping import Mapping
from rdmgraph.rdf.terms import Term, Triple, iri, term, text

# Room for the ranks of one file in a fact's tier.
_RANKS = 1000


@cache
def _ontology_triples(predicate: Term, value: Term | None) -> list[Triple]:
    triples = list(ontology().facts) if predicate[0] == "?" else ontology().triples(predicate)
    return [triple for triple in triples if value in (None, triple[2])]


def _add(graph: Graph, triple: Triple, fact: Fact) -> None:
    known = graph.facts.get(triple)
    # Nothing was derived or supplied if an earlier mapping found the same value in the record.
    if known is None or not fact.notes or fact.tier <= known.tier:
        graph.add(triple, fact)


@cache
def _number(rank: Term | None) -> int:
    return min(int(text(rank)), _RANKS - 1) if rank and text(rank).isdecimal() else 0


class Mapper:
    """Runs mappings on one graph. Each file sees the ontology and the results of the files before it.

    `given` are triples that queries read beside the graph, though they are no part of it.
    """

    def __init__(self, graph: Graph, engine: Engine, given: Sequence[Triple] = ()) -> None:
        self.graph = graph
        self._base = next((text(base) for _, _, base in graph.triples(term("rg:base"))), RECORDS)
        self._given = {predicate for _, predicate, _ in given}
        self.notes: list[Note] = []
        self._workspace = engine.workspace()
        self._workspace.add(list(given), None)
        self._loaded = 0
        self._ontology_loaded: set[tuple[Term, Term | None]] = set()
        self._result = Graph()
        self._result_loaded = 0

    def extend(self, mappings: Iterable[Mapping]) -> None:
        """Add the results to the graph itself, after the values that it has."""
        for tier, mapping in enumerate(mappings, start=_RANKS):
            for triple, fact in self._run(mapping, tier):
                _add(self.graph, triple, fact)

    def construct(self, mappings: Sequence[Mapping], overriding: Sequence[Mapping] = ()) -> Graph:
        """The results as a new graph. Values from `overriding` come before all others. Call this once."""
        result = self._result
        for tier, mapping in [*enumerate(mappings), *enumerate(overriding, start=-len(overriding))]:
            for triple, fact in self._run(mapping, tier):
                _add(result, triple, fact)
        return result

    def examine(self, mappings: Iterable[Mapping], written: list[Triple]) -> Graph:
        """What the mappings make of the triples about to be written, which they see as rg:written. Call this once."""
        self._workspace.add(written, WRITTEN_GRAPH)
        return Graph(made for mapping in mappings for made in self._run(mapping, 0))

    def _run(self, mapping: Mapping, tier: int) -> list[tuple[Triple, Fact]]:
        made: list[tuple[Triple, Fact]] = []
        for number, flow in enumerate(mapping.flows):
            if all(self._present(*needed) for needed in flow.required):
                self._load_for(flow)
                for row in self._workspace.select(flow.select):
                    own_tier = tier * _RANKS + (number if mapping.ranks_branches else 0)
                    self._instantiate(flow, row + flow.constants, own_tier, made)
        return sorted(made, key=lambda each: each[1].tier)

    def _present(self, predicate: Term, instance_of: Term | None, in_result: bool) -> bool:
        if predicate in self._given:
            return True
        triples = (self._result if in_result else self.graph).by_predicate.get(predicate)
        return bool(triples) and (instance_of is None or any(triple[2] == instance_of for triple in triples or ()))

    def _load_for(self, flow: Flow) -> None:
        if self._loaded < len(self.graph):
            self._workspace.add(list(self.graph.facts)[self._loaded :], None)
            self._loaded = len(self.graph)
        if flow.reads_result and self._result_loaded < len(self._result):
            self._workspace.add(list(self._result.facts)[self._result_loaded :], RESULT_GRAPH)
            self._result_loaded = len(self._result)
        # Loading all of the ontology for each record would take longer than its mappings.
        for pattern in flow.ontology_patterns - self._ontology_loaded:
            self._workspace.add(_ontology_triples(*pattern), ONTOLOGY_GRAPH)
            self._ontology_loaded.add(pattern)

    def _instantiate(self, flow: Flow, row: list[Term | None], tier: int, made: list[tuple[Triple, Fact]]) -> None:
        if flow.blank_nodes:
            solution = hashlib.sha256(repr((flow.select, row)).encode()).hexdigest()[:24]
            for column in flow.blank_nodes:
                row[column] = iri(f"{self._base}#node/{solution}-{column}")
        data, result = self.graph.facts, self._result.facts
        matched = [(result if in_result else data).get(fill(row)) for fill, in_result in flow.matches]
        derivations: list[Note] = []
        for fill, sources in flow.notes:
            focus, _, rule = fill(row)
            if focus and rule:
                basis = next((fact for i in sources if (fact := matched[i]) and fact.at), None)
                note = Note(rule, focus, basis, None if flow.noted_column is None else row[flow.noted_column])
                known = mapping_rules().get(rule)
                (derivations if known is None or known.follows_value else self.notes).append(note)
        for fill, sources, rank in flow.makes:
            triple = fill(row)
            if None not in triple and triple[0][0] == "<" and triple[1][0] == "<":
                parents = [parent for i in sources if (parent := matched[i]) is not None]
                fact = Fact(parents, tier=tier if rank is None else tier + _number(row[rank]))
                fact.notes = derivations
                made.append((triple, fact))
