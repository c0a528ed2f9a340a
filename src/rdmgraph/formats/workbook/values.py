"""The values that a cell gives, by its header: texts, references, terms or JSON."""

import re
from collections.abc import Iterator

from rdmgraph.formats.workbook.advice import properties
from rdmgraph.formats.workbook.cell_text import items_of, json_in, unquoted
from rdmgraph.formats.workbook.entities import Entities, link
from rdmgraph.formats.workbook.headers import TYPE
from rdmgraph.formats.workbook.rows import Entry
from rdmgraph.formats.workbook.vocabulary import Vocabulary
from rdmgraph.io.tree import Node, Object, Value, each, locate
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place

_DATE_KEY = re.compile(r"date[A-Z]\w*|\w+Date")
_LOOKS_LIKE_ID = re.compile(r"#\S+|[a-z]+://\S+")


class ValueReader:
    """`names` has the entities that bear each name."""

    def __init__(self, entities: Entities, vocabulary: Vocabulary, names: dict[str, list[Object]]) -> None:
        self._entities, self._vocabulary, self._names = entities, vocabulary, names

    def values(self, entry: Entry, key: str) -> Iterator[Node]:
        header, place, text = entry.header, entry.place, entry.cell.text
        if header.role == "type":
            place.value = entry.cell.value
            yield Value(self._vocabulary.word(header.word, entry.header_place), (place,))
        elif isinstance(entry.cell.value, bool) and header.role == "value" and key != TYPE:
            place.value = entry.cell.value
            yield Value(entry.cell.value, (place,))
        elif key != TYPE and (data := json_in(text)) is not None:
            tree = locate(data, place.document, place.pointer, place)
            yield from (self._from_json(node, entry, key) for node in each(tree))
        elif (items := self._items(entry, key)) is not None:
            # Quotes that keep a comma in an item are no part of it.
            plain = [(item, unquoted(item) if "," in item else None) for item in items]
            yield from (self._value(item, place.part(item), entry, key, inner) for item, inner in plain)
        else:
            place.value = text
            yield self._value(text, place, entry, key)

    @staticmethod
    def _items(entry: Entry, key: str) -> list[str] | None:
        if key == TYPE:
            names = re.split("[,\n]", re.sub(r'[\[\]"“”]', "", entry.cell.text))
            return None if names == [entry.cell.text] else [name.strip() for name in names if name.strip()]
        items = items_of(entry.cell.text)
        if items is None or entry.header.role != "value" or key in properties("listed"):
            return items
        if key in properties("prose") and len(items) < 2:
            return None
        return None if len(items) == 1 and unquoted(items[0]) is None else items

    def _from_json(self, node: Node, entry: Entry, key: str) -> Node:
        if entry.header.role != "value" and isinstance(node, Value) and node.place.value is not None:
            return self._value(str(node.value), node.place, entry, key)
        return node

    def _value(self, text: str, place: Place, entry: Entry, key: str, plain: str | None = None) -> Node:
        inner, role = unquoted(text), entry.header.role
        if key == TYPE:
            return Value(self._vocabulary.word(text, place), (place,))
        if role == "term":
            return self._term(inner or text, place)
        if role != "value":
            return self._reference((inner and self._referred(inner, key, place)) or inner or text, place, role == "ref")
        if inner and text[0] == '"' and key not in properties("prose"):
            if address := self._referred(inner, key, place):
                return link(address, place)
            if _LOOKS_LIKE_ID.fullmatch(inner):
                message = f"No row has the id {quote(inner)}, so this stays a text, with its quotes."
                fix = f"To refer to it all the same, use the header isRef_{key}."
                place.remark("warning", "workbook/unknown-reference", message, fix)
        if _DATE_KEY.fullmatch(key) and re.fullmatch(r"[1-6]\d{4}", text):
            message = f"{quote(text)} is a number, and is read as one. It may be a date that has lost its format."
            place.remark("warning", "workbook/date-as-number", message, "Format the cell as a date.")
        return Value(plain or text, (place,))

    def _term(self, word: str, place: Place) -> Node:
        if iri := self._vocabulary.term(word, place):
            return link(iri, place)
        message = f"Neither RO-Crate nor the @context sheet defines the term {quote(word)}, so it stays a text."
        fix = "Write it with a prefix that the @context sheet has, as in ldac:Dialogue."
        place.remark("warning", "workbook/unknown-term", message, fix)
        return Value(word, (place,))

    def _reference(self, address: str, place: Place, is_checked: bool) -> Node:
        if (entity := self._entities.get(address)) is not None:
            return link(entity.text("@id"), place)
        is_near = self._entities.get(f"#{address}") is not None
        if is_checked and (is_near or address.startswith("#")):
            fix = f"Write {quote('#' + address)}." if is_near else "Correct it, or add that row."
            if "," in address:
                fix = "Several ids go in brackets: [#one, #two]."
            place.remark("warning", "workbook/unknown-reference", f"No row has the id {quote(address)}.", fix)
        return link(self._vocabulary.for_crate(address), place)

    def _referred(self, inner: str, key: str, place: Place) -> str | None:
        """The id that a text in quotes stands for."""
        if (entity := self._entities.get(inner)) is not None:
            return entity.text("@id")
        if iri := self._vocabulary.own_term(inner):
            return iri
        if key in properties("about_terms") and (iri := self._vocabulary.defined(inner)):
            return iri
        named = self._names.get(inner, [])
        if len(named) > 1:
            message = f"{len(named)} rows have the name {quote(inner)}, so this refers to none of them."
            place.remark("warning", "workbook/unknown-reference", message, "Write the @id of the one that is meant.")
            return None
        entity = named[0] if named else self._entities.get(f"#{inner}")
        return None if entity is None else entity.text("@id")
