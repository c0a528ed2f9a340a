"""The last check before writing: does any document say more than the shared graph allows?"""

from pathlib import Path

from rdmgraph.options import Options
from rdmgraph.provenance.losses import Placed
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.sparql.mapping import mappings_in
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.account.wording import Wording
from rdmgraph.stages.check.shapes import shapes_in
from rdmgraph.stages.map.mapper import Mapper
from rdmgraph.stages.written import Written


def guard(
    documents: list[Written], mapper: Mapper, claim_folders: tuple[Path, ...], wording: Wording, options: Options
) -> None:
    """Add a violation to each document that has the node of a breach."""
    graphs = [each.guarded or each.graph for each in documents]
    mappings = mappings_in(MAPPINGS / "guard", *claim_folders)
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
