"""Finds the registry's names in a text."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum

from rdmgraph.ror.affiliation import Affiliation
from rdmgraph.ror.organisation import Organisation
from rdmgraph.ror.registry import Registry
from rdmgraph.ror.words import key_of, significant, spellings, words_of

_LONGEST_NAME = 14


class Likeness(IntEnum):
    ACRONYM = 0
    NEAR = 1
    REORDERED = 2
    SAME_ORDER = 3
    LITERAL = 4


@dataclass(frozen=True)
class Mention:
    """The words at `positions` of a text are `name`, which is one of this organisation's."""

    organisation: Organisation
    name: str
    likeness: Likeness
    positions: tuple[int, ...]

    def words_in(self, text: Affiliation) -> list[str]:
        return [text.words[each].text for each in self.positions]

    @property
    def is_official(self) -> bool:
        return self.name in (self.organisation.name, *self.organisation.labels)

    @property
    def is_plain(self) -> bool:
        return self.is_official and self.likeness == Likeness.LITERAL


def mentions_in(text: Affiliation, registry: Registry) -> Iterator[list[Mention]]:
    """For each run of words that is a name, all who have that name."""
    keys = {run: key_of(text.words[each].text for each in run) for run in _runs(text)}
    named = registry.with_names(keys.values())
    for run, key in keys.items():
        found = [mention for each in named.get(key, ()) if (mention := _best(text, run, each))]
        if found:
            yield found


def _runs(text: Affiliation) -> Iterator[tuple[int, ...]]:
    count = len(text.words)
    cities = [each for each in text.places if each.kind == "city"]
    for start in range(count):
        for stop in range(start + 1, min(count, start + _LONGEST_NAME) + 1):
            yield tuple(range(start, stop))
            if text.is_edge(start) and text.is_edge(stop):
                # A street may stand between a name and the city that completes it.
                yield from ((*range(start, stop), *range(c.start, c.stop)) for c in cities if c.start > stop)


def _best(text: Affiliation, run: tuple[int, ...], organisation: Organisation) -> Mention | None:
    words = [text.words[each] for each in run]
    plain = [word.text for word in words]
    full = [plain[0], *(each for word in words[1:] for each in (*word.before, word.text))]
    found = []
    for name in organisation.all_names:
        for spelling in spellings(name):
            theirs = words_of(spelling)
            if key_of(theirs) != key_of(plain):
                continue
            if name in organisation.acronyms or (len(theirs) == 1 and name.isupper()):
                likeness = Likeness.ACRONYM if name in text.parts[words[0].part] else None
            elif theirs[-len(full) :] == full and significant(theirs) == plain:
                is_whole = spelling == name or "company" in organisation.types
                likeness = Likeness.LITERAL if is_whole else Likeness.SAME_ORDER
            elif significant(theirs) == plain:
                likeness = Likeness.SAME_ORDER if text.may_start_name(run[0]) else None
            else:
                is_in_one_part = words[0].part == words[-1].part
                likeness = Likeness.REORDERED if is_in_one_part and text.may_start_name(run[0]) else None
            if likeness is not None:
                found.append(Mention(organisation, name, likeness, run))
    return max(found, key=lambda each: (each.likeness, each.is_official), default=None)
