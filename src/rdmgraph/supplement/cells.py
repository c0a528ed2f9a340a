"""Entries that name their cell."""

from rdmgraph.io.tables import Table
from rdmgraph.supplement.model import Entry


def cell_entry(value: str, source: str, table: Table, row: int, column: int, key: str = "") -> Entry:
    """Its errors name the cell, also once it is checked. CSV has no sheet, so there the pointer is /ROW/KEY."""
    if table.name:
        return Entry(value, source, table.pointer(row, column), row)
    return Entry(value, source, f"/{row}/{key or column}", row)
