"""The named rules of shapes and mappings, with the words that the report uses for them."""

from dataclasses import dataclass
from functools import cache

from rdmgraph.core.findings import Kind
from rdmgraph.core.resources import MAPPINGS, SHAPES
from rdmgraph.graph.facts import Graph
from rdmgraph.graph.ontology import parse_turtle
from rdmgraph.graph.terms import HOME, Term, local_name, term, text

_MAPPING_KINDS: dict[str, Kind] = {"rg:Derivation": "derived", "rg:Warning": "warning", "rg:Loss": "lost"}


@dataclass(frozen=True)
class Rule:
    """`message` may hold {name}, {key} and {value}. `remedy` is what a conversion leaves out to meet a shape."""

    id: str
    kind: Kind
    message: str
    fix: str | None = None
    supplied_by: tuple[str, ...] = ()
    remedy: str = ""
    properties: frozenset[Term] = frozenset()


def rule_id(node: Term) -> str:
    return text(node).removeprefix(HOME + "rules/")


def rule_term(name: str) -> Term:
    return f"<{HOME}rules/{name}>"


def read_rule(graph: Graph, node: Term, kind: Kind) -> Rule:
    message, fix, remedy = (graph.first(node, term(name)) for name in ("sh:message", "rg:fix", "rg:leaveOut"))
    return Rule(
        rule_id(node),
        kind,
        text(message) if message else "",
        text(fix) if fix else None,
        tuple(text(key) for key in graph.objects(node, term("rg:suppliedBy"))),
        local_name(remedy) if remedy else "",
        _properties(graph, node),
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
        node: read_rule(graph, node, kind)
        for of_class, kind in _MAPPING_KINDS.items()
        for node in graph.instances(term(of_class))
    }


@cache
def known_rule_ids() -> frozenset[str]:
    """The rules of all bundled shapes."""
    graph = parse_turtle(path.read_bytes() for path in sorted(SHAPES.rglob("*.ttl")))
    return frozenset(rule_id(node) for node, _, _ in graph.triples(term("sh:message")))
