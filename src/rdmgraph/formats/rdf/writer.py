"""Writes the shared graph."""

from rdmgraph.formats.writer import Job, Writer
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.order import ordered_triples
from rdmgraph.rdf.syntaxes import SYNTAXES
from rdmgraph.stages.written import Written


class SharedGraphWriter(Writer):
    def __init__(self, syntax: str) -> None:
        self.name = self.syntax = syntax
        self.suffix = SYNTAXES[syntax][1]
        self.description = f"The shared graph as {SYNTAXES[syntax][0].name}"

    def write(self, target: Graph, job: Job) -> list[Written]:
        return [Written("", target, job.check(target), triples=ordered_triples(target, job.base))]
