"""JSON-LD's expansion algorithm on a located tree. What it would drop or refuse is kept, or gets a reason."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from rdmgraph.io.tree import Array, Node, Object, Value, each, unlocated
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place, Remark
from rdmgraph.rdf.terms import PREFIXES
from rdmgraph.stages.lift.json_ld.context import Context, Word
from rdmgraph.stages.lift.json_ld.definitions import KEYWORDS
from rdmgraph.stages.lift.json_ld.known import known_context
from rdmgraph.stages.lift.json_ld.model import Entity, Entry, Expansion, Id, Item, Sequence, Text

_NO_CONTEXT = Context()
_JSON, _NO_KEY = _NO_CONTEXT.word(PREFIXES["rdf"] + "JSON"), _NO_CONTEXT.word("@graph")
_MAPS = frozenset({"@index", "@id", "@type"})
_NAMED_GRAPH = Remark("repair", "json-ld/named-graph", "The statements of a named graph were read as the record's.")
_INDEX = Remark("repair", "json-ld/index", "The keys of an index say nothing in JSON-LD, and were left out.")

Keyed = list[tuple[Word, Node]]


def expand(top: Place, documents: Iterable[Node], base: str = "", assumed: str = "") -> Expansion:
    """The documents that stand at or beneath `top`, as one graph.

    `base` is their address, if it is known. `assumed` is that of the context for those that need one and have none.
    """
    expander = _Expander(Expansion(top))
    plain = Context(base=base)
    supplied = plain.extended([assumed])[0] if assumed else plain
    for document in documents:
        for node in each(document):
            if isinstance(node, Object):
                lacks_context = bool(assumed) and "@context" not in node and _has_bare_type(node)
                if lacks_context:
                    message = f"This has no @context, so other programs find nothing in it. {assumed} was assumed."
                    node.place.remark("warning", "json-ld/no-context", message, f'Add "@context": "{assumed}".')
                expander.document(node, supplied if lacks_context else plain)
    return expander.result


def _has_bare_type(node: Object) -> bool:
    nodes = [part for part in (node, *node.children("@graph")) if "@context" not in part]
    return any(":" not in str(value.value) for part in nodes for value in part.plain_values("@type"))


class _Expander:
    def __init__(self, result: Expansion) -> None:
        self.result = result
        self._contexts: dict[tuple[Context, str, bool], Context] = {}

    def document(self, node: Object, context: Context) -> None:
        context, type_context, keyed = self._opened(node, _NO_KEY, context)
        self.result.vocabulary = self.result.vocabulary or context.vocabulary
        keywords = {word.iri for word, _ in keyed}
        if "@graph" in keywords and "@type" not in keywords:
            # What stands beside the graph is about the file, and is reported as lost.
            for word, child in keyed:
                if word.iri in ("@graph", "@included"):
                    self._add(word, child, keyed, context)
        else:
            self.result.is_flat = False
            self.result.entities.append(entity := Entity(node.place))
            self._fill(entity, keyed, context, type_context)

    def _add(self, word: Word, child: Node, beside: Keyed, context: Context) -> None:
        """The entities under @graph or @included."""
        entities = [item for item in self._items(_NO_KEY, child, context) if isinstance(item, Entity)]
        self.result.entities += entities
        names = [_id(value, context) for key, node in beside if key.iri == "@id" for value in _plain(node)]
        if word.iri == "@graph" and names:
            self.result.graphs |= dict.fromkeys(entities, names[0])

    def _extended(self, context: Context, entries: list[Any], place: Place, propagates: bool = True) -> Context:
        key = context, json.dumps(entries), propagates
        if key not in self._contexts:
            self._contexts[key], addresses, remarks = context.extended(entries, propagates)
            self.result.remarks += [(place, remark) for remark in remarks]
            for address in addresses:
                if address not in self.result.contexts:
                    own = next((each for each in place.values() if str(each.value).strip() == address), place)
                    self.result.contexts[address] = own
                    self.result.remarks += [] if known_context(address) else [(own, _unknown(address))]
        return self._contexts[key]

    def _beneath(self, word: Word, context: Context, place: Place) -> Context:
        return self._extended(context, word.definition.scoped, place) if word.definition.scoped else context

    def _opened(
        self, node: Object, word: Word, context: Context, in_map: bool = False
    ) -> tuple[Context, Context, Keyed]:
        """The context of the object's keys, that of its types, and its keys as words."""
        if context.previous and not in_map:
            meanings = [context.word(key).iri for key in node]
            context = context if "@value" in meanings or meanings == ["@id"] else context.previous
        context = self._beneath(word, context, node.place)
        if "@context" in node:
            own = node["@context"]
            context = self._extended(context, [unlocated(entry) for entry in each(own)], own.place)
            for place in own.place.values():
                place.value = None
        type_context = context
        for key in sorted(key for key in node if type_context.word(key).iri == "@type"):
            for name in sorted(str(value.value) for value in node.plain_values(key)):
                if scoped := type_context.word(name).definition.scoped:
                    context = self._extended(context, scoped, node[key].place, propagates=False)
        return context, type_context, [(context.word(key), child) for key, child in node.items() if key != "@context"]

    def _fill(
        self, entity: Entity, keyed: Keyed, context: Context, type_context: Context, turned: bool = False
    ) -> None:
        for word, child in keyed:
            meaning = word.iri
            child.place.keyword = meaning if meaning in ("@id", "@type") else ""
            if meaning is None:
                message = f"The context sets {quote(word.written)} to null, which says that it is no part of the data."
                child.place.explain_loss("json-ld/null-term", message)
            elif meaning not in KEYWORDS:
                is_reverse = word.definition.is_reverse != turned
                entry = Entry(word, child.place, self._values(word, child, context), is_reverse)
                if isinstance(child, Array) and not word.definition.containers and word.definition.coerced != "@json":
                    entry.has_inner_arrays = any(isinstance(item, Array) for item in child)
                entity.entries.append(entry)
            elif meaning == "@id":
                entity.ids += [_id(value, context) for value in _plain(child) if context.base or value.place.value]
            elif meaning == "@type":
                entity.types += [(type_context.word(str(value.value)), value) for value in _plain(child)]
            elif meaning in ("@reverse", "@nest"):
                inner = self._beneath(word, context, child.place)
                for part in (item for item in each(child) if isinstance(item, Object)):
                    words = [(inner.word(key), value) for key, value in part.items()]
                    self._fill(entity, words, inner, type_context, turned != (meaning == "@reverse"))
            elif meaning in ("@graph", "@included"):
                self.result.is_flat = False
                self.result.remarks += [(child.place, _NAMED_GRAPH)] if meaning == "@graph" else []
                self._add(word, child, keyed, context)
            else:
                _says_nothing(word, child)

    def _values(self, word: Word, child: Node, context: Context) -> list[Item]:
        """All that stands under one key."""
        containers = word.definition.containers
        if word.definition.coerced == "@json":
            return [_json_text(child)]
        if "@language" in containers and isinstance(child, Object):
            tagged = (("" if context.word(tag).iri == "@none" else tag, texts) for tag, texts in child.items())
            return [Text(value, tag) for tag, texts in tagged for value in _plain(texts)]
        if containers & _MAPS and isinstance(child, Object):
            items = [item for key, part in child.items() for item in self._mapped(word, key, part, context)]
        else:
            items = self._items(word, child, context, in_list="@list" in containers)
        if "@graph" in containers:
            self.result.remarks.append((child.place, _NAMED_GRAPH))
        is_listed = isinstance(child, Object) and len(items) == 1 and isinstance(items[0], Sequence)
        return [Sequence(child.place, items)] if "@list" in containers and not is_listed else items

    def _mapped(self, word: Word, key: str, part: Node, context: Context) -> list[Item]:
        """One entry of a map, whose key is an id, a type, another property's value, or only an index."""
        containers, index, own = word.definition.containers, word.definition.indexed_by, Value(key, (part.place,))
        inner = context if "@index" in containers else context.previous or context
        if "@type" in containers and (scoped := inner.word(key).definition.scoped):
            inner = self._extended(inner, scoped, part.place, propagates=False)
        items = self._items(word, part, inner, in_map=True)
        for item in items if context.word(key).iri != "@none" else ():
            if not isinstance(item, Entity) or "@graph" in containers or ("@index" in containers and not index):
                self.result.remarks.append((part.place, _INDEX))
            elif index:
                item.entries.append(Entry(context.word(index), part.place, [_item(context.word(index), own, context)]))
            elif "@type" in containers:
                item.types.insert(0, (context.word(key), own))
            elif not item.ids:
                item.ids.append(_id(own, context))
        return items

    def _items(
        self, word: Word, node: Node, context: Context, in_list: bool = False, in_map: bool = False
    ) -> list[Item]:
        # Within a list or a map another context may be in force, and then its definition of the key counts.
        word = context.word(word.written)
        if isinstance(node, Value):
            inner = self._beneath(word, context, node.place)
            return [_item(inner.word(word.written), node, inner)]
        if isinstance(node, Object):
            return self._object(word, node, context, in_list, in_map)
        found: list[Item] = []
        for part in node if isinstance(node, Array) else ():
            items = self._items(word, part, context, in_list, in_map)
            found += [Sequence(part.place, items)] if in_list and isinstance(part, Array) else items
        return found

    def _object(self, word: Word, node: Object, context: Context, in_list: bool, in_map: bool) -> list[Item]:
        inner, type_context, keyed = self._opened(node, word, context, in_map)
        parts = {key.iri: child for key, child in keyed}
        held = next((keyword for keyword in ("@value", "@list", "@set") if keyword in parts), None)
        # A stray keyword must not cost an entity all that it says.
        if held is None or ("@id" in parts and not KEYWORDS.issuperset(parts)):
            self._fill(entity := Entity(node.place), keyed, inner, type_context)
            return [entity]
        for key, child in keyed:
            if key.iri not in ((held, "@type", "@language") if held == "@value" else (held,)):
                _says_nothing(key, child)
        if held == "@value":
            return _value_object(parts, type_context)
        items = self._items(word, parts[held], inner, in_list=in_list or held == "@list")
        return [Sequence(node.place, items)] if held == "@list" else items


