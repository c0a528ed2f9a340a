"""The named rules of shapes and mappings, with the words that the report uses for them."""

from dataclasses import dataclass
from functools import cache

from rdmgraph.provenance.findings import Kind
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.terms import HOME, Term, local_name, term, text
from rdmgraph.resources import MAPPINGS, SHAPES

_MAPPING_KINDS: dict[str, Kind] = {
    "Derivation": "derived",
    "Repair": "repair",
    "Caution": "warning",
    "Warning": "warning",
    "Loss": "lost",
    "LossOfThing": "lost",
    "PartialLoss": "lost",
    "Explanation": "violation",
    "Addendum": "violation",
}


@dataclass(frozen=True)
class Rule:
    """`message` may hold {name}, {key}, {value} and {other}, or {position} for the other unquoted.
    {fault} is a value that is a sentence of ours.

    `remedy` is what a conversion leaves out to meet a shape.
    `sort` is the class of a mapping's rule. An Explanation words the breaches of the shapes that it `explains`.
    `supplied_by_path` has the keys of the supplement that a shape names for one of its properties only.
    """

    id: str
    kind: Kind
    message: str
    fix: str | None = None
    supplied_by: tuple[str, ...] = ()
    remedy: str = ""
    properties: frozenset[Term] = frozenset()
    sort: str = ""
    explains: tuple[str, ...] = ()
    name: str = ""
    source: str = ""
    supplied_by_path: tuple[tuple[Term, str], ...] = ()

    @property
    def follows_value(self) -> bool:
        """Whether it is reported only if what its mapping made is written."""
        return self.sort in ("Derivation", "Repair", "Caution")


def rule_id(node: Term) -> str:
    return text(node).removeprefix(HOME + "rules/")


def rule_term(name: str) -> Term:
    return f"<{HOME}rules/{name}>"


def read_rule(graph: Graph, node: Term, kind: Kind, sort: str = "") -> Rule:
    message, fix, remedy = (graph.first(node, term(name)) for name in ("sh:message", "rg:fix", "rg:leaveOut"))
    return Rule(
        rule_id(node),
        kind,
        text(message) if message else "",
        text(fix) if fix else None,
        tuple(text(key) for key in graph.objects(node, term("rg:suppliedBy"))),
        local_name(remedy) if remedy else "",
        _properties(graph, node),
        sort,
        tuple(map(rule_id, graph.objects(node, term("rg:explains")))),
        name=text(graph.first(node, term("rdfs:label")) or graph.first(node, term("sh:name")) or '""'),
        source="; ".join(map(text, graph.objects(node, term("dct:source")))),
        supplied_by_path=tuple(
            (path, text(key))
            for part in graph.objects(node, term("sh:property"))
            for path in graph.objects(part, term("sh:path"))
            for key in graph.objects(part, term("rg:suppliedBy"))
        ),
    )


def _properties(graph: Graph, shape: Term) -> frozenset[Term]:
    """Every IRI in the paths of a shape and of its property shapes."""
    shapes = [shape, *graph.objects(shape, term("sh:property"))]
    paths = [path for each in shapes for path in graph.objects(each, term("sh:path"))]
    return frozenset(paths).union(*(values for node in graph.reachable(paths) for values in graph.nodes[node].values()))


@cache
def mapping_rules() -> dict[Term, Rule]:
    graph = parse_turtle(path.read_bytes() for path in sorted(MAPPINGS.glob("*/rules.ttl")))
    return {
        node: read_rule(graph, node, kind, sort)
        for sort, kind in _MAPPING_KINDS.items()
        for node in graph.instances(term(f"rg:{sort}"))
    }


@cache
def known_rule_ids() -> frozenset[str]:
    """The rules of all bundled shapes."""
    graph = parse_turtle(path.read_bytes() for path in sorted(SHAPES.rglob("*.ttl")))
    return frozenset(rule_id(node) for node, _, _ in graph.triples(term("sh:message")))
