"""The words for a loss that no rule explains: bookkeeping, or a value for which the target has no field."""

import re
from functools import cached_property

from rdmgraph.provenance.field_words import field_words, key_of, thing_words
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place, Remark


def bookkeeping(place: Place) -> Remark:
    values = list(place.values())
    what = f"{quote(values[0].value)} under {quote(key_of(place))}" if len(values) == 1 else "what stands here"
    return Remark("lost", "bookkeeping", f"The input's own bookkeeping is left out: {place.called or what}.")


class Homeless:
    """`offered` are the values that a mapping had a field for."""

    def __init__(self, target: str, carried: set[Place], offered: set[Place]) -> None:
        self._output, self._carried, self._offered = f"The {target} output", carried, offered

    @cached_property
    def _fields_in_use(self) -> set[str]:
        return {_field(place) for place in self._carried if place.value is not None}

    def remark(self, place: Place, owner: Place | None) -> Remark:
        """`owner` is the nearest thing that the place is a part of."""
        return Remark("lost", "no-home", self._message(place, owner))

    def _message(self, place: Place, owner: Place | None) -> str:
        if place.called:
            return f"{self._output} has no place for {place.called}."
        whose = f"this {thing_words(owner.thing.kind)}'s" if owner and owner.thing else "the record's"
        key, values = key_of(place, owner), [each for each in place.values() if not each.is_bookkeeping]
        if place.thing and (place.thing.name or key in ("@graph", "") or not owner) and _is_listed(place):
            kind = thing_words(place.thing.kind) or "entity"
            what = f"the {kind} {quote(place.thing.name)}" if place.thing.name else f"this {kind}"
            return f"{self._output} does not list {what}."
        field = f"{whose} {field_words(key)}"
        things = [each.refers_to for each in values if each.refers_to]
        if len(things) == len(values) and all(map(self._is_written, things)):
            names = _name(things[0], values[0]) if len(things) == 1 else "what these refer to"
            return f"{self._output} has {names}, but not as {field}."
        shown = [each for each in values if each.pointer.endswith("/@value")] or values
        if len(shown) == 1:
            field += f", {_name(things[0], shown[0]) if things else quote(shown[0].value)}"
        is_listing = things or any(each.thing and each.thing.name for each in place.children)
        if is_listing or any(each in self._offered or _field(each) in self._fields_in_use for each in values):
            return f"{self._output} does not carry {field}."
        return f"{self._output} has no place for {field}."

    def _is_written(self, thing: Place) -> bool:
        """By its name, or by its id."""
        name = thing.thing.name if thing.thing else ""
        return any(each in self._carried and each.value == name for each in thing.values())


def _is_listed(place: Place) -> bool:
    return place.is_item or place.pointer.startswith(("<", "_:"))


def _name(thing: Place, reference: Place) -> str:
    return quote(thing.thing.name if thing.thing and thing.thing.name else reference.value)


def _field(place: Place) -> str:
    """The same for the values of one field in all items of a list."""
    return re.sub(r"/\d+(?=/|$)|\[\d+\]|^\S+ ", "", place.pointer)
