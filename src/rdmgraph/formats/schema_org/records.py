"""Finds what a schema.org document is about, and which of its entities belong to each such thing."""

from collections.abc import Container
from dataclasses import dataclass

from rdmgraph.provenance.places import Place, shared_out
from rdmgraph.rdf.terms import PREFIXES
from rdmgraph.stages.lift.json_ld.context import Word
from rdmgraph.stages.lift.json_ld.model import Entity, Expansion, described, flat, hoist

# Of two that link to each other, the earlier is what the document is about.
_CLASSES = ("DataCatalog", "ResearchProject", "Project", "Dataset")
_MERE_MENTIONS = ("citation", "isBasedOn", "mentions")

Key = str | Entity


@dataclass
class Description:
    """One record. `entities` are all that it has, and `places` the parts of the input that it accounts for."""

    mains: list[Entity]
    entities: list[Entity]
    places: list[Place]


def name_of(word: Word) -> str:
    """The name of a term of schema.org, or the empty string."""
    starts = [start for start in (PREFIXES["schema"], PREFIXES["sdo"]) if word.iri and word.iri.startswith(start)]
    return (word.iri or "").removeprefix(starts[0]).strip() if starts else ""


def _key(entity: Entity) -> Key:
    return entity.id or entity


class _Things:
    """The document's graph in outline. A thing may be described in several places, of which `repeats` add nothing."""

    def __init__(self, entities: list[Entity], repeats: Container[Entity] = ()) -> None:
        self.parts: dict[Key, list[Entity]] = {}
        self.links: dict[Key, list[tuple[str, Key]]] = {}
        self.classes: dict[Key, str] = {}
        wanted = {name.lower(): name for name in _CLASSES}
        for entity in (each for each in described(entities) if each not in repeats):
            key = _key(entity)
            self.parts.setdefault(key, []).append(entity)
            for word, _ in entity.types:
                if name := wanted.get(name_of(word).lower()):
                    self.classes.setdefault(key, name)
            for entry in entity.entries:
                for other in (_key(each) for each in flat(entry.items) if isinstance(each, Entity)):
                    start, end = (other, key) if entry.is_reverse else (key, other)
                    self.links.setdefault(start, []).append((name_of(entry.word), end))

    def has(self, key: Key, name: str) -> bool:
        return any(each == name for each, _ in self.links.get(key, ()))

    def reached(self, start: Key, short_of: set[Key]) -> list[Key]:
        """With those of `short_of` that it links to, but not what lies behind them."""
        found = {start: None}
        for key in (pending := [start]):
            for _, other in self.links.get(key, ()):
                if other not in found:
                    found[other] = None
                    pending += [] if other in short_of else [other]
        return list(found)

    def mains(self, standing: set[Key]) -> list[Key]:
        """Those that no other leads to. `standing` are the things that are not nested in another."""
        mentioned = {other for links in self.links.values() for name, other in links if name in _MERE_MENTIONS}
        is_flat = len(standing) > 1

        def preference(key: Key) -> tuple[bool, int, bool]:
            return key not in standing, _CLASSES.index(self.classes[key]), not self.has(key, "hasPart")

        found: dict[Key, None] = {}
        seen: set[Key] = set()
        for key in sorted(self.classes, key=preference):
            if key not in seen and (key not in mentioned or (key in standing and not is_flat)):
                reached = self.reached(key, seen)
                seen.update(reached)
                # What is nested under @reverse leads to the thing that it is nested in.
                if key in standing or not any(each in found and each in standing for each in reached):
                    for each in reached:
                        found.pop(each, None)
                    found[key] = None
        # Every page of a repository may describe its catalogue.
        mains = [key for key in found if self.classes[key] != "DataCatalog" or self.has(key, "dataset")]
        return sorted(mains or found, key=lambda key: self.parts[key][0].place.rank)


def descriptions(expansion: Expansion) -> list[Description]:
    """A project with datasets beside it is one record. Any other things that stand side by side are one each."""
    entities = expansion.entities
    things = _Things(entities)
    keys = things.mains(set(map(_key, entities)))
    mains = [things.parts[key][0] for key in keys]
    hoist(entities, set(mains).__contains__)
    for main in mains:
        main.give_id()
    classes = [things.classes[key] for key in keys]
    if len(mains) == 1 or (classes.count("Dataset") == len(mains) - 1 and "DataCatalog" not in classes):
        return [Description(mains, entities, [expansion.top])]
    return _apart(mains, expansion) if mains else []


def _apart(mains: list[Entity], expansion: Expansion) -> list[Description]:
    entities, others = expansion.entities, set(map(_key, mains))
    repeats = _repeats(entities, others)
    hoist(entities, lambda each: bool(each.id) and each not in repeats)
    things, standing = _Things(entities, repeats), set(entities)
    parts = []
    for main in mains:
        keys = [key for key in things.reached(main.id, others) if key == main.id or key not in others]
        own = [entity for key in keys for entity in things.parts.get(key, ()) if entity in standing]
        copied = {repeats[each] for each in described(own) if each in repeats}
        parts.append([entity for entity in own if entity not in copied])
    places = shared_out(expansion.top, [[entity.place for entity in own] for own in parts])
    return [Description([main], own, at) for main, own, at in zip(mains, parts, places, strict=True)]


def _repeats(entities: list[Entity], mains: set[Key]) -> dict[Entity, Entity]:
    """Each nested description that an earlier one equals, with that one. Every dataset may spell out its publisher."""
    firsts: dict[object, Entity] = {}
    standing = set(entities)
    named = (each for each in described(entities) if each.id and each.id not in mains)
    pairs = ((each, firsts.setdefault(each.content, each)) for each in named)
    return {each: first for each, first in pairs if each is not first and each not in standing}
