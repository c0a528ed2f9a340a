"""The parts of one crate's metadata, in whichever form of JSON-LD it is written."""

from collections.abc import Callable

from rdmgraph.errors import InputError
from rdmgraph.formats.crate.entities import EntityLifter
from rdmgraph.formats.crate.ldac_claim import LDAC_PROFILE
from rdmgraph.formats.crate.paths import PathFinder
from rdmgraph.formats.crate.profiles import link_profiles
from rdmgraph.io.crate_files import CRATE_FILES
from rdmgraph.io.source import Source
from rdmgraph.io.tree import Object, unlocated
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.findings import quote
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ids import ABSOLUTE
from rdmgraph.rdf.terms import TYPE, Term, iri, term
from rdmgraph.stages.lift.json_ld.context import Context, Word
from rdmgraph.stages.lift.json_ld.documents import expansion_of, is_json_ld
from rdmgraph.stages.lift.json_ld.expansion import expand
from rdmgraph.stages.lift.json_ld.known import known_context, version_named
from rdmgraph.stages.lift.json_ld.model import Entity, Entry, Text, described, flat, hoist
from rdmgraph.stages.lift.statements import is_dump

_ASSUMED = "https://w3id.org/ro/crate/1.2/context"


def unwrapped(root: Object | None) -> Object | None:
    inner = root.child("data") if root is not None and "@graph" not in root else None
    return inner if inner is not None and "@graph" in inner else root


def is_crate(source: Source) -> bool:
    document = unwrapped(source.root)
    if document is not None and "@graph" in document:
        has_descriptor = any(each.text("@id").removeprefix("./") in CRATE_FILES for each in document.children("@graph"))
        if has_descriptor or ("@context" in document and "crate" in str(unlocated(document["@context"]))):
            return True
    if CRATE_FILES[0] not in source.text or not is_json_ld(source) or is_dump(source):
        return False
    return _descriptor(list(described(expansion_of(source.reopened()).entities))) is not None


def _name(word: Word) -> str:
    """Enough to find the root before the words are read: the end of the IRI, or else the word as it stands."""
    return word.iri.replace("#", "/").rpartition("/")[2] if word.iri else word.written


def _classes(entity: Entity) -> list[str]:
    return [name.strip() for word, _ in entity.types for name in f"{_name(word)},{word.written}".split(",")]


def _entries(entity: Entity, name: str) -> list[Entry]:
    return [entry for entry in entity.entries if not entry.is_reverse and _name(entry.word) == name]


def _words(entries: list[Entry]) -> list[str]:
    items = (item for entry in entries for item in flat(entry.items))
    return [str(item.value.value).strip() if isinstance(item, Text) else item.id for item in items]


def _descriptor(entities: list[Entity]) -> Entity | None:
    named = [each for each in entities if each.id.endswith(CRATE_FILES) and _entries(each, "about")]
    return min(named, key=lambda each: len(each.id), default=None)


