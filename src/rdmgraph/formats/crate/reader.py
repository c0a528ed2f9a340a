"""Reads a crate, or the crates of a distributed collection as one."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote as escape

from rdmgraph.errors import InputError
from rdmgraph.formats.crate.contexts import Terms
from rdmgraph.formats.crate.entities import EntityLifter
from rdmgraph.formats.crate.ids import ABSOLUTE
from rdmgraph.formats.crate.ldac_claim import LDAC_PROFILE
from rdmgraph.formats.crate.paths import PathFinder
from rdmgraph.formats.crate.profiles import link_profiles
from rdmgraph.formats.reader import Reader
from rdmgraph.formats.recipes import recipes
from rdmgraph.io.inputs import CRATE_FILES
from rdmgraph.io.source import Source
from rdmgraph.io.tree import Array, Object, Value, unlocated
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.findings import quote
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import TYPE, Term, iri, term
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.lift.lifted import Lifted, record_base

_SINCE_1_2 = SHAPES / "rocrate/1.2.ttl"


def _unwrapped(root: Object | None) -> Object | None:
    return root if root is None or "@graph" in root else root.child("data")


class _Crate:
    """The parts of one metadata file."""

    def __init__(self, source: Source) -> None:
        self.source, self.top = source, source.object_root("A crate")
        self.document = _unwrapped(self.top) or self.top
        self.entities = self.document.children("@graph")
        self.terms = Terms(self.document.get("@context"))
        named = [each for each in self.entities if each.text("@id").endswith(CRATE_FILES) and "about" in each]
        self.descriptor = min(named, key=lambda each: len(each.text("@id")), default=None)
        self.root = self._root()
        self.root_id = self.root.text("@id")
        declared = [
            unlocated(each["conformsTo"]) for each in (self.root, self.descriptor) if each and "conformsTo" in each
        ]
        self.claims_ldac = bool(LDAC_PROFILE.search(str(declared)))
        self.in_ldac = self.claims_ldac or any(name.startswith("Repository") for name in self._types(self.root))
        self.in_ldac |= any("RepositoryObject" in self._types(each) for each in self.entities)

    @staticmethod
    def _types(entity: Object) -> list[str]:
        return [name.strip() for value in entity.plain_values("@type") for name in str(value.value).split(",")]

    def _root(self) -> Object:
        about = self.descriptor and (self.descriptor.child("about") or self.descriptor)
        wanted = about.text("@id" if about is not self.descriptor else "about") if about else "./"
        others = [each for each in self.entities if each is not self.descriptor]
        root = next((each for each in others if each.text("@id") == wanted), None)
        self.root_was_found = root is not None and self.descriptor is not None
        root = root or next((each for each in others if each.text("@id") in ("./", ".")), None)
        root = root or next((each for each in others if "Dataset" in self._types(each)), None)
        if root is None:
            cause = "This crate has no root: no descriptor is about an entity of its @graph, and none is a Dataset."
            raise InputError(self.source.item.name, cause, self.source.document.first_line)
        return root

    def lift(self, graph: Graph, base: str, strict: bool, names: dict[str, Term]) -> tuple[EntityLifter, Term]:
        lifter = EntityLifter(graph, self.terms, base, strict, self.in_ldac)
        lifter.names, lifter.paths = names, PathFinder(self.source.item.payload)
        top = self.top.place
        for place in self.document["@context"].place.values() if "@context" in self.document else ():
            place.value = None
        if self.document is not self.top:
            lifter.flaw(self.document.place, "envelope", "the crate is wrapped in another object", "It was unwrapped")
        if not self.terms.version:
            lifter.flaw(top, "context", "the context of RO-Crate is not named", "That of 1.2 was assumed")
        if not self.root_was_found:
            lifter.flaw(
                top, "root", "no descriptor is about an entity of the crate", f"{quote(self.root_id)} is the root"
            )
        root = None
        if not strict and not ABSOLUTE.match(self.root_id):
            root = iri(base)
            if self.root_id != "./":
                self.root.get("@id", self.root).place.repair("rocrate/root-id", "The id of the root was read as ./.")
            if not self.root_id.endswith(CRATE_FILES):
                names[self.root_id] = root
        for entity in self.entities:
            if entity is self.root:
                root = lifter.entity(entity, root)
            elif entity is not self.descriptor:
                lifter.entity(entity)
        assert root is not None
        if not strict:
            link_profiles(lifter, root, may_describe=True)
        return lifter, root

    def lift_descriptor(self, lifter: EntityLifter, root: Term) -> None:
        graph, descriptor = lifter.graph, iri(lifter.base + CRATE_FILES[0])
        if self.descriptor is None:
            graph.add((descriptor, TYPE, term("schema:CreativeWork")), Fact())
            graph.add((descriptor, term("schema:about"), root), Fact())
        elif lifter.strict:
            descriptor = lifter.entity(self.descriptor)
        else:
            if self.descriptor.text("@id") != CRATE_FILES[0]:
                self.descriptor["@id"].place.repair(
                    "rocrate/descriptor-id", f"The descriptor's id is {CRATE_FILES[0]}."
                )
            about = self.descriptor.pop("about")
            lifter.entity(self.descriptor, descriptor)
            link_profiles(lifter, descriptor, may_describe=False)
            graph.add((descriptor, term("schema:about"), root), Fact(places=(about.place, *about.place.values())))
        graph.add((descriptor, term("rg:crateRoot"), root), Fact(places=(self.root.place,)))


class CrateReader(Reader):
    name = "rocrate"
    aliases = ("ldac",)
    description = "RO-Crate 1.0 to 1.3 and LDaC: a file, folder or zip, or a folder of crates"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return *recipes()[name].shapes, MAPPINGS / "sisters", MAPPINGS / "rocrate/in"

    def recognises(self, source: Source) -> bool:
        document = _unwrapped(source.root)
        if document is None or "@graph" not in document:
            return False
        has_descriptor = any(each.text("@id").removeprefix("./") in CRATE_FILES for each in document.children("@graph"))
        return has_descriptor or "crate" in str(unlocated(document.get("@context", Array(document.place))))

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        crate = _Crate(source)
        base = record_base(prefix, "rocrate", crate.root_id if ABSOLUTE.match(crate.root_id) else None, source.item)
        lifted = self._lifted(crate, base, strict=False)
        lifted.stages, lifted.mappings = (MAPPINGS / "sisters",), (MAPPINGS / "rocrate/in",)
        shared = {each.text("@id"): unlocated(each) for each in crate.entities}
        for companion in source.item.companions:
            self._join(_Crate(Source(companion)), lifted, shared)
        yield self._with_entities(lifted)

    def _lifted(self, crate: _Crate, base: str, strict: bool) -> Lifted:
        graph = Graph()
        lifter, root = crate.lift(graph, base, strict, {})
        crate.lift_descriptor(lifter, root)
        name = "ldac" if crate.claims_ldac or crate.source.format_name == "ldac" else "rocrate"
        payload = crate.source.item.payload
        return Lifted(name, base, graph, [crate.top.place], lifter.nodes, files={base: payload} if payload else {})

    def _join(self, crate: _Crate, lifted: Lifted, shared: dict[str, object]) -> None:
        """A member's files go under its folder's name. An entity that several crates describe alike is one entity."""
        folder = escape(crate.source.item.stem)
        names = {}
        for entity in crate.entities:
            written = entity.text("@id")
            if written.startswith("#"):
                alike = shared.setdefault(written, unlocated(entity)) == unlocated(entity)
                local = Value(written if alike else f"#{folder}/{written[1:]}", (entity.place,))
                names[written] = EntityLifter(Graph(), crate.terms, lifted.base, True, False).node(local)
        member = Graph()
        lifter, _ = crate.lift(member, f"{lifted.base}{folder}/", False, names)
        for triple, fact in member:
            fact.rank += len(lifted.places) << 32
            lifted.graph.add(triple, fact)
        for place in crate.descriptor.place.values() if crate.descriptor else ():
            place.value = None
        lifted.places.append(crate.top.place)
        lifted.nodes = lifter.nodes | lifted.nodes
        if crate.source.item.payload:
            lifted.files[lifter.base] = crate.source.item.payload

    @staticmethod
    def _with_entities(lifted: Lifted) -> Lifted:
        descriptor = lifted.graph.triples(term("rg:crateRoot"))[0][0]
        for rank, (node, place) in enumerate(lifted.nodes.items()):
            fact = Fact(places=(place, *(each for each in place.children if each.pointer.endswith("/@id"))))
            fact.rank = rank
            lifted.graph.add((descriptor, term("rg:entity"), node), fact)
        return lifted

    def read_strictly(self, source: Source, prefix: str) -> Iterator[Lifted]:
        for each in [source, *(Source(item, source.format_name) for item in source.item.companions)]:
            crate = _Crate(each)
            lifted = self._lifted(crate, record_base(prefix, "rocrate", None, each.item), strict=True)
            shapes = recipes()[lifted.format].shapes
            lifted.shapes = tuple(each for each in shapes if each != _SINCE_1_2 or crate.terms.version >= "1.2")
            yield self._with_entities(lifted)
