"""A document's entities once no context is needed to read them. RDF in another syntax gives the same."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from rdmgraph.errors import InputError
from rdmgraph.io.tree import Value
from rdmgraph.provenance.places import Place, Remark
from rdmgraph.stages.lift.json_ld.context import Word


@dataclass(slots=True)
class Id:
    """`address` is as the document has it, with any prefix written out. `iri` is that against the document's @base."""

    iri: str
    address: str
    places: tuple[Place, ...]


@dataclass(slots=True)
class Text:
    """Any plain value. `beside` are the places of its language and datatype, where it has its own."""

    value: Value
    language: str = ""
    datatype: Word | None = None
    beside: tuple[Place, ...] = ()

    @property
    def content(self) -> object:
        return self.value.value, self.language


@dataclass(slots=True)
class Sequence:
    """Values whose order is part of what they say."""

    place: Place
    items: list["Item"]


@dataclass(slots=True)
class Entry:
    word: Word
    place: Place
    items: list["Item"]
    is_reverse: bool = False
    has_inner_arrays: bool = False


@dataclass(slots=True, eq=False)
class Entity:
    """JSON-LD allows one id, but documents have several. An entity that says nothing else is a link."""

    place: Place
    ids: list[Id] = field(default_factory=list)
    types: list[tuple[Word, Value]] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self.ids[0].iri if self.ids else ""

    @property
    def id_places(self) -> tuple[Place, ...]:
        return self.ids[0].places if self.ids else ()

    @property
    def is_link(self) -> bool:
        return not self.types and not self.entries

    @property
    def content(self) -> object:
        """Equal for two that are written alike, but for the order of their keys."""
        said = frozenset(
            (entry.word.written, entry.is_reverse, *(each.content for each in flat(entry.items)))
            for entry in self.entries
        )
        return self.id, tuple(word.written for word, _ in self.types), said

    def give_id(self) -> None:
        label = f"_:nested-{self.place.rank}"
        self.ids = self.ids or [Id(label, label, (self.place,))]


Item = Text | Sequence | Entity


def flat(items: list[Item]) -> Iterator[Text | Entity]:
    for item in items:
        if isinstance(item, Sequence):
            yield from flat(item.items)
        else:
            yield item


def described(entities: list[Entity]) -> Iterator[Entity]:
    """These entities and all that are nested in them, in the document's order."""
    for entity in entities:
        yield entity
        for entry in entity.entries:
            yield from described([each for each in flat(entry.items) if isinstance(each, Entity) and not each.is_link])


def hoist(entities: list[Entity], is_wanted: Callable[[Entity], bool]) -> None:
    """Move nested entities to the end of `entities`. Each leaves a link, so one without an id is given one."""
    for owner in list(described(entities)):
        pending = [entry.items for entry in owner.entries]
        for items in pending:
            for index, item in enumerate(items):
                if isinstance(item, Sequence):
                    pending.append(item.items)
                elif isinstance(item, Entity) and not item.is_link and is_wanted(item):
                    item.give_id()
                    items[index] = Entity(item.place, item.ids[:1])
                    entities.append(item)


@dataclass
class Expansion:
    """`entities` are those that are no value of another. It `is_flat` if all of them stand in one `@graph`.

    `graphs` has the name of the graph that such an entity stands in, if it has one.
    `contexts` are the addresses that the document names, and `vocabulary` is its `@vocab`. `unread` says why each
    script element of a page that is no JSON could not be read.
    """

    top: Place
    entities: list[Entity] = field(default_factory=list)
    is_flat: bool = True
    graphs: dict[Entity, Id] = field(default_factory=dict)
    contexts: dict[str, Place] = field(default_factory=dict)
    vocabulary: str = ""
    remarks: list[tuple[Place, Remark]] = field(default_factory=list)
    unread: list[InputError] = field(default_factory=list)

    def report(self, strict: bool = False) -> None:
        """For the reader that takes the document. What was mended here is no fault by the rules of JSON-LD."""
        self.top.document.remarks += [each for each in self.remarks if not strict or each[1].kind != "repair"]
