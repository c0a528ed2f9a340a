"""From a lifted record to the shared ontology."""

from pathlib import Path

from rdmgraph.io.source import Item
from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.engines import Engine
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.sparql.mapping import mappings_in
from rdmgraph.rdf.terms import TYPE, literal, term
from rdmgraph.stages.lift.lifted import Lifted
from rdmgraph.stages.lift.meanings import mark_meanings
from rdmgraph.stages.map.mapper import Mapper
from rdmgraph.stages.record import Record


def _describe_record(graph: Graph, lifted: Lifted) -> None:
    node = record_node(lifted.base)
    graph.add((node, TYPE, term("rg:Record")), Fact())
    graph.add((node, term("rg:base"), literal(lifted.base)), Fact())
    if not graph.first(node, term("rg:format")):
        graph.add((node, term("rg:format"), literal(lifted.format)), Fact())


def run_stages(lifted: Lifted, engine: Engine) -> None:
    """Complete a record in its own format's vocabulary, for shapes to judge it there."""
    if lifted.stages:
        _describe_record(lifted.graph, lifted)
        Mapper(lifted.graph, engine).extend(mappings_in(*lifted.stages))


def map_in(lifted: Lifted, item: Item, engine: Engine, local: tuple[Path, ...]) -> Record:
    """Run the format's own mappings, and then those in the `local` folders."""
    graph, notes, from_local = lifted.graph, [], {}
    mark_meanings(lifted)
    _describe_record(graph, lifted)
    if lifted.mappings:
        mapper, own = Mapper(graph, engine), mappings_in(*local)
        mapper.extend(mappings_in(*lifted.stages))
        graph = mapper.construct(mappings_in(*lifted.mappings) + own)
        notes, from_local = mapper.notes, mapper.made_by(own)
        _describe_record(graph, lifted)
    # The order of a list is its order in the input, whichever mapping carried each item.
    for _, fact in graph:
        fact.tier = 0
    record = Record(lifted.format, lifted.base, graph, [item], lifted.places, lifted.nodes, lifted.files, notes)
    record.computed, record.from_local_mappings = lifted.computed, from_local
    return record
