"""Makes agents of the rows of a staff list."""

import re
from dataclasses import dataclass, field, replace
from itertools import takewhile

from rdmgraph.supplement.model import Agent, Entry
from rdmgraph.supplement.staff.cell_values import became_a_number
from rdmgraph.supplement.staff.notes import Notes
from rdmgraph.supplement.staff.words import Column, type_named, without_titles, words
from rdmgraph.supplement.values import checked_agent, identifier_in
from rdmgraph.values.identifiers import is_email
from rdmgraph.values.names import is_organisation, name_key, names_differ
from rdmgraph.values.text import fold

_IDS = (Column.ID, Column.ORCID, Column.ISNI)
_NO_NAME = re.compile(r"[\d:@©]|^\*")


@dataclass
class Row:
    """`name` and `aliases` are put together from the cells. `has_both_parts` means a first and a last name."""

    cells: dict[Column, list[Entry]]
    name: Entry | None = None
    aliases: list[Entry] = field(default_factory=list)
    has_both_parts: bool = False

    def __post_init__(self) -> None:
        self.aliases = self.under(Column.ALIAS)
        name, given, family = (self._first(each) for each in (Column.NAME, Column.GIVEN, Column.FAMILY))
        whole = self._first(Column.FULL_NAME)
        if (Column.GIVEN in self.cells) == (Column.FAMILY in self.cells):
            whole = whole or name
        elif name and (part := given or family) and _holds(name.value, part.value):
            whole, self.has_both_parts = whole or name, True
        elif Column.GIVEN in self.cells:
            family = name
        else:
            given = name
        forms = [whole] if whole else []
        if given and family:
            self.has_both_parts = True
            starts = [f"{given.value} {middle.value}" for middle in self.under(Column.MIDDLE)] + [given.value]
            forms += [replace(family, value=f"{start} {family.value}") for start in starts]
        elif reversed_name := self._first(Column.FAMILY_FIRST):
            forms += _turned(reversed_name)
        forms[:1] = [replace(each, value=name) for each in forms[:1] for name in _plain_forms(each.value)]
        self.name = forms[0] if forms else family or given
        self.aliases += [each for each in forms[1:] if name_key(each.value) != name_key(forms[0].value)]

    def under(self, *columns: Column) -> list[Entry]:
        return [entry for column, entries in self.cells.items() if column in columns for entry in entries]

    def _first(self, column: Column) -> Entry | None:
        return next(iter(self.cells.get(column, ())), None)

    @property
    def is_about_no_one(self) -> bool:
        """A sum, a date or a remark, as under a list."""
        if self.aliases or any(type_named(each.value) for each in self.under(Column.TYPE)):
            return False
        ids = [identifier_in(each.value) for each in self.under(*_IDS, Column.ROR)]
        if any(ids) or any(is_email(each.value) for each in self.under(Column.EMAIL)):
            return False
        return not self.name or bool(_NO_NAME.search(self.name.value)) or fold(self.name.value) in words("sum-row")

    @property
    def shown_type(self) -> str:
        """What the row shows itself to be about, whatever its ROR: person, organization or nothing."""
        if stated := self._first(Column.TYPE):
            return stated.value
        if any((found := identifier_in(each.value)) and found.scheme == "orcid" for each in self.under(*_IDS)):
            return "person"
        name = self.name.value if self.name else ""
        if self.has_both_parts or not is_organisation(name):
            parts = [word for word in fold(name).split() if len(word) > 2]
            mailboxes = [fold(each.value.partition("@")[0]) for each in self.under(Column.EMAIL)]
            has_own_mailbox = len(parts) > 1 and any(word in each for word in parts for each in mailboxes)
            is_person = self.has_both_parts or has_own_mailbox or self.under(Column.JOB_TITLE, Column.AFFILIATION)
            return "person" if is_person else ""
        return "organization"


