"""The sheets and columns of the gaps workbook, and where a saved one has them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from rdmgraph.io.tables import Table
from rdmgraph.supplement.model import default_keys
from rdmgraph.values.text import squeeze

NOT_NEEDED = "-"
YES, NO = "yes", "no"
ITSELF, PARENT, ITS_PARENT = "itself", "parent", "Its parent"
# It has the lists to choose from, and the titles, copied values and rows' names that we wrote: any other was typed.
LISTS, SHOWN_TITLE, COPIED, ASKED = "rdmgraph lists", "title shown", "copied", "asked"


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
HEADER_WITHIN = 5


@dataclass(frozen=True)
class Sheet:
    """One of ours in a saved workbook. `columns` has the number of each that we know, counting from 1.

    `copies` has the name of the supplement that a value was copied from, and `originals` those that the run has too.
    """

    layout: Layout
    table: Table
    header_row: int
    header: list[str]
    columns: dict[str, int]
    copies: dict[tuple[str, ...], str] = field(default_factory=dict)
    originals: frozenset[str] = frozenset()

    @property
    def rows(self) -> list[tuple[int, dict[str, str]]]:
        """Each row's number, and its texts in our columns. A copy gives way to its original, which may be newer."""
        found = []
        for number, cells in self.table.rows:
            texts = {name: cells[at - 1] for name, at in self.columns.items() if at <= len(cells) and cells[at - 1]}
            if number > self.header_row:
                found.append((number, {k: v for k, v in texts.items() if self.source(texts, k) not in self.originals}))
        return found

    def source(self, texts: dict[str, str], column: str) -> str | None:
        """The supplement that this cell of a row was copied from, unless it was changed since."""
        return self.copies.get(
            _cell_key(self.layout.name, texts.get(self.layout.columns[0], ""), column, texts[column])
        )


def sheets_in(tables: list[Table], originals: Iterable[str] = ()) -> list[Sheet]:
    """None if this is no gaps workbook, as a staff list with a sheet called People is not."""
    by_name = {squeeze(layout.name): layout for layout in LAYOUTS}
    named = {by_name[name]: table for table in tables if (name := squeeze(table.name)) in by_name}
    others = [table for table in tables if squeeze(table.name) not in by_name]
    notes = _notes(tables, COPIED, 5)
    copies = {_cell_key(*cells[:4]): cells[4] for cells in notes}
    found, is_ours = [], any(table.name == LISTS for table in tables)
    for layout in LAYOUTS:
        sheets = [_sheet(layout, named[layout])] if layout in named else lookalikes(layout, others)
        if sheet := next(iter(sheets), None):
            found.append(replace(sheet, copies=copies, originals=frozenset(originals)))
            # Any table may have “key” and “value”, and any staff list a sheet called People or Subjects.
            has_answers = any(each in sheet.columns and each != "title" for each in layout.answers)
            is_meant = len(tables) == 1 or (layout in named and has_answers)
            is_telling = any(each.startswith("suggested") for each in sheet.columns)
            is_ours |= is_telling or (is_meant and layout not in (PEOPLE, ORGANISATIONS))
    return found if is_ours else []


def lookalikes(layout: Layout, tables: list[Table]) -> list[Sheet]:
    """The tables that have this layout's header, whatever their name."""
    sheets = [sheet for table in tables if (sheet := _sheet(layout, table)) and set(layout.signs) <= set(sheet.columns)]
    return [each for each in sheets if layout is not PEOPLE or not lookalikes(ORGANISATIONS, [each.table])]


def _sheet(layout: Layout, table: Table) -> Sheet | None:
    for number, header in table.rows[:HEADER_WITHIN]:
        squeezed = list(map(squeeze, header))
        columns = {name: squeezed.index(squeeze(name)) + 1 for name in layout.columns if squeeze(name) in squeezed}
        # A user's own “Status” is not our key `status`, so for the further columns the spelling counts.
        columns |= {name: header.index(name) + 1 for name in layout.further if name in header and name not in columns}
        if layout.columns[0] in columns:
            return Sheet(layout, table, number, header, columns)
    return None


def _notes(tables: list[Table], kind: str, length: int) -> list[list[str]]:
    rows = [cells for table in tables if table.name == LISTS for _, cells in table.rows]
    return [cells[1:] for cells in rows if cells[0] == kind and len(cells) > length]


def _cell_key(sheet: str, about: str, column: str, value: str) -> tuple[str, ...]:
    return sheet, squeeze(about), column, " ".join(value.split())


def shown_titles(tables: list[Table]) -> set[tuple[str, str]]:
    """Each record's name and title, in a form that no spreadsheet program changes."""
    return {title_key(*cells[:2]) for cells in _notes(tables, SHOWN_TITLE, 2)}


def asked_about(tables: list[Table], sheet: str) -> set[str]:
    """What the rows that we wrote on this sheet are about, squeezed."""
    return {squeeze(cells[1]) for cells in _notes(tables, ASKED, 2) if cells[0] == sheet}


def title_key(record: str, title: str) -> tuple[str, str]:
    return squeeze(record), squeeze(title)