def _plain(node: Node | None) -> Iterator[Value]:
    return (item for item in each(node) if isinstance(item, Value) and item.value is not None)


def _id(value: Value, context: Context) -> Id:
    address = context.address(str(value.value).strip())
    return Id(context.resolved(address), address, value.places)


def _item(word: Word, value: Value, context: Context) -> Item:
    """A plain value, as the definition of its key has it read."""
    definition = word.definition
    is_text = isinstance(value.value, str)
    if definition.coerced not in ("", "@id", "@vocab", "@none"):
        return Text(value, datatype=_NO_CONTEXT.word(definition.coerced))
    if is_text and definition.coerced in ("@id", "@vocab") and (context.base or str(value.value).strip()):
        meant = definition.coerced == "@vocab" and context.word(str(value.value)).iri
        return Entity(value.place, [Id(meant, meant, value.places) if meant else _id(value, context)])
    return Text(value, (context.language if definition.language is None else definition.language) if is_text else "")


def _value_object(parts: dict[str | None, Node], context: Context) -> list[Item]:
    language, datatype = (next(_plain(parts.get(keyword)), None) for keyword in ("@language", "@type"))
    beside = tuple(value.place for value in (datatype or language,) if value)
    of_type = context.word(str(datatype.value).strip()) if datatype else None
    if of_type and of_type.iri == "@json":
        return [_json_text(parts["@value"], beside)]
    tag = str(language.value).strip() if language and not datatype else ""
    return [Text(value, tag, of_type, beside) for value in _plain(parts["@value"])]


def _json_text(node: Node, beside: tuple[Place, ...] = ()) -> Text:
    written = json.dumps(unlocated(node), ensure_ascii=False, sort_keys=True, separators=(",", ":"))
    return Text(Value(written, (node.place, *node.place.values())), "", _JSON, beside)


def _says_nothing(word: Word, child: Node) -> None:
    child.place.explain_loss("json-ld/no-statement", f"{quote(word.written)} makes no statement here, so RDF has none.")


def _unknown(address: str) -> Remark:
    message = f"The context {address} is not known, and is not fetched. Terms that may come from it cannot be checked."
    return Remark("warning", "rocrate/unknown-context", message)
