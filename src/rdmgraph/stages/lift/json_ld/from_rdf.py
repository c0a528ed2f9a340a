"""RDF in another syntax as the entities that its JSON-LD would give."""

from rdmgraph import limits
from rdmgraph.io.tree import Value
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.syntaxes import NO_BASE
from rdmgraph.rdf.terms import TYPE, Term, datatype, is_node, language, term, text
from rdmgraph.stages.lift.json_ld.context import Context, Word
from rdmgraph.stages.lift.json_ld.model import Entity, Entry, Expansion, Id, Item, Sequence, Text

_FIRST, _REST, _NIL = term("rdf:first"), term("rdf:rest"), term("rdf:nil")


def as_expansion(graph: Graph, top: Place, nodes: dict[Term, Place]) -> Expansion:
    reader = _Reader(graph)
    return Expansion(top, [reader.entity(node, at) for node, at in nodes.items() if _FIRST not in graph.nodes[node]])


class _Reader:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._context = Context()
        self._words: dict[str, Word] = {}
        self._cells: set[Term] = set()

    def _word(self, whole: str) -> Word:
        return self._words.get(whole) or self._words.setdefault(whole, Word(whole, whole, self._context))

    def _place(self, *triple: Term) -> Place:
        return self.graph.facts[triple[0], triple[1], triple[2]].places[0]

    def entity(self, node: Term, place: Place) -> Entity:
        entity = Entity(place, [_id(node, place)])
        for predicate, values in self.graph.nodes[node].items():
            located = [(value, self._place(node, predicate, value)) for value in values]
            if predicate == TYPE:
                classes = [(text(value), at) for value, at in located if value[0] == "<"]
                entity.types += [(self._word(name), Value(name, (at,))) for name, at in classes]
            else:
                items = [self._item(value, at) for value, at in located]
                entity.entries.append(Entry(self._word(text(predicate)), located[0][1], items))
        return entity

    def _item(self, value: Term, place: Place, depth: int = 0) -> Item:
        if not is_node(value):
            return Text(
                Value(text(value), (place,)), language(value), self._word(of) if (of := datatype(value)) else None
            )
        is_list = value == _NIL or _FIRST in self.graph.nodes.get(value, ())
        if is_list or value[0] == "_":
            # What holds the graph together is no value of it.
            place.value = None
        if not is_list:
            return Entity(place, [_id(value, place)])
        items: list[Item] = []
        cell: Term | None = value
        while cell in self.graph.nodes and cell not in self._cells and depth < limits.NESTING_DEPTH:
            self._cells.add(cell)
            firsts = self.graph.objects(cell, _FIRST)
            items += [self._item(each, self._place(cell, _FIRST, each), depth + 1) for each in firsts]
            if following := self.graph.first(cell, _REST):
                self._place(cell, _REST, following).value = None
            cell = following
        return Sequence(place, items)


def _id(node: Term, place: Place) -> Id:
    address = text(node).removeprefix(NO_BASE) or "./"
    return Id(address, address, (place,))
