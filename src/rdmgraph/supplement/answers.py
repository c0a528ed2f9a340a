"""What someone has filled in, read without judging it: a supplement with a slip in it is as much their work."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from rdmgraph.supplement.file_kinds import has_header, has_tables


def answers_in(text: str) -> set[tuple[str, ...]] | None:
    """Each value with the keys that lead to it. None if the text is not TOML."""
    try:
        tables = tomllib.loads(text)
        agents = tables.pop("agent", [])
        found = set(_values(tables, ()))
        for agent in agents if isinstance(agents, list) else [agents]:
            values = sorted(_values(agent, ()))
            given = [value for value in values if value[0] != "type"]
            # `gaps` itself writes one name or id, and the type.
            if len(given) > 1 or any(value[0] not in ("name", "id") for value in given):
                found.add(("agent", *map(str, values)))
        return found
    except (ValueError, RecursionError):
        return None


def _values(data: Any, keys: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _values(value, (*keys, key))
    elif isinstance(data, list):
        for value in data:
            yield from _values(value, keys)
    elif str(data).strip():
        yield *keys, str(data)


def is_filled(text: str) -> bool:
    """Whether the text is a supplement with values, as TOML or as a staff list."""
    if has_tables(text):
        return answers_in(text) != set()
    return not re.match(r"\s*[{\[<@]", text) and has_header(text)
