"""Turns the results of a run into one named graph for each record."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.terms import Term, Triple, term
from rdmgraph.result import Result
from rdmgraph.store.entailment import with_closure, with_owl_rl


@dataclass
class RecordGraph:
    """A target may make several results of one record. An input that cannot be read has no triples."""

    results: list[Result]
    name: Term
    triples: list[Triple]


def record_graphs(results: Iterable[Result], infer: bool) -> Iterator[RecordGraph]:
    for base, group in groupby(results, key=lambda result: result.base):
        if not base:
            yield from (RecordGraph([result], "", []) for result in group)
            continue
        found = list(group)
        triples = (with_owl_rl if infer else with_closure)(found[0].shared or found[0].triples)
        if found[0].shared:
            triples = list(dict.fromkeys([*triples, *_views(found)]))
        yield RecordGraph(found, record_node(base), triples)


def _views(results: list[Result]) -> Iterator[Triple]:
    """The target's graphs. They go into the record's graph, so that one write replaces all that there is of it."""
    first = results[0]
    shared = {subject for subject, _, _ in first.shared}
    for number, view in enumerate(dict.fromkeys(tuple(result.triples) for result in results), start=1):
        # Targets reuse the IRIs of shared nodes. Without new ones, the two descriptions would mix.
        names = {
            node: f"<{first.base}as/{first.to_format}/{number}/{node[len(first.base) + 1 : -1]}>"
            for s, _, o in view
            for node in (s, o)
            if node.startswith("<" + first.base) or node == record_node(first.base)
        }
        yield from ((names.get(s, s), p, names.get(o, o)) for s, p, o in view)
        yield from ((new, term("prov:alternateOf"), old) for old, new in names.items() if old in shared)
