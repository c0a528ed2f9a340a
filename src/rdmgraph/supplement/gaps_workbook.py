"""Reads a filled-in gaps workbook into a supplement."""

import difflib
import re
from dataclasses import replace

from rdmgraph.errors import InputError, unknown
from rdmgraph.io.tables import Table
from rdmgraph.provenance.findings import Finding, quote
from rdmgraph.supplement import gaps_sheets as sheets
from rdmgraph.supplement.cells import cell_entry
from rdmgraph.supplement.gaps_sheets import Sheet
from rdmgraph.supplement.model import Entry, Supplement, default_keys
from rdmgraph.supplement.staff.cell_values import fits
from rdmgraph.supplement.staff.headings import columns_under
from rdmgraph.supplement.staff.words import Column, is_placeholder
from rdmgraph.supplement.values import checked_agent, checked_default, checked_role, checked_subject
from rdmgraph.values.text import fold, squeeze, tidy

_FURTHER_ERRORS = 9
_NEAR = 0.8
_OF_AGENTS = ("id", "email")


def add_gaps_workbook(supplement: Supplement, source: str, found: list[Sheet], tables: list[Table]) -> None:
    """Raises one InputError for all the cells that are wrong, so that they can be corrected in one go."""
    titles, errors = sheets.shown_titles(tables), []
    for sheet in found:
        reader = _SheetReader(supplement, source, sheet, titles)
        reader.check_header()
        for number, texts in sheet.rows:
            try:
                reader.add_row(number, texts)
            except InputError as error:
                errors.append(error)
    if errors:
        first, *others = errors
        causes = [first.cause, *(each.cause for each in others[:_FURTHER_ERRORS])]
        causes += [f"{len(others) - _FURTHER_ERRORS} more rows have errors."] if len(others) > _FURTHER_ERRORS else []
        raise InputError(source, " ".join(causes), first.line)
    for table in tables:
        if all(table is not each.table for each in found) and (cause := _why_unread(table, found)):
            at = cell_entry("", source, table, 1, 1)
            supplement.findings.append(
                _warning("gaps-column", at, f"This sheet is not read, since {cause[0]}.", cause[1])
            )


def _why_unread(table: Table, found: list[Sheet]) -> tuple[str, str] | None:
    """With the fix, if the sheet seems to hold answers. Nothing is said of one that is plainly the user's own."""
    for layout in sheets.LAYOUTS:
        if squeeze(table.name) == squeeze(layout.name) and table.rows:
            return f"it has no column “{layout.columns[0]}”", "Put its header back in row 1."
    for each in found:
        if squeeze(each.table.name) != squeeze(each.layout.name) and sheets.lookalikes(each.layout, [table]):
            return f"{quote(each.table.name)} has the same header", f"Call the one that counts “{each.layout.name}”."
    headers = [columns_under(cells) for _, cells in table.rows[: sheets.HEADER_WITHIN]]
    if any(column.key in _OF_AGENTS for header in headers for column in header.values()) and table.name != sheets.LISTS:
        return (
            "it is none of the gaps workbook's",
            "If it is a staff list, save it as a file of its own, and pass that too.",
        )
    return None


def _warning(rule: str, at: Entry, message: str, fix: str) -> Finding:
    return Finding("warning", f"supplement/{rule}", at.source, at.pointer, at.line, message, fix)


def _parts(text: str) -> list[str]:
    """Several values stand on lines of their own, or else between semicolons. Quotes keep one whole."""
    if "\n" in text:
        return text.split("\n")
    return [text[1:-1]] if re.fullmatch('"[^"]*;[^"]*"', text) else text.split(";")


