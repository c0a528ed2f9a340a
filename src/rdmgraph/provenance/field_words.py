"""Plain words for the fields and things of an input, from its own keys and from mappings/field-words.toml."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any, cast
from urllib.parse import unquote

from rdmgraph.provenance.places import Place
from rdmgraph.resources import MAPPINGS

# Steps of a pointer that name no field: a position, a generated key, or a keyword around a value.
_NO_FIELD = re.compile(r"\d*|[0-9a-fA-F-]{32,}|@value|@list|@set|text\(\)")
_NO_NOUN = re.compile(r"^(in|is|was|had|knows) |(^| )(about|as|at|by|for|from|in|of|on|to|with)$")
_LANGUAGE = re.compile(r"[a-z]{2}(-[A-Za-z]+)?")


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((MAPPINGS / "field-words.toml").read_text("utf-8"))


def listed(name: str) -> list[str]:
    """One of the file's lists."""
    return cast(list[str], _table()[name])


def kinds_by_link(table: str) -> dict[str, str]:
    """One of the file's tables that tell a thing's class by a property."""
    return cast(dict[str, str], _table()[table])


def _spaced(name: str) -> str:
    words = re.findall(r"[A-Z]{2,}s?(?![a-z])|[A-Z]?[^\W_A-Z]+|[A-Z]", name)
    return " ".join(word if word[:2].isupper() and len(word) > 1 else word.lower() for word in words)


@lru_cache(maxsize=4096)
def thing_words(class_name: str) -> str:
    """The empty string for what is only a wrapper."""
    words = _spaced(unquote(class_name).rpartition(":")[2])
    return str(_table()["things"].get(class_name, "entry" if _NO_NOUN.search(words) else words))


def kind_of(place: Place) -> str:
    """In a report's words."""
    return thing_words(place.thing.kind) if place.thing else ""


def is_wrapper(place: Place) -> bool:
    """Whether what stands here is no thing of its own."""
    return not kind_of(place)


def key_of(place: Place, owner: Place | None = None) -> str:
    """The input's key for what stands here. Beneath an `owner`, keys that only wrap a value are passed over."""
    if place.pointer.startswith(("<", "_:")):
        return re.split("[#/:]", place.pointer.partition(" ")[2].strip("<>"))[-1]
    steps = re.sub(r"\[\d+\]", "", place.pointer.removeprefix(f"{owner.pointer}/" if owner else "")).split("/")
    keys = [step for step in steps if not _NO_FIELD.fullmatch(step)] or [""]
    while owner and len(keys) > 1 and (keys[-1] in listed("wrappers") or _LANGUAGE.fullmatch(keys[-1])):
        keys.pop()
    key = keys[-1].replace("~1", "/").replace("~0", "~")
    return re.split("[#/:]", key)[-1] if "://" in key else key


@lru_cache(maxsize=4096)
def field_words(key: str) -> str:
    name = key.rpartition(":")[2]
    words = re.sub(r"^has (?=.)", "", _spaced(name))
    return str(_table()["fields"].get(name) or _table()["fields"].get(words) or words or key)


def owned_field(thing: str, key: str) -> str:
    """Such as "this contact's id". A key that makes no noun is quoted as it stands."""
    words = field_words(key).removeprefix(f"{thing} ")
    if not words:
        return "this entry"
    whose = f"this {thing}'s" if thing else "the record's"
    return f"{whose} “{key}”" if _NO_NOUN.search(words) else f"{whose} {words}"
