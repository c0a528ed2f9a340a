"""Finds or makes the entity that each row describes."""

from collections import Counter

from rdmgraph.formats.workbook.entities import Entities, link
from rdmgraph.formats.workbook.headers import ID, TYPE
from rdmgraph.formats.workbook.places import DescriptorPlace
from rdmgraph.formats.workbook.rows import EntityRow
from rdmgraph.formats.workbook.vocabulary import VERSION, Vocabulary
from rdmgraph.io.crate_files import CRATE_FILES
from rdmgraph.io.tree import Object, Value, objects_in
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place
from rdmgraph.values.slugs import slug

ROOT_ID = "./"


def unwritten(value: str, at: Place) -> Value:
    """A value that no cell holds. Its place hangs in no tree, so it is not counted as read."""
    return Value(value, (Place(at.document, at.pointer, None, value),))


class Identities:
    """`id_places` has the cell of each row's id."""

    def __init__(self, entities: Entities, vocabulary: Vocabulary) -> None:
        self._entities, self._vocabulary = entities, vocabulary
        self._numbers: Counter[str] = Counter()
        self.id_places: dict[Place, Place] = {}

    def _written_id(self, row: EntityRow) -> Value | None:
        entries = [entry for entry in row.entries if entry.header.key == ID]
        for entry in entries:
            entry.place.value = entry.cell.text
            if entry.cell.text != entries[0].cell.text:
                message = f"An entity has one @id, and this one has {quote(entries[0].cell.text)} already."
                entry.place.remark("warning", "workbook/second-id", message)
        if not entries:
            return None
        self.id_places[row.place] = entries[0].place
        return Value(self._vocabulary.for_crate(entries[0].cell.text), (entries[0].place,))

    def _named(self, row: EntityRow, entity: Object) -> Object:
        """The cells that name an entity are carried if it is."""
        cells = [each for each in row.entries if each.header.key == ID]
        address = self._vocabulary.address
        naming = [each.place for each in cells if address(each.cell.text) in (address(entity.text(ID)), ROOT_ID)]
        row.place.document.repeats += [(first, each) for each in naming for first in (entity.place, entity[ID].place)]
        return entity

    def entities(self, rows: list[EntityRow]) -> list[tuple[EntityRow, Object]]:
        ids = [self._written_id(row) for row in rows]
        taken = {str(each.value) for each in ids if each}
        return [(row, self._entity(row, each or self._minted(row, taken))) for row, each in zip(rows, ids, strict=True)]

    def _entity(self, row: EntityRow, written: Value) -> Object:
        return self._named(row, self._entities.get(str(written.value)) or self._entities.create(row.place, written))

    def _minted(self, row: EntityRow, taken: set[str]) -> Value:
        """From the sheet's name and a count of such rows, which empty rows and titles do not change."""
        name = slug(row.place.table.sheet.name) or "row"
        while True:
            self._numbers[name] += 1
            address = f"#{name}-{self._numbers[name]}"
            if address not in taken and self._entities.get(address) is None:
                row.place.remark("derived", "workbook/minted-id", f"This row has no @id, and was given {address}.")
                return unwritten(address, row.place)

    def new_root(self, row: EntityRow) -> Object:
        written = self._written_id(row) or unwritten(ROOT_ID, row.place)
        root = self._entities.create(row.place, written)
        self._entities.name(root, ROOT_ID)
        at = DescriptorPlace(row.place.document, row.place.pointer)
        descriptor = self._entities.create(at, unwritten(CRATE_FILES[0], at))
        descriptor[TYPE], descriptor["identifier"] = unwritten("CreativeWork", at), unwritten(CRATE_FILES[0], at)
        for key, address in (("about", str(written.value)), ("conformsTo", f"https://w3id.org/ro/crate/{VERSION}")):
            descriptor[key] = link(address, unwritten(address, at).place)
        return self._named(row, root)

    def add_to_root(self, row: EntityRow, root: Object) -> None:
        """The workbook may name a root whose id is ./."""
        written = self._written_id(row)
        self._entities.name(root, ROOT_ID)
        if written and self._entities.get(str(written.value)) is not root:
            if root.text(ID) == ROOT_ID:
                self._rename(str(written.value))
            else:
                message = f"The crate's root keeps its id {quote(root.text(ID))}."
                written.place.remark("warning", "workbook/second-id", message)
            self._entities.name(root, str(written.value))
        self._named(row, root)

    def _rename(self, address: str) -> None:
        for entity in self._entities.all():
            for node in objects_in(entity):
                if isinstance(value := node.get(ID), Value) and node.text(ID) == ROOT_ID:
                    node[ID] = value.becomes(address)
