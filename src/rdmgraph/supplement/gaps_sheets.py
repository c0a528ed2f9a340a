"""The sheets and columns of the gaps workbook, and where a saved one has them."""

from dataclasses import dataclass

from rdmgraph.io.tables import Table
from rdmgraph.supplement.model import default_keys
from rdmgraph.values.text import squeeze

NOT_NEEDED = "-"
YES, NO = "yes", "no"
ITSELF, PARENT = "itself", "parent"
# It has the lists to choose from, and the titles as they were shown: one that differs was typed.
LISTS, SHOWN_TITLE = "rdmgraph lists", "title shown"


@dataclass(frozen=True)
class Layout:
    """The first of the `columns` says what a row is about. Those of `further` are written only where needed.

    The user fills in the `answers`. A sheet of another name is told by the `signs` in its header.
    """

    name: str
    columns: tuple[str, ...]
    answers: tuple[str, ...]
    signs: tuple[str, ...]
    further: tuple[str, ...] = ()

    @property
    def known(self) -> tuple[str, ...]:
        return (*self.columns, *self.further)


_KEYS = tuple(default_keys())
RECORDS = Layout("Records", ("record", "title"), _KEYS, ("record", "title"), _KEYS)
PEOPLE = Layout(
    "People",
    ("name", "id", "email", "suggested id", "accept", "why", "blocks", "records"),
    ("id", "email", "accept", "aliases", "job_title", "affiliation"),
    ("name", "email", "suggested id", "accept"),
    ("aliases", "job_title", "affiliation"),
)
ORGANISATIONS = Layout(
    "Organisations",
    ("name", "id", "suggested id", "suggested name", "accept", "why", "blocks", "records"),
    ("id", "accept", "parent", "email", "aliases"),
    ("name", "suggested id", "suggested name", "accept"),
    ("suggested as", "parent", "email", "aliases"),
)
SUBJECTS = Layout(
    "Subjects",
    ("label", "code", "suggested code", "suggested name", "accept", "records"),
    ("code", "accept"),
    ("label", "code", "suggested code"),
)
ROLES = Layout("Roles", ("words", "role", "records"), ("role",), ("words", "role"))
DEFAULTS = Layout("Defaults", ("key", "value"), ("value",), ("key", "value"), ("meaning", "serves"))
LAYOUTS = (RECORDS, PEOPLE, ORGANISATIONS, SUBJECTS, ROLES, DEFAULTS)
# A user may put a title above the header.
_HEADER_WITHIN = 5


@dataclass(frozen=True)
class Sheet:
    """One of ours in a saved workbook. `columns` has the number of each that we know, counting from 1."""

    layout: Layout
    table: Table
    header_row: int
    header: list[str]
    columns: dict[str, int]

    @property
    def rows(self) -> list[tuple[int, dict[str, str]]]:
        """Each row's number, and its texts in our columns."""
        return [
            (number, {name: cells[at - 1] for name, at in self.columns.items() if at <= len(cells) and cells[at - 1]})
            for number, cells in self.table.rows
            if number > self.header_row
        ]


def sheets_in(tables: list[Table]) -> list[Sheet]:
    """None if this is no gaps workbook, as a staff list with a sheet called People is not."""
    found, is_ours = [], any(table.name == LISTS for table in tables)
    for layout in LAYOUTS:
        named = [table for table in tables if squeeze(table.name) == squeeze(layout.name)]
        sheets = (sheet for table in named or tables if (sheet := _sheet(layout, table)))
        for sheet in sheets:
            has_signs = set(layout.signs) <= set(sheet.columns)
            if has_signs or named:
                is_ours |= has_signs or layout not in (PEOPLE, ORGANISATIONS)
                found.append(sheet)
                break
    return found if is_ours else []


def _sheet(layout: Layout, table: Table) -> Sheet | None:
    for number, header in table.rows[:_HEADER_WITHIN]:
        # A user's own “Status” is not our key `status`, so in Records the spelling counts.
        spelt = [
            each if layout is RECORDS and squeeze(each) not in layout.columns else squeeze(each) for each in header
        ]
        known = {name: name if layout is RECORDS else squeeze(name) for name in layout.known}
        columns = {name: spelt.index(spelling) + 1 for name, spelling in known.items() if spelling in spelt}
        if layout.columns[0] in columns:
            return Sheet(layout, table, number, header, columns)
    return None


def shown_titles(tables: list[Table]) -> set[tuple[str, str]]:
    """Each record's name and title, in a form that no spreadsheet program changes."""
    rows = [cells for table in tables if table.name == LISTS for _, cells in table.rows]
    return {title_key(*cells[1:3]) for cells in rows if cells[0] == SHOWN_TITLE and len(cells) > 2}


def title_key(record: str, title: str) -> tuple[str, str]:
    return squeeze(record), squeeze(title)
