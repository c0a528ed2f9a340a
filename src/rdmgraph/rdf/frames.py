"""A format's JSON-LD frame and context: for each class, its keys in order and the property that each one means."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import TYPE, Term, datatype, iri, is_node, language, plain, text


@dataclass(frozen=True)
class Key:
    name: str
    predicate: Term
    is_list: bool
    by_language: bool


class Context:
    """Reads a frame whose context has prefixes, and a type-scoped context for each class."""

    def __init__(self, frame: dict[str, Any]) -> None:
        self.frame = frame
        definitions: dict[str, Any] = frame["@context"]

        def expand(name: str) -> Term:
            prefix, _, local = name.partition(":")
            return iri(definitions[prefix] + local if prefix in definitions else name)

        def key(name: str, definition: str | dict[str, str]) -> Key:
            full = {"@id": definition} if isinstance(definition, str) else definition
            container = full.get("@container")
            return Key(name, expand(full["@id"]), container == "@set", container == "@language")

        scoped = {name: each for name, each in definitions.items() if isinstance(each, dict)}
        self.class_terms = {name: expand(each["@id"]) for name, each in scoped.items()}
        self.class_names = {class_term: name for name, class_term in self.class_terms.items()}
        self.classes = {
            name: {each: key(each, definition) for each, definition in scope["@context"].items()}
            for name, scope in scoped.items()
        }
        self.keys = {each.predicate: each.name for keys in self.classes.values() for each in keys.values()}
        self.root_class = self.class_terms[frame["@type"]]

    def class_of(self, graph: Graph, node: Term) -> str:
        """The first of the node's classes that the format has, or the empty string."""
        return next((self.class_names[each] for each in graph.objects(node, TYPE) if each in self.class_names), "")


@cache
def context_of(frame_file: Path) -> Context:
    """Later entries of the frame's `@context` replace earlier ones; a string names a file beside the frame."""
    frame = json.loads(frame_file.read_text("utf-8"))
    merged: dict[str, Any] = {}
    for entry in frame["@context"] if isinstance(frame["@context"], list) else [frame["@context"]]:
        if isinstance(entry, str):
            entry = json.loads((frame_file.parent / entry).read_text("utf-8"))["@context"]
        merged |= entry
    return Context({**frame, "@context": merged})


def relative_id(node: Term, base: str) -> str:
    name = text(node)
    if not base or not name.startswith(base):
        return name
    rest = name[len(base) :]
    return "./" + rest if not rest or ":" in rest.split("/")[0].split("#")[0] else rest


def compact_value(value: Term, base: str) -> Any:
    """A value as JSON-LD writes it when the context says nothing about its property."""
    if is_node(value):
        return {"@id": relative_id(value, base)}
    if tag := language(value):
        return {"@language": tag, "@value": text(value)}
    native = plain(value)
    if isinstance(native, str) and (of_type := datatype(value)):
        return {"@type": of_type, "@value": native}
    return native
