"""A supplement, read and checked."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cache, cached_property

from rdmgraph.errors import InputError
from rdmgraph.io.source import Item
from rdmgraph.provenance.cells import area_of
from rdmgraph.provenance.findings import Finding
from rdmgraph.rdf.ontology import members, texts
from rdmgraph.rdf.terms import Term
from rdmgraph.supplement.table_names import plain_name, table_names
from rdmgraph.values.names import name_key
from rdmgraph.values.subject_labels import without_number
from rdmgraph.values.text import fold, squeeze


@dataclass(frozen=True)
class Entry:
    """One value, and where the user wrote it. `written` is their spelling, if checking gave it another.

    `title` is that of the record for which it was asked.
    """

    value: str
    source: str
    pointer: str
    line: int | None
    written: str = ""
    title: str = ""

    def is_for(self, titles: Sequence[str]) -> bool:
        return not squeeze(self.title) or squeeze(self.title) in map(squeeze, titles)

    @property
    def position(self) -> str:
        """A row says nothing without its sheet, so for a workbook the cell."""
        has_line = self.line and not area_of(self.pointer)
        return f"{self.source}:{self.line}" if has_line else f"{self.source} {self.pointer}"

    def error(self, cause: str) -> InputError:
        return InputError(self.source, f"{self.pointer}: {cause}" if area_of(self.pointer) else cause, self.line)


@dataclass(frozen=True)
class Default:
    """A key of [defaults], as ontology/supplement.ttl defines it."""

    key: str
    predicate: Term
    takes: str
    meaning: str
    of_one_project: bool
    of_whole_batch: bool
    takes_several: bool
    choices: tuple[str, ...]


@cache
def default_keys() -> dict[str, Default]:
    found = [
        Default(
            texts(each, "rg:key")[0],
            each,
            texts(each, "rg:takes")[0],
            texts(each, "rdfs:comment")[0],
            bool(texts(each, "rg:ofOneProject")),
            bool(texts(each, "rg:ofWholeBatch")),
            bool(texts(each, "rg:takesSeveral")),
            tuple(texts(each, "rg:choice")),
        )
        for each in sorted(members("rg:Default"))
    ]
    return {default.key: default for default in found}


@dataclass(frozen=True)
class Agent:
    """`type` is person, organization or empty. Each of `ids` is an ORCID, ISNI, ROR or other address.

    Each of `parents` is a ROR, which may have been written in brackets after its name.
    """

    name: Entry | None = None
    type: str = ""
    aliases: tuple[str, ...] = ()
    ids: tuple[Entry, ...] = ()
    email: Entry | None = None
    job_titles: tuple[Entry, ...] = ()
    affiliations: tuple[Entry, ...] = ()
    parents: tuple[Entry, ...] = ()

    @property
    def names(self) -> list[str]:
        return [*([self.name.value] if self.name else []), *self.aliases]

    @property
    def first_entry(self) -> Entry:
        """What a message points to."""
        return next(each for each in (self.name, *self.ids, self.email) if each)

    @property
    def keys(self) -> list[str]:
        """What a record's agent is matched by, the surest first."""
        email = [self.email.value.lower()] if self.email else []
        return [*(each.value for each in self.ids), *email, *map(name_key, self.names)]

    @property
    def adds_anything(self) -> bool:
        """An entry with just a name, or just an id, does not."""
        return len(self.keys) > 1 or bool(self.job_titles or self.affiliations or self.parents)


Defaults = dict[str, tuple[Entry, ...]]
_IDENTIFIER = "identifier"


@dataclass
class Given:
    """The values for one record.

    The keys in `vouched` are the user's word on it, not mere defaults; those in `own` come from its [records] table.
    `withheld` are values that can be true of one record only, in a run that has several. `for_others` were asked
    for a record of the same name and another title.
    """

    values: Defaults = field(default_factory=dict)
    vouched: set[str] = field(default_factory=set)
    own: set[str] = field(default_factory=set)
    withheld: tuple[Entry, ...] = ()
    for_others: tuple[Entry, ...] = ()


