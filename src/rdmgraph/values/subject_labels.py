"""Finds the Field of Research that a discipline's label names. The result is only ever a suggestion."""

import re
from collections.abc import Mapping
from os.path import commonprefix

from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.terms import term, text
from rdmgraph.resources import ONTOLOGY
from rdmgraph.values.text import fold

_OTHER_LABELS = ONTOLOGY / "classifications" / "field-labels.ttl"
_NUMBER = re.compile(r"\A(?:[0-9]+ )+(?=\D)")
# What only lists or narrows leaves the field as it is. Any other bracket may change it: “Architecture (software)”.
_INCLUDED = re.compile(r"\(incl\b[^()]*\)", re.IGNORECASE)
_NARROWED = re.compile(r"\((?:excl|except|without|ohne|sans|general)[^()]*\)", re.IGNORECASE)
_SEPARATOR = re.compile(r"[,;/&()]|\b(?:and|und|et)\b", re.IGNORECASE)
_OF = re.compile(r"\A(\w+) of (?:the )?(\w+)\Z")
# Both sides of a comparison are respelt alike, so the results need not be words.
_SPELLINGS = (
    (r"\b(?:and|the)\b", ""),
    (r"([iy])z", r"\1s"),
    (r"our", "or"),
    (r"[ao]e", "e"),
    (r"t(?:re|ere?)(?=[sd]?\b)", "ter"),
    (r"ll", "l"),
    (r"mme\b", "m"),
    (r"ence", "ense"),
    (r"s\b", ""),
    (r" ", ""),
)


def without_number(folded: str) -> str:
    """Catalogues put the number from their own list before a label."""
    return _NUMBER.sub("", folded)


def _key(label: str) -> str:
    """“10404 History of Art” and “Art history” have the same key."""
    key = _OF.sub(r"\2 \1", without_number(fold(label)))
    for pattern, replacement in _SPELLINGS:
        key = re.sub(pattern, replacement, key)
    return key


class FieldsByLabel:
    def __init__(self, official: Mapping[str, str]) -> None:
        """`official` has each code's label."""
        listed = parse_turtle([_OTHER_LABELS.read_bytes()])

        def coded(predicate: str) -> list[tuple[str, str]]:
            return [(text(s).rpartition("/")[2], text(o)) for s, _, o in listed.triples(term(predicate))]

        homonyms = dict(coded("rg:isHomonym"))
        # A label that stands at two levels is the broader one's.
        labels = sorted((each for each in official.items() if each[0] not in homonyms), key=lambda each: len(each[0]))
        self.codes: dict[str, str] = {}
        for code, label in labels + coded("skos:altLabel"):
            self.codes.setdefault(_key(_INCLUDED.sub("", label)), code)
        for code in homonyms:
            if _INCLUDED.search(official[code]):
                self.codes[_key(official[code])] = code

    def code_of(self, label: str) -> str | None:
        """A label that lists several fields gets the group or division that holds them all."""
        bare = _INCLUDED.sub("", label)
        for whole in (label, bare, _NARROWED.sub("", bare)):
            if code := self.codes.get(_key(whole)):
                return code
        parts = filter(None, map(_key, _SEPARATOR.split(_NARROWED.sub("", bare))))
        shared = commonprefix([self.codes.get(part, "") for part in parts])
        return shared[: len(shared) // 2 * 2] or None
