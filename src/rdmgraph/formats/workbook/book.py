"""One workbook as a crate's located tree, or added to one."""

import re

from rdmgraph.errors import InputError
from rdmgraph.formats.workbook.beside import Crate
from rdmgraph.formats.workbook.cell_text import json_in
from rdmgraph.formats.workbook.clashes import report_against_crate, report_repeated_id
from rdmgraph.formats.workbook.entities import Entities
from rdmgraph.formats.workbook.headers import ID, TYPE, header_of
from rdmgraph.formats.workbook.identities import Identities, unwritten
from rdmgraph.formats.workbook.layout import defaults_in, name_key, pairs_start, purpose_of
from rdmgraph.formats.workbook.places import rank_in_order
from rdmgraph.formats.workbook.rows import ROOT_SHEET, EntityRow, RowReader
from rdmgraph.formats.workbook.statements import Statements
from rdmgraph.formats.workbook.vocabulary import VERSION, Vocabulary
from rdmgraph.io.source import Workbook
from rdmgraph.io.tables.sheets import Cell, Sheet
from rdmgraph.io.tables.xlsx import sheets_of
from rdmgraph.io.tree import Array, Object, each, locate, unlocated
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Document, Place


def add_workbook(crate: Crate | None, workbook: Workbook, strict: bool) -> tuple[Crate, Place]:
    """The crate, which is new if none is given, and the top of the workbook's places."""
    book = _Book(workbook, crate, strict)
    root = book.read()
    rank_in_order(book.top, after=0 if crate is None else crate.tree.place.document.size)
    return crate or Crate(book.crate, book.crate, root), book.top


def _cells(sheet: Sheet) -> list[Cell]:
    return [cell for row in sheet.rows.values() for cell in row.values()]


def _definitions(crate: Object) -> dict[str, str]:
    written = [pair for entry in crate.children("@context") for pair in unlocated(entry).items()]
    meanings = {name: meaning.get(ID) if isinstance(meaning, dict) else meaning for name, meaning in written}
    return {name: meaning for name, meaning in meanings.items() if isinstance(meaning, str)}


class _Book:
    def __init__(self, workbook: Workbook, crate: Crate | None, strict: bool) -> None:
        self._sheets, self._strict, self._is_added = sheets_of(workbook), strict, crate is not None
        self._root = crate.root if crate else None
        texts = {sheet.name: {(cell.row, cell.column): cell.text for cell in _cells(sheet)} for sheet in self._sheets}
        self.top = Place(Document(workbook.name, first_line=None, sheets=texts), "")
        self.crate = Object(self.top, [("@graph", Array(self.top))]) if crate is None else crate.document
        self._vocabulary = Vocabulary(None if crate is None else _definitions(crate.document))
        self._rows = RowReader(self.top, self._vocabulary, strict)
        graph = self.crate["@graph"]
        self.crate["@graph"] = graph = graph if isinstance(graph, Array) else Array(graph.place, [graph])
        self._graph = graph

    def _sheets_for(self, purpose: str) -> list[Sheet]:
        return [sheet for sheet in self._sheets if purpose_of(sheet) == purpose]

    def read(self) -> Object:
        """Gives the crate's root."""
        for sheet in self._sheets_for("context"):
            self._read_context(sheet)
        defaults = dict(pair for sheet in self._sheets_for("defaults") for pair in self._read_defaults(sheet))
        roots = [self._rows.root(sheet) for sheet in self._sheets_for("root")]
        rows = [
            row
            for sheet in self._sheets_for("entities")
            for row in self._rows.entities(sheet, name_key(sheet.name) in defaults)
        ]
        for sheet in self._sheets_for("ignored"):
            self._rows.set_aside(sheet, _cells(sheet), f"The sheet {quote(sheet.name)}")
        if not (self._is_added or roots or defaults or self._has_special_header()):
            cause = f"This workbook describes no crate: it has no sheet {ROOT_SHEET}, and no header @id or @type. "
            cause += "A gaps workbook or a staff list goes after --with."
            raise InputError(self.top.document.name, cause, rule="unknown-format")
        root = self._describe(roots or [self._rows.absent_root()], rows, defaults)
        self._write_context()
        return root

    def _has_special_header(self) -> bool:
        return any(header_of(cell.text).is_special for sheet in self._sheets_for("entities") for cell in _cells(sheet))

    def _read_context(self, sheet: Sheet) -> None:
        at, column = pairs_start(sheet, lambda row: any("://" in cell.text for cell in list(row.values())[1:]))
        for number, row in sheet.rows.items():
            if number > at and (pair := [row[index] for index in (column, column + 1) if index in row]):
                self._vocabulary.define(pair[0].text, pair[-1].text, self._rows.place(sheet, pair[-1], self.top))

    def _read_defaults(self, sheet: Sheet) -> list[tuple[str, Object]]:
        pairs, others = defaults_in(sheet)
        named, found = {name_key(each.name) for each in self._sheets_for("entities")}, []
        for name, cell in pairs:
            if name_key(name.text) not in named:
                others.append(cell)
                continue
            named.remove(name_key(name.text))
            place = self._rows.place(sheet, cell, self.top, name.text)
            # Spreadsheet programs curl quotation marks as they are typed.
            data = json_in(cell.text) or json_in(re.sub("[“”]", '"', cell.text))
            tree = locate(data, place.document, place.pointer, place)
            if isinstance(tree, Object):
                found.append((name_key(name.text), tree))
            else:
                # The rows might lose a licence by it, and take the root's.
                message = f"The defaults for the sheet {quote(name.text)} are no JSON object."
                place.remark("violation", "workbook/defaults", message, 'Write them like {"@type": "File"}.')
        message = "These defaults are not read, since the cell above them names no sheet of entities."
        for cell in others:
            self._rows.leave_unread(sheet, [cell], message, "Write each sheet's name once, with one object beneath it.")
        return found

    def _describe(self, roots: list[EntityRow], rows: list[EntityRow], defaults: dict[str, Object]) -> Object:
        entities = Entities(self._graph, self._vocabulary, self.top.document.name)
        identities = Identities(entities, self._vocabulary)
        root = identities.new_root(roots[0]) if self._root is None else self._root
        for row in roots[not self._is_added :]:
            identities.add_to_root(row, root)
        described = [(row, root) for row in roots] + identities.entities(rows)
        statements = Statements(entities, self._vocabulary, described)
        first_rows: dict[int, Place] = {}
        for row, entity in described:
            if not row.entries:
                continue
            clashes = statements.state(row, entity, defaults.get(name_key(row.place.table.sheet.name)))
            place = identities.id_places.get(row.place, row.place)
            if (first := first_rows.setdefault(id(entity), place)) is place:
                report_against_crate(clashes)
            else:
                report_repeated_id(entity.text(ID), first, place, clashes, self._strict)
        if TYPE not in root and not self._is_added:
            root[TYPE] = unwritten("Dataset", root.place)
        statements.turn_round()
        statements.add_implied()
        return root

    def _write_context(self) -> None:
        """An added workbook's definitions stand first, so that the crate's own keep their meaning."""
        document, own = Document(self.top.document.name, first_line=None), self._vocabulary.definitions()
        if not self._is_added:
            self.crate["@context"] = locate([f"https://w3id.org/ro/crate/{VERSION}/context", own], document)
        elif own:
            held = self.crate.get("@context")
            added = locate(own, document)
            self.crate["@context"] = Array((held or added).place, [added, *each(held)])
