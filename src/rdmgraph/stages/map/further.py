"""For a format that is made from another's chosen graph, such as DaSCH's RDF from its JSON: one more mapping step."""

from dataclasses import dataclass
from pathlib import Path

from rdmgraph.rdf.engines import Engine
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.sparql.mapping import mappings_in
from rdmgraph.stages.map.mapper import Mapper


@dataclass(frozen=True)
class FurtherMappings:
    """Folders of CONSTRUCT files. Those in `stages` add to the graph before those in `mappings` make the next one."""

    mappings: tuple[Path, ...]
    stages: tuple[Path, ...] = ()

    def run(self, graph: Graph, engine: Engine) -> Graph:
        mapper = Mapper(graph, engine)
        mapper.extend(mappings_in(*self.stages))
        return mapper.construct(mappings_in(*self.mappings))
