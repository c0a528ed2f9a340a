"""Follows input values forward, through the facts that they flowed into, to their places in a document."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from rdmgraph.io.tree import escape_key
from rdmgraph.provenance.cells import covers_cell
from rdmgraph.provenance.facts import Fact, ancestry
from rdmgraph.provenance.places import Place, repeats_in
from rdmgraph.provenance.trails import Hop, Route, Trail
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal
from rdmgraph.rdf.terms import TYPE, Triple, prefixed, text
from rdmgraph.stages.account.conversion import account_of
from rdmgraph.stages.record import Record
from rdmgraph.stages.written import Written


def trails(pointer: str, record: Record, target: Graph, written: Written) -> list[Trail]:
    """One for each value at or beneath the pointer."""
    # In RDF input, a pointer is a subject, a space and a property.
    starts = (f"{pointer}/", f"{pointer} ") if pointer else ""
    values = [each for top in record.places for each in top.values()]
    values = [each for each in values if f"{each.pointer}/".startswith(starts) or covers_cell(pointer, each.pointer)]
    tracker = _Tracker(record, target, written)
    return [tracker.trail(each) for each in values]


class _Tracker:
    def __init__(self, record: Record, target: Graph, written: Written) -> None:
        self.base, self.written, self.positions = record.base, written, {} if written.syntax else written.positions()
        self.triples = {fact: triple for graph in (record.graph, target, written.graph) for triple, fact in graph}
        self.holders: dict[Place, list[Fact]] = defaultdict(list)
        self.children: dict[Fact, list[Fact]] = defaultdict(list)
        for fact in sorted(ancestry(self.triples), key=lambda each: (each.tier, each.file, self.triples.get(each, ()))):
            for place in fact.places:
                self.holders[place].append(fact)
            for parent in fact.parents:
                self.children[parent].append(fact)
        for first, repeat in repeats_in(record.places):
            self.holders[repeat] = list(dict.fromkeys(self.holders[repeat] + self.holders[first]))
        self.account = account_of(record, [written])

    def trail(self, place: Place) -> Trail:
        """A text that only repeats another is written where that is."""
        own = self._own_trail(place)
        if place not in self.account.carried:
            return replace(own, written=(), direct=False)
        others = map(self._own_trail, self.account.written_as.get(place, ()))
        written = next((each for each in others if each.written), None)
        return replace(own, written=written.written, direct=written.direct, furthest=()) if written else own

    def _own_trail(self, place: Place) -> Trail:
        ways: dict[Fact, tuple[Fact, ...]] = {fact: (fact,) for fact in self.holders[place]}
        # A way along which the value stays a value tells more than one through the links and types around it.
        self._extend(ways, lambda triple: text(triple[2]) == str(place.value))
        self._extend(ways, lambda triple: triple[1] != TYPE and not is_internal(triple[2], self.base))
        longest = max(map(self._hops, ways.values()), key=len, default=())
        self._extend(ways, lambda _: True)
        ends = [(self.triples[fact], fact) for fact in ways if self._is_written(fact)]
        values = [(triple, fact) for triple, fact in ends if not is_internal(triple[2], self.base)]
        own = [(t, fact) for t, fact in values if text(t[2]) == str(place.value) or fact.at is place and t[1] != TYPE]
        routes = [self._route(ways[fact], triple) for triple, fact in own or values or ends]
        routes = sorted(dict.fromkeys(routes), key=lambda route: route.value != str(place.value))
        furthest = () if routes else longest or max(map(self._hops, ways.values()), key=len, default=())
        line = place.document.line(place.pointer)
        return Trail(place.document.name, place.pointer, line, str(place.value), tuple(routes), bool(own), furthest)

    def _extend(self, ways: dict[Fact, tuple[Fact, ...]], passes: Callable[[Triple], bool]) -> None:
        for fact in (pending := list(ways)):
            for child in self.children[fact]:
                triple = child.made or self.triples.get(child)
                if child not in ways and (triple is None or passes(triple)):
                    ways[child] = (*ways[fact], child)
                    pending.append(child)

    def _is_written(self, fact: Fact) -> bool:
        triple = self.triples.get(fact)
        if triple is None or self.written.graph.facts.get(triple) is not fact:
            return False
        return triple in self.positions or not self.positions

    def _route(self, way: tuple[Fact, ...], triple: Triple) -> Route:
        value = "" if is_internal(triple[2], self.base) else text(triple[2])
        position = self.positions.get(triple) or _found(self.written, value) or prefixed(triple[1])
        return Route(self._hops(way), position, value)

    def _hops(self, way: tuple[Fact, ...]) -> tuple[Hop, ...]:
        hops: list[Hop] = []
        last: Fact | None = None
        for fact in way:
            triple = fact.made or self.triples.get(fact)
            # A triple that is made twice has its second history as a parent of its first, and a choice is a copy.
            is_repeat = last and triple and last.made == triple and last not in self.triples
            is_copy = hops and triple and not fact.file and hops[-1].property == prefixed(triple[1])
            if triple and not is_repeat and not is_copy:
                hops.append(Hop(fact.file, prefixed(triple[1])))
            last = fact
        return tuple(hops)


def _found(written: Written, value: str) -> str:
    """Where a writer knows no positions: the first value, or line, of the document that has this text."""
    if not value or written.syntax:
        return ""
    if isinstance(written.document, str):
        start = written.document.find(value)
        return f"line {written.document.count(chr(10), 0, start) + 1}" if start >= 0 else ""
    return next((pointer for pointer, each in _leaves(written.document, "") if str(each) == value), "")


def _leaves(item: Any, pointer: str) -> Iterator[tuple[str, Any]]:
    if isinstance(item, dict | list):
        for key, each in item.items() if isinstance(item, dict) else enumerate(item):
            yield from _leaves(each, f"{pointer}/{escape_key(str(key))}")
    else:
        yield pointer, item
