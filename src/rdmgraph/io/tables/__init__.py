"""The tables of a spreadsheet: .xlsx, .ods or CSV."""

from rdmgraph.io.tables.files import is_workbook, tables_of
from rdmgraph.io.tables.table import Table

__all__ = ["Table", "is_workbook", "tables_of"]
