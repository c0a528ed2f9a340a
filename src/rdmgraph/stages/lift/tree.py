"""Turns a conformed tree into RDF as its JSON-LD context says, keeping the place of every triple.

A JSON-LD parser gives the same triples but not their places, and drops what it cannot read without a word.
"""

import json
import re
from pathlib import Path

from rdmgraph.io.source import Source
from rdmgraph.io.tree import Array, Link, Node, Object, Value, each, unlocated
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.frames import Context
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import TYPE, Term, iri, literal, term
from rdmgraph.stages.lift.lifted import Lifted, record_base

LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*")


def lift(root: Object, context: Context, base: str) -> tuple[Graph, dict[Term, Place]]:
    """The graph, and the place of each node. A node's IRI is the base and its path in the conformed tree."""
    named: dict[int, tuple[Object, Term]] = {}
    _name(root, "", base, context, named)
    graph = Graph()
    for node, subject in named.values():
        _lift_object(node, subject, context, graph, named)
    return graph, {subject: node.place for node, subject in named.values()}


def _in_order(node: Object, context: Context) -> list[tuple[str, Node]]:
    """By the context's order of keys, so that the file's order of keys changes nothing."""
    return [(key, node[key]) for key in context.classes[node.class_name] if key in node]


def _name(node: Node, path: str, base: str, context: Context, named: dict[int, tuple[Object, Term]]) -> None:
    if isinstance(node, Array):
        for index, item in enumerate(node):
            _name(item, f"{path}/{index}", base, context, named)
    elif isinstance(node, Object) and node.class_name and id(node) not in named:
        named[id(node)] = node, iri(f"{base}#{path[1:] or 'document'}")
        for key, child in _in_order(node, context):
            _name(child, f"{path}/{key.replace(' ', '-')}", base, context, named)


def _lift_object(
    node: Object, subject: Term, context: Context, graph: Graph, named: dict[int, tuple[Object, Term]]
) -> None:
    def add(predicate: Term, value: Term, *places: Place) -> None:
        fact = Fact(places=(*places, *node.implied))
        fact.rank = len(graph)
        graph.add((subject, predicate, value), fact)

    add(TYPE, context.class_terms[node.class_name], node.place)
    keys = context.classes[node.class_name]
    for name, child in _in_order(node, context):
        predicate = keys[name].predicate
        for item in each(child):
            if isinstance(item, Value) and item.value is not None:
                add(predicate, literal(item.value), *item.places)
            elif isinstance(item, Link) and id(item.target) in named:
                add(predicate, named[id(item.target)][1], *item.places)
            elif isinstance(item, Object) and item.class_name:
                add(predicate, named[id(item)][1], item.place)
            elif isinstance(item, Object):
                for tag, text in item.items():
                    if isinstance(text, Value) and text.value is not None:
                        known = tag if LANGUAGE_TAG.fullmatch(tag) else ""
                        add(predicate, literal(text.value, known), *text.places)
    for mark, key, place in node.marks:
        graph.add((subject, term(mark), literal(key)), Fact(places=(place,)))
    for number, (key, child) in enumerate(node.extensions.items()):
        extension = f"{subject[:-1]}/extension/{number}>"
        child.place.explain_loss(
            "read/unknown-key", f"The format does not define “{key}”, and the target has no such key."
        )
        data = unlocated(child)
        is_text = isinstance(data, str)
        add(term("rg:extension"), extension, child.place)
        graph.add((extension, term("rg:key"), literal(key)), Fact(places=(child.place,)))
        content = literal(data if is_text else json.dumps(data, ensure_ascii=False))
        predicate = term("rg:text" if is_text else "rg:json")
        graph.add((extension, predicate, content), Fact(places=(child.place, *child.place.values())))


def lifted_tree(
    root: Object,
    context: Context,
    format_name: str,
    identity: str | None,
    source: Source,
    prefix: str,
    mappings: tuple[Path, ...] = (),
    shapes: tuple[Path, ...] = (),
) -> Lifted:
    base = record_base(prefix, format_name, identity, source.item, root.place.pointer)
    graph, nodes = lift(root, context, base)
    return Lifted(format_name, base, graph, [root.place], nodes, mappings, shapes, keys=context.keys)
