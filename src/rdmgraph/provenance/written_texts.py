"""The texts of finished documents. Tracing says what a value led to; these say whether it is there itself."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any
from urllib.parse import unquote

_ADDRESS_START = re.compile(r"(https?://)?(www\.)?((dx\.)?doi\.org/|hdl\.handle\.net/|orcid\.org/)?|mailto:")
_MOST_STEPS = 8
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
    def _times(self) -> set[str]:
        """Each to the minute, and its day."""
        return {text[:length] for text in self._texts if text[10:11] == "T" for length in (10, 16)}

    def have_only_day(self, moment: str) -> bool:
        """One with an offset may be written in another zone."""
        sought = moment[:10] if re.search(r"[+-]\d\d:?\d\d$", moment[16:]) else f"{moment[:10]}T{moment[11:16]}"
        return moment[:10] in self._texts and sought not in self._times

    @cached_property
    def _path_ends(self) -> set[str]:
        paths = (_steps(part) for text in self._texts for part in (text, *text.split()))
        return {"/".join(steps[start:]) for steps in paths for start in range(len(steps))}

    def have_file(self, path: str, has_namesake: bool) -> bool:
        """Under any folder or address. Its name will do if it is unique, or if several crates share the files."""
        steps = _steps(path)
        return "/".join(steps if has_namesake and len(self._documents) == 1 else steps[-1:]) in self._path_ends

    def __contains__(self, value: object) -> bool:
        return isinstance(value, str) and value.strip() in self._texts

    def mention(self, address: str) -> bool:
        """In any spelling, and also within a longer text."""
        return address in self or bare_form(address) in self._addresses


def _steps(path: str) -> list[str]:
    """The last few, since any text may be full of slashes."""
    return unquote(path).replace("\\", "/").removeprefix("./").strip("/").split("/")[-_MOST_STEPS:]


def _texts_in(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data.strip()
    elif isinstance(data, dict | list):
        for part in data.values() if isinstance(data, dict) else data:
            yield from _texts_in(part)
