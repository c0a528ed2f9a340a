"""Runs examples/plain/convert.py on our dump of a record, with no network."""

import importlib.util
import json
from functools import cache
from unittest import mock

import rdflib
from rdflib.plugins.sparql import prepareQuery

import rdmgraph
from support import EXAMPLES

PROGRAM = EXAMPLES / "plain/convert.py"
TARGETS = ("raid", "dmp", "ldac")
_query = rdflib.Graph.query


@cache
def _program():
    spec = importlib.util.spec_from_file_location("plain_program", PROGRAM)
    module = importlib.util.module_from_spec(spec)
    with mock.patch.object(rdflib, "NORMALIZE_LITERALS"):
        spec.loader.exec_module(module)
    return module


@cache
def _prepared(query):
    return prepareQuery(query)


@cache
def _parsed(turtle):
    return list(rdflib.Graph().parse(data=turtle, format="turtle"))


def plain_documents(dump, target):
    """Parsing queries and Turtle takes most of a run's time, so the runs here share what they have parsed."""

    def query(graph, text, *arguments, **options):
        return _query(graph, _prepared(text), *arguments, **options)

    def turtle(paths, graph):
        if paths == [dump]:
            return read_turtle(paths, graph)
        graph += _parsed(b"\n".join(path.read_bytes() for path in paths))
        return graph

    read_turtle = _program().turtle
    with (
        mock.patch.object(rdflib.Graph, "query", query),
        mock.patch.object(_program(), "turtle", turtle),
        mock.patch.object(rdflib, "NORMALIZE_LITERALS", False),
        mock.patch("socket.socket", side_effect=AssertionError("The plain program opened a connection.")),
    ):
        return list(_program().convert(dump, target))


def unordered(value):
    if isinstance(value, list):
        return sorted(map(unordered, value), key=lambda each: json.dumps(each, sort_keys=True))
    return {key: unordered(each) for key, each in value.items()} if isinstance(value, dict) else value


def both_documents(source, target, supplement, folder):
    """Ours and the plain program's, with lists sorted."""
    ours = [each.document for each in rdmgraph.convert(source, target, supplement=supplement, draft=True)]
    theirs = []
    for dumped in rdmgraph.convert(source, "turtle", supplement=supplement, draft=True):
        (folder / "dump.ttl").write_text(dumped.document, "utf-8")
        theirs += plain_documents(folder / "dump.ttl", target)
    return unordered(ours), unordered(theirs)
