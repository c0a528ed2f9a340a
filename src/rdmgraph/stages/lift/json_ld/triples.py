"""The triples that JSON-LD 1.1 gives a document, each with its place."""

from itertools import count

from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ids import resolved
from rdmgraph.rdf.syntaxes import NO_BASE, Quad
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, is_valid_iri, term
from rdmgraph.stages.lift.json_ld.context import Word
from rdmgraph.stages.lift.json_ld.literals import Held, literal_of
from rdmgraph.stages.lift.json_ld.model import Entity, Expansion, Id, Item, Sequence, Text


class Triples:
    """`graph` has those of all named graphs too, and `quads` says of which. `nodes` has the place of each subject."""

    def __init__(self, expansion: Expansion) -> None:
        self.graph = Graph()
        self.quads: list[Quad] = []
        self.nodes: dict[Term, Place] = {}
        self._labelled: dict[str, Term] = {}
        self._numbers = count()
        for entity in expansion.entities:
            self._name = self._node(expansion.graphs[entity]) if entity in expansion.graphs else None
            self._entity(entity)

    def _add(self, triple: Triple, *places: Place) -> None:
        self.graph.add(triple, Fact(places=places))
        self.quads.append((*triple, self._name))
        self.nodes.setdefault(triple[0], places[0])

    def _blank(self) -> Term:
        return f"_:b{next(self._numbers)}"

    def _node(self, written: Id) -> Term:
        if written.iri.startswith("_:"):
            # A label holds the graph together, and is no value of it.
            for place in written.places:
                place.value = None
            return self._labelled.get(written.iri) or self._labelled.setdefault(written.iri, self._blank())
        whole, escaped = resolved(written.iri, NO_BASE)
        if escaped:
            message = f"The id {quote(written.iri)} is no valid URI reference. It was escaped."
            written.places[0].repair("json-ld/invalid-id", message)
        return iri(whole)

    def _entity(self, entity: Entity) -> Term:
        subject = self._node(entity.ids[0]) if entity.ids else self._blank()
        own = entity.id_places
        if not entity.is_link:
            self.nodes.setdefault(subject, entity.place)
        for word, value in entity.types:
            if of_class := _meaning(word, value.place):
                self._add((subject, TYPE, of_class), *value.places, *own)
        for entry in entity.entries:
            predicate = _meaning(entry.word, entry.place)
            for other, places in self._values(entry.items) if predicate else ():
                if predicate and not (entry.is_reverse and other[0] == '"'):
                    triple = (other, predicate, subject) if entry.is_reverse else (subject, predicate, other)
                    self._add(triple, *places, *own)
        return subject

    def _values(self, items: list[Item]) -> list[Held]:
        found: list[Held] = []
        for item in items:
            if isinstance(item, Sequence):
                found.append(self._list(item))
            elif not isinstance(item, Text):
                found.append((self._entity(item), (item.place, *item.id_places)))
            elif item.value.value is not None:
                found.append(literal_of(item, item.value.value, item.datatype.iri or "" if item.datatype else ""))
        return found

    def _list(self, sequence: Sequence) -> Held:
        values = self._values(sequence.items)
        cells = [*(self._blank() for _ in values), term("rdf:nil")]
        for cell, following, (value, places) in zip(cells, cells[1:], values, strict=False):
            self._add((cell, term("rdf:first"), value), *places)
            self._add((cell, term("rdf:rest"), following), sequence.place)
        return cells[0], (sequence.place,)


def _meaning(word: Word, place: Place) -> Term | None:
    if word.iri and is_valid_iri(word.iri):
        return iri(word.iri)
    place.explain_loss("json-ld/undefined-term", f"The context does not define {quote(word.written)}.")
    return None
