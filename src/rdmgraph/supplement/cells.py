"""Entries that name their cell."""

from dataclasses import dataclass

from rdmgraph.errors import InputError
from rdmgraph.io.tables import Table
from rdmgraph.supplement.model import Entry


@dataclass(frozen=True)
class _CellEntry(Entry):
    """A row's number says nothing without its sheet."""

    @property
    def position(self) -> str:
        return f"{self.source} {self.pointer}"

    def error(self, cause: str) -> InputError:
        return InputError(self.source, f"{self.pointer}: {cause}", self.line)


def cell_entry(value: str, source: str, table: Table, row: int, column: int, key: str = "") -> Entry:
    """Its errors name the cell, also once it is checked. CSV has no sheet, so there the pointer is /ROW/KEY."""
    if table.name:
        return _CellEntry(value, source, table.pointer(row, column), row)
    return Entry(value, source, f"/{row}/{key or column}", row)
