"""A supplement, read and checked."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import PurePath

from rdmgraph.core.errors import InputError
from rdmgraph.graph.ontology import members, texts
from rdmgraph.graph.terms import Term
from rdmgraph.inputs.source import Item
from rdmgraph.values.text import fold


@dataclass(frozen=True)
class Entry:
    """One value, and where the user wrote it. `written` is their spelling, if checking gave it another."""

    value: str
    source: str
    pointer: str
    line: int | None
    written: str = ""

    def error(self, cause: str) -> InputError:
        return InputError(self.source, cause, self.line)


@dataclass(frozen=True)
class Default:
    """A key of [defaults], as ontology/supplement.ttl defines it."""

    key: str
    predicate: Term
    takes: str
    meaning: str


@cache
def default_keys() -> dict[str, Default]:
    found = [
        Default(texts(each, "rg:key")[0], each, texts(each, "rg:takes")[0], texts(each, "rdfs:comment")[0])
        for each in sorted(members("rg:Default"))
    ]
    return {default.key: default for default in found}


def unknown(word: str, known: Iterable[str], what: str) -> str:
    nearest = difflib.get_close_matches(word.lower(), list(known), n=1, cutoff=0)
    return f"“{word}” is not {what}. Did you mean “{nearest[0]}”?"


def name_key(name: str) -> str:
    """`Carberry, Josiah` and `Josiah Carberry` have the same key."""
    family, comma, given = name.partition(",")
    return fold(f"{given} {family}" if comma and "," not in given else name)


@dataclass(frozen=True)
class Agent:
    """`type` is person, organization or empty. Each of `ids` is an ORCID, ISNI, ROR or other address."""

    name: Entry | None = None
    type: str = ""
    aliases: tuple[str, ...] = ()
    ids: tuple[Entry, ...] = ()
    email: Entry | None = None

    @property
    def names(self) -> list[str]:
        return [*([self.name.value] if self.name else []), *self.aliases]

    @property
    def keys(self) -> list[str]:
        """What a record's agent is matched by, the surest first."""
        email = [self.email.value.lower()] if self.email else []
        return [*(each.value for each in self.ids), *email, *map(name_key, self.names)]


Defaults = dict[str, tuple[Entry, ...]]


@dataclass
class Supplement:
    """`settings` come from --set, and win over `records`, which win over `defaults`."""

    defaults: Defaults = field(default_factory=dict)
    records: dict[str, Defaults] = field(default_factory=dict)
    settings: Defaults = field(default_factory=dict)
    agents: list[Agent] = field(default_factory=list)
    roles: dict[str, tuple[str, str]] = field(default_factory=dict)

    @cached_property
    def agents_by_key(self) -> dict[str, list[Agent]]:
        found: dict[str, list[Agent]] = {}
        for agent in self.agents:
            for key in dict.fromkeys(agent.keys):
                found.setdefault(key, []).append(agent)
        return found

    def defaults_for(self, item: Item) -> Defaults:
        """A [records] table is named by the input's stem or the end of its path, with #N for one record of several."""
        parts = PurePath(item.name).parts
        names = [item.stem, *("/".join(parts[start:]).replace("//", "/") for start in reversed(range(len(parts))))]
        if item.payload:
            names += [item.payload.path.name, item.payload.path.as_posix()]
        found = dict(self.defaults)
        for name in names + [f"{name}#{item.number}" for name in names]:
            found |= self.records.get(name, {})
        return found | self.settings
