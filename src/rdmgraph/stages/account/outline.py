"""Reads a record's outline off its shared graph."""

from rdmgraph.outline import Named, Outline
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Term, is_node, term, text
from rdmgraph.stages.enrich.subjects import open_disciplines
from rdmgraph.stages.record import Record
from rdmgraph.supplement.matches import CLASSES

_MAIN_KEYS = {"name": "schema:name", "id": "rg:mainPid", "email": "rg:mainEmail"}


def outline_of(record: Record) -> Outline:
    graph = record.graph
    agents = [
        _named(graph, node, kind)
        for kind, agent_class in CLASSES.items()
        for node in graph.instances(agent_class)
        if graph.first(node, term("schema:name"))
        and not graph.first(node, term("rg:participant"))
        and not graph.is_a(node, term("rg:Supplied"), term("schema:ResearchProject"))
    ]
    return Outline(tuple(agents), tuple(open_disciplines(graph)))


def _named(graph: Graph, node: Term, kind: str) -> Named:
    postal = graph.objects(node, term("schema:address"))
    return Named(
        _texts(graph, node, "rg:mainName", "schema:name")[0],
        kind,
        tuple(map(text, graph.objects(node, term("rg:pid")))),
        frozenset(key for key, predicate in _MAIN_KEYS.items() if graph.first(node, term(predicate))),
        tuple(country for each in postal for country in _texts(graph, each, "schema:addressCountry")),
        tuple(_texts(graph, node, "schema:url", "schema:email")),
    )


def _texts(graph: Graph, node: Term, *predicates: str) -> list[str]:
    """A described node counts by its name."""
    values = [value for each in predicates for value in graph.objects(node, term(each))]
    named = [graph.first(each, term("schema:name")) or each if is_node(each) else each for each in values]
    return list(map(text, named))
