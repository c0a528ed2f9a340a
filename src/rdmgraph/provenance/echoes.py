"""Finds the titles, descriptions and labels that only repeat another value. Written once, such a text is not lost."""

from collections.abc import Iterator
from dataclasses import dataclass

from rdmgraph.provenance.field_words import field_words, is_wrapper, key_of, listed, thing_words
from rdmgraph.provenance.places import Place
from rdmgraph.provenance.written_texts import bare_form

# A value, and the thing that it is said of.
_Owned = tuple[Place, Place]


@dataclass(frozen=True)
class Echo:
    """Each of the `repeats` says no more than any of the `sources`."""

    sources: list[Place]
    repeats: list[_Owned]


def echoes(places: list[Place]) -> Iterator[Echo]:
    alike: dict[str, list[_Owned]] = {}
    pending: list[tuple[Place, Place | None]] = [(place, None) for place in places]
    for place, owner in pending:
        if place.children:
            inner = owner if is_wrapper(place) else place
            pending += [(child, inner) for child in place.children]
        elif owner and isinstance(place.value, str) and not place.is_bookkeeping:
            alike.setdefault(bare_form(place.value), []).append((place, owner))
    for group in alike.values():
        if len(group) > 1:
            yield from _among(group)


def _among(group: list[_Owned]) -> Iterator[Echo]:
    by_owner: dict[Place, Echo] = {}
    across = Echo([], [])
    for place, owner in group:
        own = by_owner.setdefault(owner, Echo([], []))
        own.sources.append(place)
        if field_words(key_of(place, owner)) in listed("captions"):
            own.repeats.append((place, owner))
            if owner.thing and thing_words(owner.thing.kind) in listed("subjects"):
                across.sources.append(place)
                across.repeats.append((place, owner))
    return (each for each in (*by_owner.values(), across) if each.repeats and len(each.sources) > 1)
