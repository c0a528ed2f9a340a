"""A text that names organisations, as words in parts, with the places that it gives."""

import html
import re
from dataclasses import dataclass
from typing import Literal

from rapidfuzz import process
from rapidfuzz.distance import OSA

from rdmgraph.ror.countries import countries_of_region, country_named
from rdmgraph.ror.registry import Registry
from rdmgraph.ror.words import listed, words_of

_SEPARATOR = re.compile(r"[,;:/|()\[\]\n\u2028]|\s[-–—]+\s|(?<=[a-z]{6})\.\s")
_WORD = re.compile(r"\w+")
_JOINT = re.compile(r"(?<=[a-z]{3})(?=[A-ZÀ-Þ])|(?<=\d)(?=[A-Z][a-z]{3})|(?<=[a-z]{4})(?=\d)")
_LONGEST_PLACE = 4
_SHORTEST_CORRECTED = 6
_MOST_WORDS = 200

Kind = Literal["country", "region", "city"]


@dataclass(frozen=True)
class Word:
    """`before` holds the small words between it and the last word of its part, such as “of the”."""

    text: str
    part: int
    before: tuple[str, ...]
    is_corrected: bool


@dataclass(frozen=True)
class Place:
    """The words from `start` to `stop` name a country, or a region or city that each of `countries` has."""

    start: int
    stop: int
    countries: frozenset[str]
    kind: Kind


class Affiliation:
    def __init__(self, text: str, registry: Registry) -> None:
        self._registry = registry
        text = _WORD.sub(lambda match: _unglued(match[0], registry), html.unescape(text))
        self.parts = [part.strip(" .") for part in _SEPARATOR.split(text)]
        self.words: list[Word] = []
        for number, part in enumerate(self.parts):
            before: list[str] = []
            for word in words_of(part)[: _MOST_WORDS - len(self.words)]:
                if word in listed("small") and word.upper() != part:
                    before.append(word)
                else:
                    known = _corrected(word, registry)
                    self.words.append(Word(known, number, tuple(before), known != word))
                    before = []
        self.places = self._places()
        self.in_places = {index for each in self.places for index in range(each.start, each.stop)}

    def texts(self, start: int, stop: int) -> list[str]:
        return [word.text for word in self.words[start:stop]]

    def is_edge(self, position: int) -> bool:
        """Whether a part ends before the word at this position."""
        return position in (0, len(self.words)) or self.words[position - 1].part != self.words[position].part

    def may_start_name(self, position: int) -> bool:
        """Without doubt. In “Columbia University New York”, the second word may not."""
        if self.is_edge(position) or self.words[position].before:
            return True
        previous = self.words[position - 1].text
        return has_digit(previous) or previous in listed("unit")

    def part_at(self, position: int) -> range:
        found = [index for index, word in enumerate(self.words) if word.part == self.words[position].part]
        return range(found[0], found[-1] + 1)

    def _places(self) -> list[Place]:
        """A place ends its part, or only numbers and other places follow it."""
        found: list[Place] = []
        ends: set[int] = set()
        for stop in range(len(self.words), 0, -1):
            if not (self.is_edge(stop) or stop in ends):
                continue
            if has_digit(self.words[stop - 1].text):
                ends.add(stop - 1)
                continue
            for start in range(max(stop - _LONGEST_PLACE, self.part_at(stop - 1).start), stop):
                if place := self._place(start, stop):
                    found.append(place)
                    ends.add(start)
                    break
        return found

    def place_named(self, name: str) -> tuple[frozenset[str], Kind] | None:
        country, regions = country_named(name), countries_of_region(name)
        countries = regions | ({country} if country else self._registry.countries_with_city(name))
        return (frozenset(countries), "region" if regions else "country" if country else "city") if countries else None

    def _place(self, start: int, stop: int) -> Place | None:
        name = " ".join(self.texts(start, stop))
        is_no_code = len(name) == 2 and name.upper() not in self.parts[self.words[start].part]
        found = None if is_no_code else self.place_named(name)
        return Place(start, stop, *found) if found else None


def has_digit(word: str) -> bool:
    return any(map(str.isdigit, word))


def _unglued(word: str, registry: Registry) -> str:
    """Text that was copied from a page may lack the space at a line's end, or after the number of a footnote."""
    apart = _JOINT.sub(" ", word)
    return word if apart == word or all(map(registry.count_of, words_of(word))) else apart


def _corrected(word: str, registry: Registry) -> str:
    """A long word that no name has is taken for the one that it is a single slip away from."""
    if len(word) < _SHORTEST_CORRECTED or not word.isalpha() or registry.count_of(word):
        return word
    if registry.countries_with_city(word) or country_named(word):
        return word
    near = process.extract(word, registry.words_like(word), scorer=OSA.distance, score_cutoff=1, limit=None)
    return max((each for each, _, _ in near), key=registry.count_of, default=word)
