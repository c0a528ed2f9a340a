"""The texts of finished documents. Tracing says what a value led to; these say whether it is there itself."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any
from urllib.parse import unquote

_ADDRESS_START = re.compile(r"(https?://)?(www\.)?((dx\.)?doi\.org/|hdl\.handle\.net/|orcid\.org/)?|mailto:")
_ADDRESS = re.compile(r"\S+\.\w+(/\S*)?")


def bare_form(value: str) -> str:
    """The same for the usual spellings of one address."""
    value = value.strip()
    if " " in value or not _ADDRESS.fullmatch(value):
        return value
    return _ADDRESS_START.sub("", unquote(value).lower().removeprefix("mailto:"), count=1).rstrip("/")


class WrittenTexts:
    """`documents` are JSON data or text."""

    def __init__(self, documents: list[Any]) -> None:
        self._documents = documents

    @cached_property
    def _texts(self) -> set[str]:
        return set(_texts_in(self._documents))

    @cached_property
    def _addresses(self) -> set[str]:
        words = (word for text in self._texts if "." in text for word in re.split(r"""[\s<>";,]+""", text))
        return {bare_form(word.rstrip(".)")) for word in words} | set(map(bare_form, self._texts))

    @cached_property
    def _terms(self) -> set[str]:
        return {re.split("[#/:]", text)[-1].lower() for text in self._texts if " " not in text}

    def have_term(self, name: str) -> bool:
        """Under any prefix."""
        return name.lower() in self._terms

    @cached_property
    def _days_with_time(self) -> set[str]:
        return {text[:10] for text in self._texts if text[10:11] == "T"}

    def have_only_day(self, day: str) -> bool:
        return day in self._texts and day not in self._days_with_time

    @cached_property
    def _last_steps(self) -> set[str]:
        return {_last_step(part) for text in self._texts for part in (text, *text.split())}

    def have_file(self, path: str) -> bool:
        """By its name, under any folder or address."""
        return _last_step(path) in self._last_steps

    def __contains__(self, value: object) -> bool:
        return isinstance(value, str) and value.strip() in self._texts

    def mention(self, address: str) -> bool:
        """In any spelling, and also within a longer text."""
        return address in self or bare_form(address) in self._addresses


def _last_step(path: str) -> str:
    return unquote(path).replace("\\", "/").rstrip("/").rpartition("/")[2]


def _texts_in(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data.strip()
    elif isinstance(data, dict | list):
        for part in data.values() if isinstance(data, dict) else data:
            yield from _texts_in(part)
