"""Gives a text that is back in its own place the stray spaces that reading took off it."""

import re
from typing import Any

from rdmgraph.io.tree import escape_key
from rdmgraph.provenance.places import Place
from rdmgraph.stages.written import Written
from rdmgraph.values.text import tidy


def restore_spaces(written: Written, places: list[Place], free_text: re.Pattern[str]) -> None:
    """Only where the pointer matches `free_text`: space around a date or a code would make the document invalid."""
    texts = ((place.pointer, place.value) for top in places for place in top.values() if isinstance(place.value, str))
    spaced = {pointer: value for pointer, value in texts if tidy(value) != value and free_text.search(pointer)}

    def restored(value: Any, pointer: str) -> Any:
        if isinstance(value, dict):
            return {key: restored(each, f"{pointer}/{escape_key(key)}") for key, each in value.items()}
        if isinstance(value, list):
            return [restored(each, f"{pointer}/{index}") for index, each in enumerate(value)]
        if pointer in spaced and tidy(spaced[pointer]) == value:
            written.restored.add(pointer)
            return spaced[pointer]
        return value

    if spaced:
        written.document = restored(written.document, "")