class _SheetReader:
    def __init__(self, supplement: Supplement, source: str, sheet: Sheet, titles: set[tuple[str, str]]) -> None:
        self.supplement, self.source, self.sheet, self.titles = supplement, source, sheet, titles
        self.layout = sheet.layout
        self.row = 0
        self.texts: dict[str, str] = {}
        self.answered: dict[tuple[str, ...], tuple[Entry, ...]] = {}

    def check_header(self) -> None:
        """A column of the user's own is passed over, unless it looks like a slip for one of ours."""
        sheet = self.sheet
        answers = {squeeze(each): each for each in self.layout.answers}
        for column, heading in enumerate(sheet.header, start=1):
            near = [answers[each] for each in difflib.get_close_matches(squeeze(heading), answers, 1, _NEAR)]
            is_again = bool(near) and near[0] in sheet.columns
            if column in sheet.columns.values():
                continue
            if key := self.key_beneath(heading, column):
                how = f"move them to the column “{key}”"
            elif near and (not is_again or heading == near[0]):
                how = "move them to the first column of that name" if is_again else f"call it “{near[0]}”"
            else:
                continue
            at = cell_entry(heading, self.source, sheet.table, sheet.header_row, column)
            message = f"The column {quote(heading)} is taken for one of your own, and is not read."
            fix = f"If it holds values for the records, {how}."
            self.supplement.findings.append(_warning("gaps-column", at, message, fix))

    def key_beneath(self, heading: str, column: int) -> str:
        """Our key for a column such as ORCID, if it has identifiers or addresses that ours lacks."""
        kind = columns_under(["name", heading]).get(2)
        if not kind or kind.key not in _OF_AGENTS or kind.key not in self.layout.answers:
            return ""
        cells = dict(self.sheet.table.rows)
        own = (
            "".join(cells[number][column - 1 : column]) for number, texts in self.sheet.rows if kind.key not in texts
        )
        return kind.key if any(fits(each, kind) for each in own) else ""

    def cell(self, column: str) -> Entry:
        return cell_entry(
            tidy(self.texts.get(column, "")),
            self.source,
            self.sheet.table,
            self.row,
            self.sheet.columns[column],
            column,
        )

    def entries(self, column: str, several: bool = False) -> list[Entry]:
        if column not in self.texts:
            return []
        cell = self.cell(column)
        if fault := self.sheet.table.broken.get((self.row, self.sheet.columns[column])):
            raise cell.error(fault)
        parts = _parts(cell.value) if several else [cell.value]
        # “No” is an answer under accept, and “no” a language.
        kind = Column.ID if column in ("id", "email", "code", "parent") else Column.NAME
        return [replace(cell, value=part) for part in map(tidy, parts) if not is_placeholder(part, kind)]

    def add_row(self, number: int, texts: dict[str, str]) -> None:
        self.row, self.texts = number, texts
        if self.layout in (sheets.PEOPLE, sheets.ORGANISATIONS):
            self.add_agent()
            return
        answers = [entry for column in self.layout.answers for entry in self.entries(column)]
        about = self.entries(self.layout.columns[0])
        if not answers:
            return
        if not about:
            raise answers[0].error(f"This row has a value, but nothing under “{self.layout.columns[0]}”.")
        if self.layout is sheets.RECORDS:
            self.add_record(about[0].value)
        elif self.layout is sheets.DEFAULTS:
            self.add_default(about[0])
        elif self.layout is sheets.ROLES:
            self.supplement.roles[fold(about[0].value)] = (about[0].value, checked_role(answers[0]))
        elif codes := self.entries("code", several=True) or self.accepted("suggested code"):
            self.supplement.subjects[fold(about[0].value)] = (about[0].value, tuple(map(checked_subject, codes)))

    def values(self, key: str, column: str, *about: str) -> tuple[Entry, ...]:
        """Raises InputError if an earlier row has other ones for the same thing."""
        found = tuple(checked_default(key, each) for each in self.entries(column, default_keys()[key].takes_several))
        earlier = self.answered.setdefault((key, *about), found) if found else ()
        if [each.value for each in earlier] != [each.value for each in found]:
            raise found[0].error(f"Row {earlier[0].line} has another {key} for the same. Keep one of the two.")
        return found

    def add_record(self, name: str) -> None:
        title = self.texts.get("title", "")
        shown = title if sheets.title_key(name, title) in self.titles else ""
        for key in default_keys():
            if not (key == "title" and shown) and (values := self.values(key, key, name, shown)):
                table = self.supplement.records.setdefault(name, {})
                of_others = [each for each in table.get(key, ()) if shown and not each.is_for([shown])]
                table[key] = (*of_others, *(replace(each, title=shown) for each in values))

    def add_default(self, name: Entry) -> None:
        key = fold(name.value).replace(" ", "_")
        if key not in default_keys():
            raise name.error(unknown(name.value, default_keys(), "a key"))
        if values := self.values(key, "value"):
            self.supplement.defaults[key] = values

    def accepted(self, column: str) -> list[Entry]:
        """The suggestion, if the user has said yes to it."""
        for answer in self.entries("accept"):
            if fold(answer.value) == sheets.YES:
                return self.entries(column)
            if fold(answer.value) != sheets.NO:
                message = f"{quote(answer.value)} accepts nothing."
                fix = f"Write “{sheets.YES}” or “{sheets.NO}” beside a suggestion. Your own answer goes in its column."
                self.supplement.findings.append(_warning("not-accepted", answer, message, fix))
        return []

    def add_agent(self) -> None:
        fields = {
            key: self.entries(key, several=key not in ("email", "parent"))
            for key in self.layout.answers
            if key != "accept"
        }
        # If the column is gone, the reason still tells.
        is_told = self.texts.get("why", "").startswith(sheets.ITS_PARENT)
        key = "parent" if fold(self.texts.get("suggested as", sheets.PARENT * is_told)) == sheets.PARENT else "id"
        accepted = self.accepted("suggested id")
        if key == "parent" and (name := self.texts.get("suggested name")):
            accepted = [replace(each, value=f"{name} ({each.value})") for each in accepted]
        fields[key] = fields.get(key) or accepted
        fields["name"] = self.entries("name")
        fields["type"] = [
            replace(self.cell("name"), value="person" if self.layout is sheets.PEOPLE else "organization")
        ]
        if agent := checked_agent(fields):
            self.supplement.agents.append(agent)
        elif stray := [entry for key in self.layout.answers for entry in fields.get(key, ())]:
            raise stray[0].error("This row has a value, but nothing under “name”.")
