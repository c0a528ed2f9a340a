"""From the shared graph to the candidates for a target's keys."""

from pathlib import Path

from rdmgraph.options import Options
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.sparql.mapping import Mapping, mappings_in
from rdmgraph.stages.map.mapper import Mapper


def local_out_mappings(options: Options) -> list[Mapping]:
    family = (options.to or "").partition("@")[0]
    return mappings_in(*options.local_mappings(family, "out"), *options.local_mappings())


def candidates(mapper: Mapper, folders: tuple[Path, ...], overriding: tuple[Path, ...], local: list[Mapping]) -> Graph:
    """Values from the `overriding` folders and from the `local` files come before those from `folders`."""
    return mapper.construct(mappings_in(*folders), mappings_in(*overriding) + local)
