"""Checks a graph against SHACL files, and names the rule behind each result."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from rdmgraph.rdf.engines import Engine
from rdmgraph.rdf.internal import RELATIVE_ID, relative_ids
from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.rules import Rule, read_rule
from rdmgraph.rdf.terms import Term, Triple, ntriples, term
from rdmgraph.resources import SHAPES


@dataclass(frozen=True)
class Breach:
    """`value` is the offending value. Without one, `path` may name the property that is missing or repeated."""

    rule: Rule
    focus: Term
    value: Term | None
    path: Term | None


class Shapes:
    """The shapes of some Turtle files, prepared for one engine."""

    def __init__(self, documents: Iterable[bytes], engine: Engine) -> None:
        turtle = b"\n".join(documents)
        graph = parse_turtle([turtle])
        self.rules = {
            node: read_rule(graph, node, "warning" if graph.first(node, term("sh:severity")) else "violation")
            for node, _, _ in graph.triples(term("sh:message"))
        }
        # Marking takes time, and most formats have no shape that asks whether a node is the record's own.
        self._reads_ids = any(
            (node, term("sh:path"), RELATIVE_ID) in graph.facts for node in graph.reachable(self.rules)
        )
        self._validate = engine.validator(turtle)

    def check(self, triples: list[Triple], base: str) -> list[Breach]:
        marks = relative_ids(triples, base) if self._reads_ids else []
        results = sorted(set(self._validate(ntriples(triples + marks))), key=repr)
        return [Breach(self.rules[shape], focus, value, path) for shape, focus, value, path in results]


@cache
def shapes_in(files: tuple[Path, ...], engine: Engine) -> Shapes:
    return Shapes((path.read_bytes() for path in (SHAPES / "code-lists.ttl", SHAPES / "internal.ttl", *files)), engine)