class MetadataFile:
    def __init__(self, source: Source) -> None:
        self.source, self._wrapped = source, None
        if source.root is None and not is_json_ld(source):
            source.object_root("A crate")
        if (document := unwrapped(source.root)) is not None and source.root is not None:
            self.expansion = expand(source.root.place, [document])
            self._wrapped = document.place if document is not source.root else None
        else:
            self.expansion = expansion_of(source)
        self.top = self.expansion.top
        self.version = next(filter(None, map(version_named, reversed(self.expansion.contexts))), "")
        entities = self.expansion.entities
        self.descriptor = _descriptor(entities) or _descriptor(self._with_hoisted(lambda each: _descriptor([each])))
        self.root = self._root()
        self.root_id = self.root.id
        declared = [_words(_entries(each, "conformsTo")) for each in (self.root, self.descriptor) if each]
        self.claims_ldac = bool(LDAC_PROFILE.search(str(declared)))
        self.in_ldac = self.claims_ldac or any(name.startswith("Repository") for name in _classes(self.root))
        self.in_ldac |= any("RepositoryObject" in _classes(each) for each in entities)

    def _with_hoisted(self, is_wanted: Callable[[Entity], object]) -> list[Entity]:
        """In a framed crate, the root may stand inside the descriptor, or the descriptor inside the root."""
        entities = self.expansion.entities
        count = len(entities)
        hoist(entities, lambda each: bool(is_wanted(each)))
        self.expansion.is_flat &= len(entities) == count
        return entities

    def _root(self) -> Entity:
        about = _entries(self.descriptor, "about") if self.descriptor else []
        if nested := [each for entry in about for each in entry.items if isinstance(each, Entity) and not each.is_link]:
            self._with_hoisted(lambda each: each is nested[0])
        wanted = next(iter(_words(about)), "") if self.descriptor else "./"
        if not any(each.id == wanted for each in self.expansion.entities):
            self._with_hoisted(lambda each: each.id == wanted != "")
        others = [each for each in self.expansion.entities if each is not self.descriptor]
        root = next((each for each in others if each.id == wanted), None)
        self.root_was_found = root is not None and self.descriptor is not None
        root = root or next((each for each in others if each.id in ("./", ".")), None)
        root = root or next((each for each in others if "Dataset" in _classes(each)), None)
        if root is None:
            cause = "This crate has no root: no descriptor is about an entity of its @graph, and none is a Dataset."
            raise InputError(self.source.item.name, cause, self.source.document.first_line)
        return root

    def local_entities(self) -> dict[str, object]:
        """What it says of each entity whose id starts with #, for comparing."""
        return {each.id: each.content for each in self.expansion.entities if each.id.startswith("#")}

    def lift(self, graph: Graph, base: str, strict: bool, names: dict[str, Term]) -> tuple[EntityLifter, Term]:
        lifter = EntityLifter(graph, base, strict, self.in_ldac)
        lifter.names, lifter.paths = names, PathFinder(self.source.item.payload)
        lifter.assumed = None if self.version else Context().extended([_ASSUMED])[0]
        self._report_form(lifter)
        root = None
        if not strict and not ABSOLUTE.match(self.root_id):
            root = iri(base)
            if self.root_id != "./":
                place = next(iter(self.root.id_places), self.root.place)
                place.repair("rocrate/root-id", "The id of the root was read as ./.")
            if not self.root_id.endswith(CRATE_FILES):
                names[self.root_id] = root
        if not strict and self.descriptor and self.descriptor.id != self.root_id:
            names[self.descriptor.id] = iri(base + CRATE_FILES[0])
        for entity in self.expansion.entities:
            if entity is self.root:
                root = lifter.entity(entity, root)
            elif entity is not self.descriptor:
                lifter.entity(entity)
        assert root is not None
        if not strict:
            link_profiles(lifter, root, may_describe=True)
        return lifter, root

    def _report_form(self, lifter: EntityLifter) -> None:
        self.expansion.report(lifter.strict)
        if self._wrapped:
            lifter.flaw(self._wrapped, "envelope", "the crate is wrapped in another object", "It was unwrapped")
        if not self.version:
            lifter.flaw(self.top, "context", "the context of RO-Crate is not named", "That of 1.2 was assumed")
        if not self.expansion.is_flat:
            lifter.flaw(self.top, "not-flat", "the entities do not all stand in one @graph", "They were moved there")
        if not self.root_was_found:
            what = "no descriptor is about an entity of the crate"
            lifter.flaw(self.top, "root", what, f"{quote(self.root_id)} is the root")
        for address, place in self.expansion.contexts.items() if lifter.strict else ():
            if (known := known_context(address)) and known.stays_named:
                message = (
                    f"The terms of the context {address} are known, but not their rules, so they cannot be checked."
                )
                place.remark("warning", "rocrate/unchecked-context", message)

    def lift_descriptor(self, lifter: EntityLifter, root: Term) -> None:
        graph, descriptor = lifter.graph, iri(lifter.base + CRATE_FILES[0])
        if self.descriptor is None:
            graph.add((descriptor, TYPE, term("schema:CreativeWork")), Fact())
            graph.add((descriptor, term("schema:about"), root), Fact())
        elif lifter.strict:
            descriptor = lifter.entity(self.descriptor)
        else:
            written = self.descriptor.ids[0]
            if written.address != CRATE_FILES[0]:
                written.places[0].repair("rocrate/descriptor-id", f"The descriptor's id is {CRATE_FILES[0]}.")
            about = _entries(self.descriptor, "about")
            self.descriptor.entries = [entry for entry in self.descriptor.entries if entry not in about]
            lifter.entity(self.descriptor, descriptor)
            link_profiles(lifter, descriptor, may_describe=False)
            first = next(flat(about[0].items), Entity(about[0].place))
            linked = first.value.places if isinstance(first, Text) else first.id_places
            for place in linked:
                place.is_bookkeeping = True
            graph.add((descriptor, term("schema:about"), root), Fact(places=(about[0].place, *linked)))
        graph.add((descriptor, term("rg:crateRoot"), root), Fact(places=(self.root.place,)))
        if not lifter.strict:
            lifter.finish(self.expansion)
