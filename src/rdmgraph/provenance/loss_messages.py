"""The words for a loss that no rule explains: bookkeeping, or a value for which no mapping has a field."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.field_words import field_words, is_wrapper, key_of, kind_of, owned_field, thing_words
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place, Remark
from rdmgraph.provenance.written_texts import WrittenTexts

# Dates, codes and single words meet by chance.
_BLANK_NODE = re.compile(r"_:\w+")
_WORDS = re.compile(r"\w \w")
_DISTINCTIVE = re.compile(r"\w \w|://|@")


def bookkeeping(place: Place) -> Remark:
    values = list(place.values())
    what = f"{quote(values[0].value)} under {quote(key_of(place))}" if len(values) == 1 else "what stands here"
    return Remark("lost", "bookkeeping", f"The input's own bookkeeping is left out: {place.called or what}.")


class LossMessages:
    """`keys` are those of the target format, and `candidates` all that its mappings made."""

    def __init__(
        self, target: str, keys: Iterable[str], candidates: Iterable[Fact], carried: set[Place], texts: WrittenTexts
    ) -> None:
        self._output, self._candidates, self._carried, self._texts = f"The {target} output", candidates, carried, texts
        self._key_words = {_head_word(key) for key in keys}

    @cached_property
    def _offered(self) -> set[Place | None]:
        return {fact.at for fact in self._candidates}

    @cached_property
    def _fields_in_use(self) -> set[str]:
        return {_field(place) for place in self._carried if place.value is not None}

    @cached_property
    def _linked(self) -> set[Place | None]:
        """The output may have such a thing by its identifier, and with none of its own values."""
        return {place.refers_to for place in self._carried}

    def of_reason(self, place: Place, reason: Remark) -> Remark:
        """A rule's own words, which must not seem to deny that the output has a text."""
        values = _meaningful(place)
        if not values or not all(map(self._is_elsewhere, values)):
            return replace(reason, message=reason.message + self._admitted(values))
        what = _shown(values[0]) if len({each.value for each in values}) == 1 else "the same words"
        return replace(reason, message=f"{reason.message} The output has {what}, but not for this field.")

    def no_home(self, place: Place, owner: Place | None) -> Remark:
        """`owner` is the nearest thing that the place is a part of."""
        values = _meaningful(place)
        message = f"{self._output} {self._lacks(place, owner, values)}."
        return Remark("lost", "no-home", message + self._admitted(values))

    def _admitted(self, values: list[Place]) -> str:
        """For a loss of several values, of which the output has only some."""
        there = [each for each in values if self._is_elsewhere(each)]
        own = list(dict.fromkeys(_shown(each) for each in there if not each.refers_to))
        if not own or len(there) == len(values):
            return ""
        return f" The output has {own[0]}{f' and {len(own) - 1} more' if own[1:] else ''} for another field."

    def _lacks(self, place: Place, owner: Place | None, values: list[Place]) -> str:
        is_taken_elsewhere = any(each in self._offered or _field(each) in self._fields_in_use for each in values)
        if place.called:
            return f"{'does not carry' if is_taken_elsewhere else 'has no place for'} {place.called}"
        key = key_of(place, owner)
        names = list(dict.fromkeys(_shown(each) for each in values if not _BLANK_NODE.fullmatch(str(each.value))))
        has = f"has {names[0] if len(names) == 1 else 'what stands here'}, but "
        has = has if all(map(self._is_elsewhere, values)) else ""
        is_listed = place.is_item or place.pointer.startswith(("<", "_:"))
        if place.thing and is_listed and (place.thing.name or key in ("@graph", "") or not owner):
            kind, name = thing_words(place.thing.kind) or "entity", _name_of(place, values)
            thing = f"the {kind} {quote(name)}" if name and not has else f"this {kind}"
            if place in self._linked and not has:
                fields = dict.fromkeys(field_words(key_of(each, place)) for each in values)
                return f"does not carry these fields of {thing}: {', '.join(fields)}"
            return f"{has}does not list {thing}"
        field = owned_field(kind_of(owner) if owner else "", key)
        if has:
            return f"{has}not as {field}"
        if place.is_item and len(names) > 1:
            names = [_shown(each) for each in values if _WORDS.search(str(each.value))][:1]
        field += f", {names[0]}" if len(names) == 1 else ""
        # A target may take a thing, or a field that it has a key for, on conditions that this one does not meet.
        is_plain = all(map(is_wrapper, (place, *place.children))) and not any(each.refers_to for each in values)
        if is_plain and not is_taken_elsewhere and self._key_words and _head_word(key) not in self._key_words:
            return f"has no place for {field}"
        return f"does not carry {field}"

    def _is_elsewhere(self, place: Place) -> bool:
        thing = place.refers_to.thing if place.refers_to else None
        if thing and thing.name and thing.name in self._texts:
            return True
        value = str(place.value)
        return bool(_DISTINCTIVE.search(value)) and (
            value in self._texts if " " in value else self._texts.mention(value)
        )


def _meaningful(place: Place) -> list[Place]:
    """Without bookkeeping, and without the language and datatype of a value in JSON-LD."""
    own = [child for child in place.children if child.pointer.endswith("/@value")]
    if place.value is not None:
        return [] if place.is_bookkeeping else [place]
    return [value for child in own or place.children for value in _meaningful(child)]


def _name_of(entity: Place, values: list[Place]) -> object:
    """Its name, or else its id, or else its only value."""
    only = [each for each in values if len(values) == 1 and _DISTINCTIVE.search(str(each.value))]
    marks = [each for each in entity.children if each.is_id] or only
    return (entity.thing and entity.thing.name) or next((each.value for each in marks), "")


def _shown(place: Place) -> str:
    thing = place.refers_to.thing if place.refers_to else None
    return quote(thing.name if thing and thing.name else place.value)


def _head_word(key: str) -> str:
    return field_words(key).rpartition(" ")[2].removesuffix("s")


def _field(place: Place) -> str:
    """The same for the values of one field in all items of a list."""
    return re.sub(r"/\d+(?=/|$)|\[\d+\]|^\S+ ", "", place.pointer)
