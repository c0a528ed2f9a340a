"""The last check before writing: does any document say more than the shared graph allows?"""

from rdmgraph.core.resources import MAPPINGS, SHAPES
from rdmgraph.graph.engines import engine_named
from rdmgraph.graph.facts import Graph
from rdmgraph.graph.mapping import Mapper, mappings_in
from rdmgraph.graph.shapes import shapes_in
from rdmgraph.pipeline.accounting import Placed
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.wording import Wording
from rdmgraph.writing.writer import Writer, Written


def guard(documents: list[Written], mapper: Mapper, writer: Writer, wording: Wording, options: Options) -> None:
    """Add a violation to each document that has the node of a breach."""
    graphs = [each.guarded or each.graph for each in documents]
    mappings = [each for folder in (MAPPINGS / "guard", *writer.claims) for each in mappings_in(folder)]
    claims = mapper.examine(mappings, [triple for graph in graphs for triple in graph.facts])
    if not claims:
        return
    shapes = shapes_in((SHAPES / "guard.ttl",), engine_named(options.engine))
    for breach in shapes.check(list(claims.facts), wording.base):
        if breach.rule.id not in options.skip_rules:
            placed: Placed = wording.of_breach(breach, Graph())
            holders = [each for each, graph in zip(documents, graphs, strict=True) if breach.focus in graph.nodes]
            for written in holders or documents:
                written.remarks.append(placed)
