"""Guesses from its name which organisation is meant. A guess is only ever shown to the user, in `gaps`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rdmgraph.ror.countries import country_code
from rdmgraph.ror.registry import registry_of
from rdmgraph.ror.words import key_of, words_of


@dataclass(frozen=True)
class Suggestion:
    """With `is_parent`, the name is that of a department or other part of this organisation."""

    id: str
    name: str
    is_parent: bool
    reason: str


def suggest(index: Path, name: str, countries: Sequence[str] = (), addresses: Sequence[str] = ()) -> list[Suggestion]:
    """Best first, and several only where the text names several organisations."""
    codes = set(filter(None, map(country_code, countries)))
    for part in [name, *name.split(",")]:
        key = key_of(words_of(part))
        named = registry_of(index).with_names([key]).get(key, [])
        found = [each for each in named if each.status == "active" and (not codes or codes & set(each.countries))]
        if len(found) == 1:
            return [Suggestion(found[0].id, found[0].name, part != name, f"“{part.strip()}” is one of its names.")]
    return []
