"""The names of people and organisations."""

import re
from collections.abc import Sequence
from functools import cache

from rdmgraph.rdf.ontology import texts
from rdmgraph.rdf.terms import term
from rdmgraph.values.text import fold

_BRACKET = re.compile(r"\s*[(\[<]\s*([^()\[\]<>]+?)\s*[)\]>]")
_LIST_SEPARATOR = re.compile(r"[,;&/\n]| (?:and|und|et) ")
_OUTSIDE_BRACKETS = re.compile(rf"(?:{_LIST_SEPARATOR.pattern})(?![^(\[<]*[)\]>])")
_SPELT_UMLAUT = re.compile(r"(?<=[aou])e")
_ACRONYM = re.compile(r"[A-Z][A-Z0-9&/-]+")
_AFTER_NAME = re.compile(r",(?!\s*(?:inc|ltd|llc)\b).*", re.IGNORECASE | re.DOTALL)


def name_key(name: str) -> str:
    """`Carberry, Josiah` and `Josiah Carberry` have the same key."""
    family, comma, given = name.partition(",")
    return fold(f"{given} {family}" if comma and "," not in given else name)


def keys_within(text: str) -> list[str]:
    """The keys of the names that a text holds beside other things: `Noa Muster (speaker), Kim Lee`."""
    bare = _BRACKET.sub("", text)
    keys = [name_key(bare), *(key for piece in _LIST_SEPARATOR.split(bare) if " " in (key := name_key(piece)))]
    return [key for key in dict.fromkeys(keys) if key and key != name_key(text)]


def names_listed(text: str) -> list[str]:
    """The pieces of `Noa Muster, Kim Lee and Bo Ek`, each with its brackets. They need not be names."""
    return [piece.strip() for piece in _OUTSIDE_BRACKETS.split(text) if piece.strip()]


def names_differ(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether two agents' names show them to be two. A short form such as `N. Muster` does not outweigh a full one."""
    ours, theirs = (_fullest([_words(name) for name in names]) for names in (first, second))
    return bool(ours and theirs) and not any(_may_be_one(one, other) for one in ours for other in theirs)


def _words(name: str) -> list[str]:
    return _SPELT_UMLAUT.sub("", name_key(name)).split()


def _fullest(names: list[list[str]]) -> list[list[str]]:
    return [words for words in names if sum(len(word) > 1 for word in words) > 1] or names


def _may_be_one(first: list[str], second: list[str]) -> bool:
    """Whether each word of the shorter name is in the longer, in full or as an initial: `J. Carberry`."""
    shorter, longer = sorted((first, second), key=len)

    def fits(word: str, other: str) -> bool:
        return word in (other, other[0]) or other == word[0]

    share_a_word = any(len(word) > 1 and word in longer for word in shorter)
    return shorter == longer or (share_a_word and all(any(fits(word, other) for other in longer) for word in shorter))


def brackets_in(name: str) -> list[tuple[str, str]]:
    """Each bracket as it is written, and its content."""
    return [(match[0], match[1]) for match in _BRACKET.finditer(name)]


def is_organisation(name: str) -> bool:
    """Whether its words show that. What stands in brackets or after a comma may be a person's affiliation."""
    bare = _BRACKET.sub("", name).strip()
    return bool(_ACRONYM.fullmatch(bare) or _organisation_words().search(fold(_AFTER_NAME.sub("", bare))))


@cache
def _organisation_words() -> re.Pattern[str]:
    words, parts = ("|".join(texts(term("rg:OrganisationName"), each)) for each in ("rg:hasWord", "rg:hasWordPart"))
    return re.compile(rf"\b(?:{words})s?\b|{parts}")
