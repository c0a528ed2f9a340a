"""A supplement, read and checked."""

from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import PurePath

from rdmgraph.errors import InputError
from rdmgraph.io.source import Item
from rdmgraph.provenance.findings import Finding
from rdmgraph.rdf.ontology import members, texts
from rdmgraph.rdf.terms import Term
from rdmgraph.values.names import name_key


@dataclass(frozen=True)
class Entry:
    """One value, and where the user wrote it. `written` is their spelling, if checking gave it another."""

    value: str
    source: str
    pointer: str
    line: int | None
    written: str = ""

    @property
    def position(self) -> str:
        return f"{self.source}:{self.line}" if self.line else f"{self.source} {self.pointer}"

    def error(self, cause: str) -> InputError:
        return InputError(self.source, cause, self.line)


@dataclass(frozen=True)
class Default:
    """A key of [defaults], as ontology/supplement.ttl defines it."""

    key: str
    predicate: Term
    takes: str
    meaning: str
    of_one_project: bool


@cache
def default_keys() -> dict[str, Default]:
    found = [
        Default(
            texts(each, "rg:key")[0],
            each,
            texts(each, "rg:takes")[0],
            texts(each, "rdfs:comment")[0],
            bool(texts(each, "rg:ofOneProject")),
        )
        for each in sorted(members("rg:Default"))
    ]
    return {default.key: default for default in found}


@dataclass(frozen=True)
class Agent:
    """`type` is person, organization or empty. Each of `ids` is an ORCID, ISNI, ROR or other address."""

    name: Entry | None = None
    type: str = ""
    aliases: tuple[str, ...] = ()
    ids: tuple[Entry, ...] = ()
    email: Entry | None = None
    job_titles: tuple[Entry, ...] = ()
    affiliations: tuple[Entry, ...] = ()

    @property
    def names(self) -> list[str]:
        return [*([self.name.value] if self.name else []), *self.aliases]

    @property
    def keys(self) -> list[str]:
        """What a record's agent is matched by, the surest first."""
        email = [self.email.value.lower()] if self.email else []
        return [*(each.value for each in self.ids), *email, *map(name_key, self.names)]

    @property
    def adds_anything(self) -> bool:
        """An entry with just a name, or just an id, does not."""
        return len(self.keys) > 1 or bool(self.job_titles or self.affiliations)


Defaults = dict[str, tuple[Entry, ...]]
_IDENTIFIER = "identifier"


@dataclass
class Given:
    """The values for one record.

    The keys in `vouched` are the user's word on it, not mere defaults; those in `own` come from its [records] table.
    `withheld` are values that can be true of one record only, in a run that has several.
    """

    values: Defaults = field(default_factory=dict)
    vouched: set[str] = field(default_factory=set)
    own: set[str] = field(default_factory=set)
    withheld: tuple[Entry, ...] = ()


@dataclass
class Supplement:
    """`settings` come from --set, and win over `records`, which win over `defaults`."""

    defaults: Defaults = field(default_factory=dict)
    records: dict[str, Defaults] = field(default_factory=dict)
    settings: Defaults = field(default_factory=dict)
    agents: list[Agent] = field(default_factory=list)
    roles: dict[str, tuple[str, str]] = field(default_factory=dict)
    # By a discipline's folded label: the label as written, and entries whose values are IRIs of ANZSRC.
    subjects: dict[str, tuple[str, tuple[Entry, ...]]] = field(default_factory=dict)
    # What reading the files gave cause to say.
    findings: list[Finding] = field(default_factory=list)

    @cached_property
    def agents_by_key(self) -> dict[str, list[Agent]]:
        found: dict[str, list[Agent]] = {}
        for agent in self.agents:
            for key in dict.fromkeys(agent.keys):
                found.setdefault(key, []).append(agent)
        return found

    @property
    def depends_on_number(self) -> bool:
        """Whether it means something else for a single record than for a batch."""
        return bool(self.settings) or _IDENTIFIER in self.defaults

    def given_for(self, items: list[Item], single: bool) -> Given:
        """Of merged inputs, the table of an earlier one wins."""
        tables = {key: value for item in reversed(items) for key, value in self._table_for(item).items()}
        given = Given(self.defaults | tables | self.settings, own=set(tables) - set(self.settings))
        given.vouched = given.own | set(self.settings if single else ())
        is_for_file = any(item.number and _IDENTIFIER not in self._table_for(item, whole=False) for item in items)
        if not single and (_IDENTIFIER not in given.own or is_for_file):
            given.withheld = given.values.pop(_IDENTIFIER, ())
        return given

    def _table_for(self, item: Item, whole: bool = True) -> Defaults:
        """A [records] table is named by the input's stem or the end of its path, with #N for one record of several."""
        parts = PurePath(item.name).parts
        names = [item.stem, *("/".join(parts[start:]).replace("//", "/") for start in reversed(range(len(parts))))]
        if item.payload:
            holder = PurePath(item.name).parents[(item.payload.within or "").count("/")]
            names += [holder.name, holder.as_posix()]
        found: Defaults = {}
        for name in (names if whole else []) + [f"{name}#{item.number}" for name in names]:
            found |= self.records.get(name, {})
        return found
