"""The words of a name, in a form that is the same however it is abbreviated, accented or ordered."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from rdmgraph.values.text import fold

_LETTERS = str.maketrans({"ø": "o", "ł": "l", "ı": "i", "đ": "d", "æ": "ae", "œ": "oe", "ð": "d", "þ": "th"})
_POSSESSIVE = re.compile(r"['’`´ʼ](?=s\b)", re.IGNORECASE)
_SPELT_UMLAUT = re.compile(r"(?<=[aou])e")
_LAST_BRACKET = re.compile(r"\s*\([^()]*\)$")


@cache
def word_lists() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))


@cache
def listed(name: str) -> frozenset[str]:
    return frozenset(word for line in word_lists()[name] for word in words_of(line))


@cache
def _standard_words() -> dict[str, str]:
    return {_plain(form): _plain(word) for word, forms in word_lists()["same"].items() for form in forms.split()}


def _plain(text: str) -> str:
    folded = fold(_POSSESSIVE.sub("", text))
    return _SPELT_UMLAUT.sub("", folded if folded.isascii() else folded.translate(_LETTERS))


def words_of(text: str) -> list[str]:
    standard = _standard_words()
    return [standard.get(word, word) for word in _plain(text.replace("&", " and ")).split()]


def significant(words: Iterable[str]) -> list[str]:
    small = listed("small")
    return [word for word in words if word not in small]


def phrase_of(text: str) -> str:
    return " ".join(significant(words_of(text)))


def key_of(words: Iterable[str]) -> str:
    return " ".join(sorted(significant(words)))


def spellings(name: str) -> list[str]:
    """The registry adds the country to the name of a company, in brackets. Few others do."""
    return list(dict.fromkeys([name, _LAST_BRACKET.sub("", name)]))
