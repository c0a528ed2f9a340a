"""Reads a crate, or the crates of a distributed collection as one."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote as escape

from rdmgraph.formats.crate.entities import EntityLifter
from rdmgraph.formats.crate.metadata_file import MetadataFile, is_crate
from rdmgraph.formats.reader import Reader
from rdmgraph.formats.recipes import recipes
from rdmgraph.io.source import Source
from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ids import ABSOLUTE, resolved
from rdmgraph.rdf.terms import iri, term
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.lift.lifted import Lifted, record_base

_SINCE_1_2 = SHAPES / "rocrate/1.2.ttl"
# Other ways to say what schema.org says.
STAGES = (MAPPINGS / "sisters", MAPPINGS / "roles")


class CrateReader(Reader):
    name = "rocrate"
    aliases = ("ldac",)
    description = "RO-Crate 1.0 to 1.3 and LDaC: a file, folder or zip, or a folder of crates"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return *recipes()[name].shapes, *STAGES, MAPPINGS / "rocrate/in"

    def recognises(self, source: Source) -> bool:
        return is_crate(source)

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        crate = MetadataFile(source)
        base = record_base(prefix, "rocrate", crate.root_id if ABSOLUTE.match(crate.root_id) else None, source.item)
        lifted = self._lifted(crate, base, strict=False)
        lifted.stages, lifted.mappings = STAGES, (MAPPINGS / "rocrate/in",)
        shared = crate.local_entities() if source.item.companions else {}
        for companion in source.item.companions:
            self._join(MetadataFile(Source(companion)), lifted, shared)
        yield lifted

    def _lifted(self, crate: MetadataFile, base: str, strict: bool) -> Lifted:
        graph = Graph()
        lifter, root = crate.lift(graph, base, strict, {})
        crate.lift_descriptor(lifter, root)
        _list_entities(graph, lifter, 0)
        name = "ldac" if crate.claims_ldac or crate.source.format_name == "ldac" else "rocrate"
        payload = crate.source.item.payload
        return Lifted(name, base, graph, [crate.top], lifter.nodes, files={base: payload} if payload else {})

    def _join(self, crate: MetadataFile, lifted: Lifted, shared: dict[str, object]) -> None:
        """A member's files go under its folder's name. An entity that several crates describe alike is one entity."""
        folder = escape(crate.source.item.stem)
        names = {}
        for written, described in crate.local_entities().items():
            alike = shared.setdefault(written, described) == described
            names[written] = iri(resolved(written if alike else f"#{folder}/{written[1:]}", lifted.base)[0])
        member = Graph()
        lifter, _ = crate.lift(member, f"{lifted.base}{folder}/", False, names)
        lifter.finish(crate.expansion)
        for triple, fact in member:
            fact.rank += len(lifted.places) << 32
            lifted.graph.add(triple, fact)
        for place in crate.descriptor.place.values() if crate.descriptor else ():
            place.value = None
        lifted.places.append(crate.top)
        _list_entities(lifted.graph, lifter, len(lifted.places))
        lifted.nodes = lifter.nodes | lifted.nodes
        if crate.source.item.payload:
            lifted.files[lifter.base] = crate.source.item.payload

    def read_strictly(self, source: Source, prefix: str) -> Iterator[Lifted]:
        for each in [source, *(Source(item, source.format_name) for item in source.item.companions)]:
            crate = MetadataFile(each)
            lifted = self._lifted(crate, record_base(prefix, "rocrate", None, each.item), strict=True)
            shapes = recipes()[lifted.format].shapes
            lifted.shapes = tuple(each for each in shapes if each != _SINCE_1_2 or crate.version >= "1.2")
            yield lifted


def _list_entities(graph: Graph, lifter: EntityLifter, order: int) -> None:
    descriptor = graph.triples(term("rg:crateRoot"))[0][0]
    for rank, (node, place) in enumerate(lifter.nodes.items()):
        fact = Fact(places=(place, *lifter.id_places.get(node, ())))
        fact.rank = rank + (order << 32)
        graph.add((descriptor, term("rg:entity"), node), fact)
