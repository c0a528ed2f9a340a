"""Gives each entity what its rows say, and the links and labels that follow from that."""

from collections.abc import Iterator

from rdmgraph.formats.workbook.advice import properties
from rdmgraph.formats.workbook.entities import Entities, link, target_of
from rdmgraph.formats.workbook.headers import ID, TYPE, Header
from rdmgraph.formats.workbook.rows import EntityRow, Entry
from rdmgraph.formats.workbook.values import ValueReader
from rdmgraph.formats.workbook.vocabulary import Vocabulary
from rdmgraph.io.tree import Node, Object, Value, copied, each
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place

_DEFINITIONS = ("rdf:Property", "rdfs:Class")


class Statements:
    def __init__(self, entities: Entities, vocabulary: Vocabulary, rows: list[tuple[EntityRow, Object]]) -> None:
        self._entities, self._vocabulary = entities, vocabulary
        self._keys: dict[Header, str] = {}
        self._stated: list[tuple[Object, str, Node]] = []
        self._reversed: list[tuple[Object, str, Node]] = []
        self._reader = ValueReader(entities, vocabulary, self._names(rows))

    def _key(self, entry: Entry) -> str:
        header = entry.header
        if header not in self._keys:
            is_keyword = header.key in (ID, TYPE)
            self._keys[header] = header.key if is_keyword else self._vocabulary.key(header.word, entry.header_place)
        return self._keys[header]

    def _names(self, rows: list[tuple[EntityRow, Object]]) -> dict[str, list[Object]]:
        named = [(str(name.value), entity) for entity in self._entities.all() for name in entity.plain_values("name")]
        named += [(each.cell.text, entity) for row, entity in rows for each in row.entries if self._key(each) == "name"]
        found: dict[str, dict[int, Object]] = {}
        for name, entity in named:
            found.setdefault(name, {})[id(entity)] = entity
        return {name: list(bearers.values()) for name, bearers in found.items()}

    def _said(self, row: EntityRow, entity: Object, defaults: Object | None) -> Iterator[tuple[str, Node]]:
        for key, values in defaults.items() if defaults else ():
            yield from ((key, copied(node)) for node in each(values) if key != ID)
        for entry in row.entries:
            if (key := self._key(entry)) == ID:
                continue
            for node in self._reader.values(entry, key):
                if entry.header.role == "reverse":
                    self._reversed.append((entity, key, node))
                else:
                    yield key, node

    def state(self, row: EntityRow, entity: Object, defaults: Object | None) -> dict[str, tuple[Node, Node]]:
        """For each key of which the entity had other values before this row: one of those, and one of the row's."""
        said: dict[str, list[Node]] = {}
        for key, node in self._said(row, entity, defaults):
            said.setdefault(key, []).append(node)
        clashes = {}
        for key, nodes in said.items():
            held = self._entities.held(entity, key)
            if held and not any(self._entities.signature(node) in held for node in nodes):
                clashes[key] = next(iter(held.values())), nodes[0]
            for node in nodes:
                self._add(entity, key, node)
        return clashes

    def _add(self, entity: Object, key: str, node: Node) -> None:
        if (first := self._entities.add(entity, key, node)) is None:
            self._stated.append((entity, key, node))
        else:
            held = next(first.place.values(), first.place)
            node.place.document.repeats += [(held, place) for place in node.place.values()]

    def turn_round(self) -> None:
        """The entity that a cell under isReverse_ names gets the property."""
        for entity, key, node in self._reversed:
            if target_of(node) and (owner := self._entities.get(target_of(node))) is not None:
                self._add(owner, key, link(entity.text(ID), _value_place(node)))
            else:
                message = f"No row has the id {quote(target_of(node))}, so nothing gets the property {quote(key)}."
                node.place.remark("warning", "workbook/unknown-reference", message, "Correct it, or add that row.")
                node.place.explain_loss("workbook/unknown-reference", "The row that this cell names is missing.")

    def add_implied(self) -> None:
        inverses, labels = properties("inverses"), properties("labels")
        lacking = {(id(entity), key) for entity, key, _ in self._stated if key in labels and labels[key] not in entity}
        for entity, key, node in self._stated:
            if key in inverses and target_of(node) and (target := self._entities.get(target_of(node))) is not None:
                self._entities.add(target, inverses[key], link(entity.text(ID), _value_place(node)))
            elif (id(entity), key) in lacking and isinstance(node, Value) and _defines_term(entity):
                self._entities.add(entity, labels[key], node)


def _value_place(node: Node) -> Place:
    return next(node.place.values(), node.place)


def _defines_term(entity: Object) -> bool:
    return any(value.value in _DEFINITIONS for value in entity.plain_values(TYPE))