@dataclass
class Supplement:
    """`settings` come from --set, and win over `records`, which win over `defaults`."""

    defaults: Defaults = field(default_factory=dict)
    records: dict[str, Defaults] = field(default_factory=dict)
    settings: Defaults = field(default_factory=dict)
    agents: list[Agent] = field(default_factory=list)
    roles: dict[str, tuple[str, Entry]] = field(default_factory=dict)
    # By a discipline's folded label: the label as written, and entries whose values are IRIs of ANZSRC.
    subjects: dict[str, tuple[str, tuple[Entry, ...]]] = field(default_factory=dict)
    # What reading the files gave cause to say.
    findings: list[Finding] = field(default_factory=list)
    _nth: int | None = field(default=None, repr=False)

    @cached_property
    def agents_by_key(self) -> dict[str, list[Agent]]:
        found: dict[str, list[Agent]] = {}
        for agent in self.agents:
            for key in dict.fromkeys(agent.keys):
                found.setdefault(key, []).append(agent)
        return found

    @cached_property
    def agent_numbers(self) -> dict[Agent, int]:
        numbers: dict[Agent, int] = {}
        for number, agent in enumerate(self.agents):
            numbers.setdefault(agent, number)
        return numbers

    @cached_property
    def _tables_by_name(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for key in self.records:
            found.setdefault(plain_name(key), []).append(key)
        return found

    @cached_property
    def _subjects_by_words(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for key in self.subjects:
            found.setdefault(without_number(key), []).append(key)
        return found

    def subjects_for(self, label: str) -> list[str]:
        """The keys of `subjects` that fit a label, with or without a number before it."""
        return self._subjects_by_words.get(without_number(fold(label)), [])

    @property
    def depends_on_number(self) -> bool:
        """Whether it means something else for a single record than for a batch."""
        return bool(self.settings) or _IDENTIFIER in self.defaults

    def for_nth(self, number: int) -> "Supplement":
        """For one of the records that a reader finds in a single item, such as a dump."""
        # The copy shares what is cached by now.
        _ = self.agents_by_key, self.agent_numbers, self._tables_by_name, self._subjects_by_words
        narrowed = copy(self)
        narrowed._nth = number
        return narrowed

    def number_of(self, item: Item) -> int | None:
        """The N of #N, if the record is one of several in its file."""
        return item.number or self._nth

    def given_for(self, items: list[Item], single: bool, titles: Sequence[str] = ()) -> Given:
        """Of merged inputs, the table of an earlier one wins."""
        fitting = [self.records[name] for item in reversed(items) for name in self.tables_for(item)]
        tables = {key: values for table in fitting for key, values in for_titles(table, titles).items()}
        given = Given(self.defaults | tables | self.settings, own=set(tables) - set(self.settings))
        given.for_others = tuple(e for table in fitting for key in table if key not in tables for e in table[key])
        given.vouched = given.own | set(self.settings if single else ())
        is_for_file = any(self.number_of(each) and not self._has_own_identifier(each) for each in items)
        if not single and (_IDENTIFIER not in given.own or is_for_file):
            given.withheld = given.values.pop(_IDENTIFIER, ())
        return given

    def tables_for(self, item: Item, whole: bool = True) -> list[str]:
        """The keys of `records` that fit, the most specific last. Unless `whole`, only those with its number."""
        if not self.records:
            return []
        names = (table_names(item) if whole else []) + table_names(item, self.number_of(item) or 1)
        return [key for name in names for key in self._tables_by_name.get(name, ())]

    def _has_own_identifier(self, item: Item) -> bool:
        return any(_IDENTIFIER in self.records[name] for name in self.tables_for(item, whole=False))


def for_titles(table: Defaults, titles: Sequence[str]) -> Defaults:
    return {key: own for key, values in table.items() if (own := tuple(e for e in values if e.is_for(titles)))}
