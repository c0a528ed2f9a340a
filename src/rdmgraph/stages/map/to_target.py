"""From the shared graph to the candidates for a target's keys."""

from pathlib import Path

from rdmgraph.options import Options
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.sparql.mapping import mappings_in
from rdmgraph.stages.map.mapper import Mapper


def candidates(
    mapper: Mapper, target: str, folders: tuple[Path, ...], overriding: tuple[Path, ...], options: Options
) -> Graph:
    """Values from the `overriding` folders and from the user's come before those from `folders`."""
    local = (*options.local_mappings(target.partition("@")[0], "out"), *options.local_mappings())
    return mapper.construct(
        mappings_in(*folders),
        mappings_in(*overriding, *local),
    )
