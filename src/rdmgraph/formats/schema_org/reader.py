"""Reads a schema.org Dataset, ResearchProject or DataCatalog."""

from collections.abc import Iterator
from pathlib import Path

from rdmgraph.formats.crate.contexts import Terms
from rdmgraph.formats.crate.entities import EntityLifter
from rdmgraph.formats.crate.ids import ABSOLUTE
from rdmgraph.formats.reader import Reader
from rdmgraph.io.source import Source
from rdmgraph.io.tree import objects_in
from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import iri, term
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.lift.lifted import Lifted, record_base

_MAIN = ("Dataset", "ResearchProject", "DataCatalog")
_MAPPINGS, _SHAPES = (MAPPINGS / "schema.org/in",), (SHAPES / "schema.org.ttl",)
_STAGES = (MAPPINGS / "sisters",)


class SchemaOrgReader(Reader):
    name = "schema.org"
    description = "A schema.org Dataset, ResearchProject or DataCatalog: in any RDF syntax, or in a saved landing page"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return *_SHAPES, *_STAGES, *_MAPPINGS

    def recognises(self, source: Source) -> bool:
        root = source.root
        return root is not None and "@context" in root and root.text("@type") in _MAIN

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        root = source.object_root("A schema.org record")
        identity = root.text("@id") if ABSOLUTE.match(root.text("@id")) else None
        base, graph = record_base(prefix, self.name, identity, source.item), Graph()
        for place in root["@context"].place.values():
            place.value = None
        for role in objects_in(root):
            if role.text("@type") == "Role" and ABSOLUTE.match(role.text("@id")):
                role["additionalType"] = type(role)(role["@id"].place, [("@id", role.pop("@id"))])
        lifter = EntityLifter(graph, Terms(root["@context"]), base, False, False)
        main, document = lifter.entity(root), iri(base + "#document")
        graph.add((document, term("rg:mainEntity"), main), Fact(places=(root.place,)))
        for node, place in lifter.nodes.items():
            graph.add((document, term("rg:entity"), node), Fact(places=(place,)))
        yield Lifted(self.name, base, graph, [root.place], lifter.nodes, _MAPPINGS, _SHAPES, stages=_STAGES)
