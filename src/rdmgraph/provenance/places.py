"""Places in an input. Every value keeps its place from reading to writing, which is how losses are found."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from rdmgraph.provenance.cells import area_of
from rdmgraph.provenance.findings import Finding, Gap, Kind

Plain = str | int | float | bool


@dataclass(frozen=True, slots=True)
class Remark:
    """A finding that has no place yet. `about` keeps two equal remarks on different things apart."""

    kind: Kind
    rule: str
    message: str
    fix: str | None = None
    gaps: tuple[Gap, ...] = ()
    about: str = ""


@dataclass(eq=False)
class Document:
    """One file, or one record of a file.

    `repeats` are pairs of places of which the second is carried if the first is. `sheets` has the text of a workbook's
    cells, by row and column.
    """

    name: str
    find_lines: Callable[[], dict[str, int]] = dict
    first_line: int | None = 1
    size: int = 0
    remarks: list[tuple["Place", Remark]] = field(default_factory=list)
    repeats: list[tuple["Place", "Place"]] = field(default_factory=list)
    sheets: dict[str, dict[tuple[int, int], str]] = field(default_factory=dict)
    _lines: dict[str, int] | None = None

    def line(self, pointer: str) -> int | None:
        if self.sheets:
            area = area_of(pointer)
            return area.row if area else None
        if self._lines is None:
            self._lines = self.find_lines()
        return self._lines.get(pointer, self.first_line)


@dataclass(frozen=True, slots=True)
class Thing:
    """What an object of the input describes. `kind` is the name of its class."""

    kind: str
    name: str


class Place:
    """A value, list or object of a document. `value` is set on the plain values that are not empty.

    An object may describe a `thing`, and a value that is its id elsewhere `refers_to` that object. `keyword` is @id or
    @type for what stands under such a key of JSON-LD, or under another name for it.
    """

    __slots__ = (
        "children", "document", "is_bookkeeping", "keyword", "loss", "pointer", "rank", "refers_to", "thing", "value",
    )  # fmt: skip

    def __init__(self, document: Document, pointer: str, parent: "Place | None" = None, value: object = None) -> None:
        self.document = document
        self.pointer = pointer
        self.value = value
        self.children: list[Place] = []
        self.loss: Remark | None = None
        self.thing: Thing | None = None
        self.refers_to: Place | None = None
        self.is_bookkeeping = False
        self.keyword = ""
        self.rank = document.size
        document.size += 1
        if parent is not None:
            parent.children.append(self)

    @property
    def is_id(self) -> bool:
        return self.keyword == "@id" or self.pointer.endswith("/@id")

    @property
    def is_item(self) -> bool:
        """Whether it is one of a list."""
        return self.pointer.endswith("]") or self.pointer.rpartition("/")[2].isdigit()

    @property
    def called(self) -> str:
        """What a message calls the values here, if the pointer does not tell."""
        return ""

    def advice(self, remark: Remark, predicate: str) -> "tuple[Place, Remark] | None":
        """Where and how to mend a rule that the node here breaks, if the format can say more than the rule does."""
        return None

    def excuses(self, rule: str) -> bool:
        """Whether the input is not to blame if the node here breaks this rule."""
        return False

    def values(self) -> Iterator["Place"]:
        """The places of all values at or beneath this one."""
        if self.value is not None:
            yield self
        for child in self.children:
            yield from child.values()

    def remark(self, kind: Kind, rule: str, message: str, fix: str | None = None) -> None:
        self.document.remarks.append((self, Remark(kind, rule, message, fix)))

    def repair(self, rule: str, message: str) -> None:
        self.remark("repair", rule, message)

    def explain_loss(self, rule: str, message: str, fix: str | None = None) -> None:
        """Say why the values here are dropped. Whether they are is still decided by tracing."""
        loss = Remark("lost", rule, message, fix, about=self.pointer)
        for place in self.values():
            place.loss = loss

    def finding(self, remark: Remark) -> Finding:
        line = self.document.line(self.pointer)
        name = self.document.name
        return Finding(remark.kind, remark.rule, name, self.pointer, line, remark.message, remark.fix, remark.gaps)


def parts_of(place: Place) -> list[Place]:
    """This place and all beneath it."""
    parts = [place]
    for part in parts:
        parts += part.children
    return parts


def repeats_in(places: list[Place]) -> list[tuple[Place, Place]]:
    return [pair for document in dict.fromkeys(place.document for place in places) for pair in document.repeats]


def shared_out(top: Place, claims: list[list[Place]]) -> list[list[Place]]:
    """For each record of a document, the outermost of the places that it claims. The first also gets the unclaimed."""
    found = [_outermost(list(dict.fromkeys(places))) for places in claims]
    found[0] += _unclaimed(top, {place for places in found for place in places})
    return found


def _outermost(places: list[Place]) -> list[Place]:
    inner = [child for place in places for child in place.children]
    for place in inner:
        inner += place.children
    hidden = set(inner)
    return [place for place in places if place not in hidden]


def _unclaimed(place: Place, claimed: set[Place]) -> list[Place]:
    if place in claimed:
        return []
    parts = [each for child in place.children for each in _unclaimed(child, claimed)]
    return [place] if parts == place.children else parts