def _plain_forms(name: str) -> list[str]:
    """`Prof. Dr. Zoë Muster` and `MUSTER Zoë` are Zoë Muster. What the list says stays as an alias."""
    parts = without_titles(name).split()
    family = list(takewhile(lambda part: part.isupper() and len(fold(part)) > 2, parts))
    if is_organisation(name) or "," in name:
        return [name]
    turned = [" ".join(parts[len(family) :] + family)] if 0 < len(family) < len(parts) else []
    return list(dict.fromkeys([" ".join(parts), *turned, name]))


def _holds(name: str, part: str) -> bool:
    """Whether “Name” is the whole name after all."""
    return set(fold(part).split()) < set(fold(name).split())


def _turned(entry: Entry) -> list[Entry]:
    """The ways to read a name that starts with the family name. With three words, nothing says where that ends."""
    parts = entry.value.split()
    if "," in entry.value or len(parts) > 6 or is_organisation(entry.value):
        return [entry]
    turned = [replace(entry, value=" ".join(parts[at:] + parts[:at])) for at in range(1, len(parts))]
    return turned if len(parts) == 2 else [entry, *turned]


def agents_of(rows: list[Row], notes: Notes) -> list[Agent]:
    """The agents of the rows, and then the organisations that have their ROR beside a person."""
    of_people = _has_rors_of_people(rows)
    agents = []
    employers: dict[tuple[str, ...], Agent] = {}
    for row in rows:
        _refuse_numbers(row)
        rors, work = row.under(Column.ROR), row.under(Column.AFFILIATION)
        fields = {
            "name": [row.name] if row.name else [],
            "aliases": row.aliases,
            "type": row.under(Column.TYPE),
            "id": row.under(*_IDS, Column.ROR),
            "email": row.under(Column.EMAIL),
            "job_title": row.under(Column.JOB_TITLE),
            "affiliation": work,
        }
        for further in fields["email"][1:]:
            notes.further_address(further)
        shown_type = row.shown_type if rors or fields["type"] else ""
        if shown_type == "organization":
            for entry in fields.pop("job_title") + fields.pop("affiliation"):
                notes.unusable(entry, "Only a person has a job title or an affiliation.")
        elif rors and of_people:
            fields["id"] = row.under(*_IDS)
            fields["affiliation"], named = _affiliations(work, rors, notes)
            for employer in named:
                employers.setdefault(tuple(employer.keys), employer)
        if agent := checked_agent(fields):
            agents.append(replace(agent, type=agent.type or "person") if row.has_both_parts else agent)
    return agents + list(employers.values())


def _refuse_numbers(row: Row) -> None:
    for entry in row.under(Column.ORCID, Column.ISNI):
        if became_a_number(entry.value) and not identifier_in(entry.value):
            raise entry.error(
                f"“{entry.value}” is a number: the spreadsheet has dropped an identifier's zeros, or rounded it. "
                "Format the column as text, and enter the identifier again with its hyphens."
            )


def _has_rors_of_people(rows: list[Row]) -> bool:
    """Whether any row with a ROR shows itself to be a person's, or two names of no organisation share one."""
    names: dict[str, str] = {}
    for row in rows:
        for ror in row.under(Column.ROR):
            if (shown := row.shown_type) == "person":
                return True
            name = row.name.value if row.name else ""
            if not shown and " " in name and names_differ([names.setdefault(ror.value, name)], [name]):
                return True
    return False


def _affiliations(names: list[Entry], rors: list[Entry], notes: Notes) -> tuple[list[Entry], list[Agent]]:
    """Also an agent for each that has both a name and a ROR."""
    ids = [entry for ror in rors if (agent := checked_agent({"id": [ror]})) for entry in agent.ids]
    if not names:
        return ids, []
    if len(names) == len(ids):
        return names, [Agent(name, "organization", ids=(ror,)) for name, ror in zip(names, ids, strict=True)]
    for ror in rors:
        notes.unusable(ror, "The row has another number of affiliations than of RORs, so they cannot be paired.")
    return names, []
