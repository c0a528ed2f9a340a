"""Finds names that are spelt a little differently, among the organisations of a city that the text gives."""

from collections.abc import Iterator

from rapidfuzz import fuzz

from rdmgraph.ror.affiliation import Affiliation
from rdmgraph.ror.mentions import Likeness, Mention
from rdmgraph.ror.organisation import Organisation
from rdmgraph.ror.registry import Registry
from rdmgraph.ror.words import listed, phrase_of

_WORDS_ALIKE = 80
_NAMES_ALIKE = 92


def near_mentions(text: Affiliation, taken: set[int], registry: Registry) -> Iterator[list[Mention]]:
    """For each part that is not taken and reads like a whole organisation, all whose name is close to it."""
    parts = dict.fromkeys(map(text.part_at, range(len(text.words))))
    free = [
        part for part in parts if taken.isdisjoint(part) and listed("whole") & set(text.texts(part.start, part.stop))
    ]
    cities = {" ".join(text.texts(each.start, each.stop)) for each in text.places if each.kind == "city"}
    local = {each.id: each for city in sorted(cities) for each in registry.in_city(city)} if free else {}
    for part in free:
        words = text.texts(part.start, part.stop)
        names = ((each, _near_name(words, each)) for each in local.values())
        if found := [Mention(each, name, Likeness.NEAR, tuple(part)) for each, name in names if name]:
            yield found


def _near_name(words: list[str], organisation: Organisation) -> str | None:
    """Either may leave out the city. Each other word must have its like, or a faculty would pass for its neighbour."""
    city = {word for each in organisation.cities for word in phrase_of(each).split()}
    ours = [word for word in words if word not in city]
    for name in (organisation.name, *organisation.labels, *organisation.aliases):
        theirs = [word for word in phrase_of(name).split() if word not in city]
        is_close = (
            len(ours) == len(theirs) > 1 and fuzz.token_sort_ratio(" ".join(ours), " ".join(theirs)) >= _NAMES_ALIKE
        )
        if is_close and all(any(fuzz.ratio(word, other) >= _WORDS_ALIKE for other in theirs) for word in ours):
            return name
    return None
