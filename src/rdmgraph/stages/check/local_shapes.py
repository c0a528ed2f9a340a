"""An institution's own shapes. They may use all of SHACL, so pySHACL runs them."""

from functools import cache
from pathlib import Path

import rdflib
from rdflib.namespace import SH
from rdflib.term import Node

from rdmgraph.errors import InputError
from rdmgraph.io.text_files import read_file
from rdmgraph.rdf.engines.reference import shacl_report
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.rdflib_terms import from_rdflib, rdflib_graph, to_rdflib
from rdmgraph.rdf.rules import Rule
from rdmgraph.rdf.sparql.tokens import tokenize
from rdmgraph.rdf.syntaxes import parse_rdf
from rdmgraph.rdf.terms import local_name
from rdmgraph.stages.check.shapes import Breach


@cache
def load_shapes(path: Path) -> rdflib.Graph:
    name, text = read_file(path)
    graph = rdflib.Graph()
    for triple in parse_rdf(text, name):
        s, p, o = map(to_rdflib, triple[:3])
        if p in (SH.select, SH.ask, SH.construct) and any(t.keyword == "SERVICE" for t in tokenize(str(o))):
            raise InputError(name, "A shape may not use SERVICE: rdmgraph does not open network connections.")
        graph.add((s, p, o))
    if not any(str(predicate).startswith(str(SH)) for predicate in graph.predicates()):
        raise InputError(name, "This file holds no SHACL shapes.")
    return graph


def local_breaches(files: tuple[Path, ...], graph: Graph) -> list[Breach]:
    from pyshacl.errors import ReportableRuntimeError

    breaches = []
    for path in files:
        shapes = load_shapes(path)
        try:
            report = shacl_report(rdflib_graph(graph.facts), shapes)
        except (ReportableRuntimeError, ValueError) as error:
            raise InputError(str(path), f"These shapes cannot be run: {str(error).splitlines()[0]}") from None
        breaches += [_breach(report, result, shapes, path) for result in report.objects(None, SH.result)]
    return sorted(breaches, key=lambda breach: (breach.rule.id, breach.focus, breach.value or "", breach.rule.message))


def _breach(report: rdflib.Graph, result: Node, shapes: rdflib.Graph, path: Path) -> Breach:
    shape, focus = report.value(result, SH.sourceShape), report.value(result, SH.focusNode)
    value, predicate = report.value(result, SH.value), report.value(result, SH.resultPath)
    assert shape is not None and focus is not None
    named = shape if isinstance(shape, rdflib.URIRef) else next(shapes.subjects(SH.property, shape), None)
    has_value, has_key = value is not None and value != focus, isinstance(predicate, rdflib.URIRef)
    fallback = "A local rule does not allow {value}." if has_value else "A local rule on {key} is not met."
    message = shapes.value(shape, SH.message) or (named and shapes.value(named, SH.message))
    rule = Rule(
        "local/" + (local_name(from_rdflib(named)) if isinstance(named, rdflib.URIRef) else path.stem),
        "violation" if report.value(result, SH.resultSeverity) == SH.Violation else "warning",
        str(message or (fallback if has_value or has_key else "A local rule is not met by {name}.")),
    )
    return Breach(
        rule,
        from_rdflib(focus),
        from_rdflib(value) if value is not None and has_value else None,
        from_rdflib(predicate) if predicate is not None and has_key else None,
    )
