"""rdflib for SPARQL, pySHACL for SHACL and PyLD for framing."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import rdflib
from rdflib.namespace import SH
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.sparql import Query

from rdmgraph.rdf.engines import QueryError, Result, Validator
from rdmgraph.rdf.frames import Context, compact_value, relative_id
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.rdflib_terms import from_rdflib, to_rdflib
from rdmgraph.rdf.sparql.grammar import nodes_in, respelled, room_to_parse
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, text

_CASTS = {rdflib.XSD[name] for name in ("boolean", "double", "float", "decimal", "integer", "dateTime", "string")}


@cache
@room_to_parse()
def _prepared(query: str, prefixes: tuple[tuple[str, str], ...] = ()) -> Query:
    return prepareQuery(respelled(query), dict(prefixes))


@cache
def _unknown_function(query: str) -> str:
    """rdflib would leave its result unbound, and say nothing."""
    called = (node.iri for node in nodes_in(_prepared(query).algebra) if node.name == "Function")
    return next((str(each) for each in called if each not in _CASTS), "")


class RdflibWorkspace:
    def __init__(self) -> None:
        self._dataset = rdflib.Dataset()

    def add(self, triples: list[Triple], graph: Term | None) -> None:
        target = self._dataset.graph(rdflib.URIRef(text(graph))) if graph else self._dataset.default_graph
        for s, p, o in triples:
            target.add((to_rdflib(s), to_rdflib(p), to_rdflib(o)))

    def hides_values(self, predicates: frozenset[Term]) -> bool:
        return False

    def select(self, query: str) -> Iterator[list[Term | None]]:
        try:
            unknown = _unknown_function(query)
            result = self._dataset.query(_prepared(query))
            solutions = result.bindings
        # rdflib has no error class for a valid query that it cannot evaluate.
        except Exception as error:
            raise QueryError(f"rdflib fails on it ({type(error).__name__})") from error
        if unknown:
            raise QueryError(f"rdflib does not have the function <{unknown}>, which is no part of SPARQL 1.1")
        for solution in solutions:
            values = [solution.get(variable) for variable in result.vars or ()]
            yield [None if value is None else from_rdflib(value) for value in values]


class _QueryCachingGraph(rdflib.Graph):
    """pySHACL sends a constraint's query as text for every focus node, and parsing costs far more than running it."""

    def query(self, query_object: Any, *args: Any, **kwargs: Any) -> rdflib.query.Result:
        if isinstance(query_object, str):
            query_object = _prepared(query_object, tuple(self.namespaces()))
        return super().query(query_object, *args, **kwargs)


def shacl_report(data: rdflib.Graph, shapes: rdflib.Graph, advanced: bool = False) -> rdflib.Graph:
    import pyshacl

    view = _QueryCachingGraph(data.store, data.identifier, data.namespace_manager)
    report = pyshacl.validate(view, shacl_graph=shapes, advanced=advanced, inplace=True, do_owl_imports=False)[1]
    if not isinstance(report, rdflib.Graph):
        raise ValueError(str(report))
    return report


def _expanded(graph: Graph) -> list[dict[str, Any]]:
    """The graph as expanded JSON-LD, with its values in order."""
    nodes = []
    for subject, described in graph.nodes.items():
        node: dict[str, Any] = {"@id": text(subject)}
        for predicate in described:
            values = graph.objects(subject, predicate)
            if predicate == TYPE:
                node["@type"] = [text(value) for value in values]
            else:
                node[text(predicate)] = [compact_value(value, "") for value in values]
        nodes.append(node)
    return nodes


class ReferenceEngine:
    def workspace(self) -> RdflibWorkspace:
        return RdflibWorkspace()

    def validator(self, shapes: bytes) -> Validator:
        graph = rdflib.Graph().parse(data=shapes, format="turtle")

        def validate(data: str) -> Iterator[Result]:
            import pyoxigraph

            parsed = rdflib.Graph()
            for quad in pyoxigraph.parse(data, pyoxigraph.RdfFormat.N_TRIPLES, lenient=True):
                parsed.add((to_rdflib(str(quad[0])), to_rdflib(str(quad[1])), to_rdflib(str(quad[2]))))
            report = shacl_report(parsed, graph)
            for result in report.objects(None, SH.result):
                shape, focus = report.value(result, SH.sourceShape), report.value(result, SH.focusNode)
                value, path = report.value(result, SH.value), report.value(result, SH.resultPath)
                if isinstance(shape, rdflib.BNode):
                    shape = graph.value(None, SH.property, shape)
                assert shape is not None and focus is not None
                if value is not None and value != focus:
                    yield from_rdflib(shape), from_rdflib(focus), from_rdflib(value), None
                else:
                    predicate = from_rdflib(path) if isinstance(path, rdflib.URIRef) else None
                    yield from_rdflib(shape), from_rdflib(focus), None, predicate

        return validate

    def frame_tree(self, graph: Graph, root: Term, context: Context) -> dict[str, Any]:
        from pyld import jsonld

        framed: dict[str, Any] = jsonld.frame(_expanded(graph), context.frame, {"base": None})
        framed.pop("@context")
        return framed

    def frame_flat(
        self, graph: Graph, frame: dict[str, Any], keys: dict[Term, str], base: str
    ) -> dict[str, dict[str, Any]]:
        from pyld import jsonld

        # With all of the RO-Crate context, PyLD takes about ten times as long as with the terms in use.
        # A term that is defined by an object is no prefix, so ids stay whole.
        context: dict[str, dict[str, str]] = {}
        for meaning, key in keys.items():
            if key == text(meaning):
                continue
            prefix, colon, local = key.partition(":")
            context[prefix] = {"@id": text(meaning).removesuffix(local)}
            if colon:
                context[key] = {}
        framed = jsonld.frame(_expanded(graph), frame | {"@context": context}, {"base": None, "omitGraph": False})
        classes = {key: text(meaning) for meaning, key in keys.items()}

        def finish(value: Any) -> Any:
            """PyLD would make other sites' addresses relative too, and would write a datatype or an id as a term."""
            if isinstance(value, list):
                return [finish(item) for item in value]
            if not isinstance(value, dict):
                return value
            if "@value" in value:
                return {key: classes.get(each, each) if key == "@type" else each for key, each in value.items()}
            return {
                key: relative_id(iri(classes.get(each) or each), base) if key == "@id" else finish(each)
                for key, each in value.items()
            }

        return {node["@id"]: node for node in finish(framed["@graph"]) if len(node) > 1}
