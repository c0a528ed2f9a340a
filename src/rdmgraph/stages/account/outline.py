"""Reads a record's outline off its shared graph."""

from rdmgraph.outline import Outline
from rdmgraph.rdf.terms import term, text
from rdmgraph.stages.record import Record


def outline_of(record: Record) -> Outline:
    graph = record.graph
    agents = graph.instances(term("schema:Person"), term("schema:Organization"))
    return Outline(
        tuple(
            (text(name), text(pid))
            for agent in agents
            for name in graph.objects(agent, term("schema:name"))
            for pid in graph.objects(agent, term("rg:pid"))
        )
    )
