"""Conforms a JSON tree to a format: leniently for converting, or as it stands for validating.

The keys of each class, and which hold lists, come from the format's JSON-LD context. A model adds what a context
cannot say: the kind or class of each key that is not plain text, and other spellings of keys.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rdmgraph.io.tree import Array, Link, Node, Object, Value, each
from rdmgraph.rdf.frames import Context, Key
from rdmgraph.values import kinds
from rdmgraph.values.kinds import Kind, read_value
from rdmgraph.values.text import squeeze


@dataclass
class Model:
    """`kinds[class][key]` is a kind or a class name. An object whose `class_name` is already set keeps it.

    `aliases[class][other spelling]` is a key. Keys in `flexible` hold one value or a list, as the writer likes.
    """

    context: Context
    kinds: Mapping[str, Mapping[str, Kind | str]]
    aliases: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    flexible: frozenset[str] = frozenset()
    _spellings: dict[str, dict[str, str]] = field(default_factory=dict)

    def kind(self, class_name: str, key: str) -> Kind | str:
        return self.kinds.get(class_name, {}).get(key, kinds.text)

    def key_meant(self, class_name: str, written: str) -> str | None:
        """A key with a space in the context is one that the reader adds, and no file has."""
        if class_name not in self._spellings:
            spellings = {**self.aliases.get(class_name, {}), **{key: key for key in self.context.classes[class_name]}}
            self._spellings[class_name] = {squeeze(each): key for each, key in spellings.items() if " " not in key}
        return self._spellings[class_name].get(squeeze(written))


def conform(node: Object, class_name: str, model: Model) -> Object:
    """Mend the tree in place, with a finding for each repair. Keys that the format lacks become `extensions`."""
    node.class_name = class_name = node.class_name or class_name
    keys = model.context.classes[class_name]
    written = dict(node)
    node.clear()
    for name, child in written.items():
        meant = name if name in keys else model.key_meant(class_name, name)
        if meant is None or (meant != name and (meant in written or meant in node)):
            node.extensions[name] = child
            continue
        if meant != name:
            child.place.repair("read/key-spelling", f"The key “{name}” was read as “{meant}”.")
        _conform_key(node, keys[meant], child, model)
    return node


def _conform_key(node: Object, key: Key, child: Node, model: Model) -> None:
    kind = model.kind(node.class_name, key.name)
    if key.by_language and isinstance(child, Object):
        texts = (
            (tag, item) for tag, value in child.items() for item in _items(Array(value.place, [value]), kind, model)
        )
        node[key.name] = Object(child.place, texts)
        return
    items = _items(child, kind, model)
    if not items and isinstance(child, Value) and child.place.loss and child.place.loss.rule == "read/not-a-date":
        # A date that cannot be read is not silence, so no default may take its place.
        node.marks.append((f"rg:unread-{key.name.replace(' ', '-')}", str(child.value), child.place))
    listed = isinstance(child, Array)
    if key.name in model.flexible:
        if listed:
            node.marks.append(("rg:listKey", key.name, child.place))
    elif key.is_list and listed and not child:
        node.marks.append(("rg:listKey", key.name, child.place))
    elif items and key.is_list != listed:
        form = "One value was read as a list." if key.is_list else "A list stands where one value belongs."
        child.place.repair("read/list-form", form)
    if items:
        node[key.name] = Array(child.place, items) if key.is_list or len(items) > 1 else items[0]


def _items(child: Node, kind: Kind | str, model: Model) -> list[Node]:
    items: list[Node] = []
    seen = set()
    for item in each(child):
        if isinstance(item, Link):
            items.append(item)
        elif isinstance(item, Object) and (isinstance(kind, str) or item.class_name):
            conform(item, kind if isinstance(kind, str) else "", model)
            if item or item.extensions or item.marks or not item.place.children:
                items.append(item)
        elif isinstance(item, Value) and (not isinstance(kind, str) or item.place.value is None):
            if value := read_value(item, kinds.text if isinstance(kind, str) else kind):
                if value.value in seen:
                    value.place.repair("read/repeated-value", "A value that the list already has was read once.")
                seen.add(value.value)
                items.append(value)
        else:
            expected = "an object" if isinstance(kind, str) else "a plain value"
            item.place.explain_loss("read/wrong-type", f"The format has {expected} here, so this cannot be read.")
    return items


def annotate(node: Object, class_name: str, model: Model) -> Object:
    """Change no value, but mark what RDF cannot show, for shapes to judge.

    The marks are rg:unknownKey, rg:nullKey, rg:notAList, rg:unexpectedList, rg:notAnObject, rg:unexpectedObject,
    rg:repeatsValue and rg:listKey, each with the key as its value.
    """
    node.class_name = class_name = node.class_name or class_name
    keys = model.context.classes[class_name]
    for name, child in list(node.items()):
        del node[name]
        if name not in keys:
            node.marks.append(("rg:unknownKey", name, child.place))
        elif isinstance(child, Value) and child.value is None:
            node.marks.append(("rg:nullKey", name, child.place))
        elif keys[name].by_language and isinstance(child, Object):
            node[name] = child
        else:
            listed = isinstance(child, Array)
            if listed:
                node.marks.append(("rg:listKey", name, child.place))
            if listed != keys[name].is_list and name not in model.flexible:
                node.marks.append(("rg:unexpectedList" if listed else "rg:notAList", name, child.place))
            node[name] = Array(child.place, _annotated_items(node, name, child, model))
    return node


def _annotated_items(node: Object, name: str, child: Node, model: Model) -> list[Node]:
    kind = model.kind(node.class_name, name)
    items: list[Node] = []
    seen = set()
    for item in child if isinstance(child, Array) else [child]:
        if isinstance(item, Link):
            items.append(item)
        elif isinstance(item, Object) and (isinstance(kind, str) or item.class_name):
            items.append(annotate(item, kind if isinstance(kind, str) else "", model))
        elif isinstance(item, Value) and item.value is not None and not isinstance(kind, str):
            if item.value in seen:
                node.marks.append(("rg:repeatsValue", name, item.place))
            seen.add(item.value)
            items.append(item)
        else:
            node.marks.append(("rg:notAnObject" if isinstance(kind, str) else "rg:unexpectedObject", name, item.place))
    return items
