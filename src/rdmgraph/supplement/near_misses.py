"""Finds, for an entry that fits nothing, what in the records it may have been meant for."""

from collections.abc import Iterator, Sequence

from rdmgraph.supplement.use import Mention, Table
from rdmgraph.values.names import name_key, names_differ
from rdmgraph.values.text import fold

# Of 100: for the whole texts, and for each word in which they differ. The second keeps Bern and Bonn apart.
_WHOLE, _DIFFERING = 80, 75
_SHORT_FORM, _RECORD = 90, 80


class Mentions:
    """Texts of one table, ready to be compared with many entries."""

    def __init__(self, table: Table, mentions: Sequence[Mention]) -> None:
        self._table, self._mentions = table, mentions
        self._keys = [self._key(each.text) for each in mentions]
        self._people: dict[str, list[Mention]] = {}
        for mention, key in zip(mentions, self._keys, strict=True):
            for word in key.split() if mention.type == "person" else ():
                self._people.setdefault(word, []).append(mention)

    def nearest(self, texts: Sequence[str]) -> tuple[float, Mention] | None:
        """With its likeness."""
        found = (each for text in texts for each in self._near(text))
        return max(found, key=lambda each: each[0], default=None)

    def _key(self, text: str) -> str:
        if self._table == "records":
            return text.casefold()
        return name_key(text) if self._table == "agent" else fold(text)

    def _near(self, text: str) -> Iterator[tuple[float, Mention]]:
        from rapidfuzz import fuzz, process

        key = self._key(text)
        if self._table == "records":
            for _, score, index in process.extract(key, self._keys, scorer=fuzz.ratio, limit=1, score_cutoff=_RECORD):
                yield score, self._mentions[index]
            return
        # Either side may have the family name first.
        words = key.split()
        for each in dict.fromkeys(" ".join(words[start:] + words[:start]) for start in (0, 1, -1)):
            for other, score, index in process.extract(each, self._keys, scorer=fuzz.ratio, score_cutoff=_WHOLE):
                if _are_slips(_without(each, other), _without(other, each)):
                    yield score, self._mentions[index]
        # An initial, a middle name or a spelt-out umlaut.
        for word in (word for word in words if len(word) > 1):
            for mention in self._people.get(word, ()):
                if " " in key and " " in mention.text and not names_differ([text], [mention.text]):
                    yield _SHORT_FORM, mention


def _without(text: str, other: str) -> list[str]:
    return [word for word in text.split() if word not in other.split()]


def _are_slips(ours: list[str], theirs: list[str]) -> bool:
    """Whether each word is close to one of the others. A space too many or too few is a slip as well."""
    from rapidfuzz import fuzz

    if len(ours) != len(theirs):
        return "".join(ours) == "".join(theirs)
    return all(any(fuzz.ratio(word, other) >= _DIFFERING for other in theirs) for word in ours)
