"""The workbook in which LDaC's depositors describe a crate."""

from rdmgraph.formats.workbook.reader import WorkbookReader

FORMATS = [WorkbookReader()]
