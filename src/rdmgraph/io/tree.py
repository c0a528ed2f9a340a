"""JSON in which every part knows its place. Readers rearrange such a tree, and the places stay true."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.provenance.places import Document, Place, Plain

_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(slots=True)
class Value:
    """A plain value. It holds `places[0]` and any others that it was made from."""

    value: Plain | None
    places: tuple[Place, ...]

    @property
    def place(self) -> Place:
        return self.places[0]

    def becomes(self, value: Plain | None) -> "Value":
        return Value(value, self.places)


@dataclass(slots=True)
class Link:
    """A reference to an object that stands elsewhere in the tree."""

    target: "Object"
    places: tuple[Place, ...]

    @property
    def place(self) -> Place:
        return self.places[0]


class Array(list["Node"]):
    def __init__(self, place: Place, items: Iterable["Node"] = ()) -> None:
        super().__init__(items)
        self.place = place


class Object(dict[str, "Node"]):
    """`class_name` is a class of the format's context. `implied` are places that count as carried with the object.

    `marks` are (property, key, place) triples about the JSON itself, such as rg:notAList. `extensions` are the keys
    that the format does not define.
    """

    def __init__(self, place: Place, items: Iterable[tuple[str, "Node"]] = ()) -> None:
        super().__init__(items)
        self.place = place
        self.class_name = ""
        self.implied: list[Place] = []
        self.marks: list[tuple[str, str, Place]] = []
        self.extensions: dict[str, Node] = {}

    def text(self, key: str) -> str:
        """The trimmed text under a key, or the empty string."""
        node = self.get(key)
        return str(node.value).strip() if isinstance(node, Value) and node.value is not None else ""

    def child(self, key: str) -> "Object | None":
        return next(iter(self.children(key)), None)

    def children(self, key: str) -> list["Object"]:
        """The objects under a key, be there one or a list."""
        return [node for node in each(self.get(key)) if isinstance(node, Object)]

    def plain_values(self, key: str) -> list[Value]:
        return [node for node in each(self.get(key)) if isinstance(node, Value) and node.value is not None]


Node = Value | Link | Array | Object


class RepeatedKeys(dict[str, Any]):
    """A JSON object in which some keys occurred twice. `earlier` has the values that the later ones replaced."""

    earlier: list[tuple[str, Any]]


def each(node: Node | None) -> Iterator[Node]:
    """The items of a list, of nested lists too; any other node counts as a list of one."""
    if isinstance(node, Array):
        for item in node:
            yield from each(item)
    elif node is not None:
        yield node


def objects_in(node: Node) -> Iterator[Object]:
    """Every object at or beneath a node."""
    for item in each(node):
        if isinstance(item, Object):
            yield item
            for child in list(item.values()):
                yield from objects_in(child)


def copied(node: Node) -> Node:
    """A copy that can be rearranged on its own, with the same places."""
    if isinstance(node, Object):
        return Object(node.place, ((key, copied(child)) for key, child in node.items()))
    return Array(node.place, map(copied, node)) if isinstance(node, Array) else node


def unlocated(node: Node) -> Any:
    if isinstance(node, Object):
        return {key: unlocated(child) for key, child in node.items()}
    if isinstance(node, Array):
        return [unlocated(item) for item in node]
    return node.value if isinstance(node, Value) else None


def escape_key(key: str) -> str:
    return key.replace("~", "~0").replace("/", "~1")


def locate(data: Any, document: Document, pointer: str = "", parent: Place | None = None, depth: int = 0) -> Node:
    """The tree of parsed JSON."""

    def refuse(cause: str) -> InputError:
        return InputError(document.name, cause, document.line(pointer), rule="too-large")

    if document.size > limits.RECORD_VALUES:
        raise InputError(
            document.name, f"One record may hold at most {limits.RECORD_VALUES:,} values.", rule="too-large"
        )
    if not isinstance(data, dict | list | tuple):
        return _value(data, Place(document, pointer, parent))
    if depth >= limits.NESTING_DEPTH:
        raise refuse(f"Lists and objects may be nested at most {limits.NESTING_DEPTH} deep.")
    place = Place(document, pointer, parent)
    if not isinstance(data, dict):
        return Array(place, [locate(item, document, f"{pointer}/{i}", place, depth + 1) for i, item in enumerate(data)])
    node = Object(place)
    for raw_key, child in data.items():
        key = _SURROGATE.sub("\ufffd", str(raw_key))
        node[key] = locate(child, document, f"{pointer}/{escape_key(key)}", place, depth + 1)
    for key, earlier in data.earlier if isinstance(data, RepeatedKeys) else ():
        if str(earlier) != str(data[key]) and key in node:
            message = f"The key “{key}” occurs more than once, with different values. Only the last is read."
            node[key].place.remark("warning", "json/repeated-key", message, "Remove one, or put the values in a list.")
    return node


def _value(data: Any, place: Place) -> Value:
    if isinstance(data, str):
        if not data.isascii() and _SURROGATE.search(data):
            data = _SURROGATE.sub("\ufffd", data)
            place.repair("json/broken-character", "Half of a character, which no encoding can hold, was replaced.")
        place.value = data if data.strip() else None
    elif data is None or isinstance(data, int) or (isinstance(data, float) and math.isfinite(data)):
        place.value = data
    else:
        document = place.document
        raise InputError(document.name, f"{data!r} at {place.pointer} is no JSON value.", document.line(place.pointer))
    return Value(data, (place,))
