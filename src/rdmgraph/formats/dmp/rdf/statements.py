"""The statements of a file, in the order that it gives them, and with a record of which have been read."""

import re
from collections.abc import Iterator

from rdmgraph.formats.dmp.rdf import vocabulary
from rdmgraph.io.source import Source
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.order import in_order
from rdmgraph.rdf.terms import PREFIXES, TYPE, Term, Triple, term, text
from rdmgraph.stages.lift.statements import graph_of

_FIRST, _REST, _NIL = term("rdf:first"), term("rdf:rest"), term("rdf:nil")
_MEMBER = re.compile(rf"<{re.escape(PREFIXES['rdf'])}_([0-9]{{1,9}})>")


class Statements:
    """`about` has each node's values by property, without rg:Order nodes and without classes that go without saying."""

    def __init__(self, source: Source) -> None:
        self.name = source.item.name
        self.graph, self.top, self.nodes = graph_of(source)
        self.about: dict[Term, dict[Term, list[Term]]] = {}
        self.read: set[Triple] = set()
        self._iris: dict[Term, Place] = {}
        kept = dict.fromkeys(in_order(list(self.graph.facts)))
        for triple in [*kept, *(each for each in self.graph.facts if each not in kept)]:
            subject, predicate, value = triple
            if triple not in kept or (predicate == TYPE and vocabulary.is_evident(value)):
                self.take_as_structure(triple)
            else:
                self.about.setdefault(subject, {}).setdefault(predicate, []).append(value)

    def of(self, node: Term, *predicates: Term) -> list[Triple]:
        """The node's statements with these properties, or with any."""
        described = self.about.get(node, {})
        return [(node, each, value) for each in predicates or described for value in described.get(each, ())]

    def places(self, triple: Triple) -> tuple[Place, ...]:
        """Wherever the file states it. The place of the value itself comes first."""
        fact = self.graph.facts[triple]
        places = [place for each in (fact, *fact.parents) for place in each.places]
        inner = [place for place in places[0].children if place in places and place.value is not None]
        return tuple(dict.fromkeys([*inner[:1], *places]))

    def place_of_iri(self, node: Term) -> Place:
        """For a node's own IRI, once that turns out to be a value."""
        if node not in self._iris:
            self._iris[node] = Place(self.top.document, self.nodes[node].pointer, self.nodes[node], text(node))
        return self._iris[node]

    def words_of(self, node: Term) -> list[Triple]:
        """What a node is in words, for where a text belongs."""
        return next((found for each in vocabulary.marked("rg:Wording") if (found := self.of(node, each))), [])

    def take(self, triple: Triple) -> tuple[Place, ...]:
        self.read.add(triple)
        return self.places(triple)

    def take_as_structure(self, triple: Triple) -> Place:
        """What only holds the plan together is no value of it."""
        places = self.take(triple)
        for place in places:
            place.value = None
        return places[0]

    def items(self, triples: list[Triple]) -> Iterator[Triple]:
        """These statements, with the items of each RDF list or container in its place."""
        pending, seen = triples[::-1], set()
        while pending:
            triple = pending.pop()
            value = triple[2]
            parts = self.of(value, _FIRST, _REST) or self._members(value)
            if parts or value == _NIL:
                self.take_as_structure(triple)
                pending += parts[::-1] if value not in seen else ()
                seen.add(value)
            else:
                yield triple

    def _members(self, node: Term) -> list[Triple]:
        numbered = sorted((int(found[1]), each) for each in self.about.get(node, ()) if (found := _MEMBER.match(each)))
        return [triple for _, each in numbered for triple in self.of(node, each)]
