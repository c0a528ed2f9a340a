"""The entities of the crate that is being made or added to, by their ids."""

import json

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.formats.workbook.headers import ID
from rdmgraph.formats.workbook.vocabulary import Vocabulary
from rdmgraph.io.tree import Array, Node, Object, Value, each, objects_in, unlocated
from rdmgraph.provenance.places import Place


def link(address: str, place: Place) -> Object:
    return Object(place, [(ID, Value(address, (place,)))])


def target_of(node: Node) -> str:
    """The id that a node refers to, if it is a reference."""
    return node.text(ID) if isinstance(node, Object) else ""


class Entities:
    def __init__(self, graph: Array, vocabulary: Vocabulary, source: str) -> None:
        self._graph, self._vocabulary, self._source = graph, vocabulary, source
        self._by_id: dict[str, Object] = {}
        self._held: dict[tuple[int, str], dict[str, Node]] = {}
        self._added = 0
        for entity in [*self.all(), *(nested for nested in objects_in(graph) if len(nested) > 1)]:
            if entity.text(ID):
                self.name(entity, entity.text(ID))

    def all(self) -> list[Object]:
        return [entity for entity in each(self._graph) if isinstance(entity, Object)]

    def get(self, address: str) -> Object | None:
        return self._by_id.get(self._vocabulary.address(address))

    def name(self, entity: Object, address: str) -> None:
        self._by_id.setdefault(self._vocabulary.address(address), entity)

    def create(self, place: Place, address: Value) -> Object:
        entity = Object(place, [(ID, address)])
        self._graph.append(entity)
        self.name(entity, str(address.value))
        return entity

    def signature(self, node: Node) -> str:
        """Equal for values that say the same, such as 7 and "7"."""
        if isinstance(node, Value):
            return f"value {str(node.value).strip()}"
        if isinstance(node, Object) and list(node) == [ID]:
            return f"link {self._vocabulary.address(node.text(ID))}"
        return json.dumps(unlocated(node), sort_keys=True)

    def held(self, entity: Object, key: str) -> dict[str, Node]:
        """An entity's values under a key, by their signatures."""
        if (id(entity), key) not in self._held:
            self._held[id(entity), key] = {self.signature(node): node for node in each(entity.get(key))}
        return self._held[id(entity), key]

    def add(self, entity: Object, key: str, node: Node) -> Node | None:
        """If the entity has the value already, that one is returned."""
        self._added += 1
        if self._added > limits.RECORD_VALUES:
            cause = f"One record may hold at most {limits.RECORD_VALUES:,} values."
            raise InputError(self._source, cause, rule="too-large")
        first = self.held(entity, key).setdefault(self.signature(node), node)
        if first is not node:
            return first
        values = entity.get(key)
        if isinstance(values, Array):
            values.append(node)
        else:
            entity[key] = node if values is None else Array(values.place, [values, node])
        return None
