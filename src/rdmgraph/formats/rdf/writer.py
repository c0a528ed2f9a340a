"""Writes the shared graph."""

from rdmgraph.graph.facts import Graph
from rdmgraph.graph.order import ordered_triples
from rdmgraph.graph.syntaxes import SYNTAXES
from rdmgraph.writing.writer import Job, Writer, Written


class SharedGraphWriter(Writer):
    def __init__(self, syntax: str) -> None:
        self.name = self.syntax = syntax
        self.suffix = SYNTAXES[syntax][1]
        self.description = f"The shared graph as {SYNTAXES[syntax][0].name}"

    def write(self, target: Graph, job: Job) -> list[Written]:
        return [Written("", target, job.check(target), triples=ordered_triples(target, job.base))]
