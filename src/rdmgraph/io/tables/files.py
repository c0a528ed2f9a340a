"""Tells the kinds of spreadsheet apart by their content, and gives their tables."""

import io
import zipfile

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.payloads import UNREADABLE
from rdmgraph.io.source import Workbook
from rdmgraph.io.tables.delimited import HeaderScore, delimited_table
from rdmgraph.io.tables.sheets import NO_RESULT, Cell, Sheet
from rdmgraph.io.tables.table import Table
from rdmgraph.io.text_files import decoded, too_large
from rdmgraph.io.workbooks import DAMAGED, ENCRYPTED, OLE_START, SAVE, ZIP_START, refusal_of

# Counting the empty ones before a row's last.
_MOST_CELLS = 10 * limits.RECORD_VALUES
_ODS_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_MANIFEST, _LONGEST_MANIFEST = "META-INF/manifest.xml", 1 << 20


def is_workbook(data: bytes) -> bool:
    """Whether the bytes may be a workbook of any make, and so are no text."""
    return data.startswith((ZIP_START, OLE_START))


def tables_of(name: str, data: bytes, header_score: HeaderScore | None = None) -> list[Table]:
    """One for each sheet, or one for CSV. There the row with the best `header_score` shows the delimiter."""
    if len(data) > limits.RECORD_BYTES:
        raise too_large(name)
    if not is_workbook(data):
        return [delimited_table(name, decoded(data, name)[0], header_score)]
    # Both import openpyxl, which is slow to load.
    from rdmgraph.io.tables import ods, xlsx

    if _is_ods(name, data):
        sheets = ods.sheets_of(Workbook(name, data))
    elif cause := refusal_of(data):
        raise InputError(name, cause)
    else:
        sheets = xlsx.sheets_of(Workbook(name, data))
    if sum(max(row) for sheet in sheets for row in sheet.rows.values()) > _MOST_CELLS:
        cause = f"A workbook's rows may span at most {_MOST_CELLS:,} cells. Clear the columns far to the right."
        raise InputError(name, cause, rule="too-large")
    return [_table(sheet) for sheet in sheets]


def _is_ods(name: str, data: bytes) -> bool:
    """Raises InputError for a zip that is neither that nor Excel's."""
    if not data.startswith(ZIP_START):
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
            kind, manifest = (_start_of(archive, each) if each in names else b"" for each in ("mimetype", _MANIFEST))
    except (*UNREADABLE, ValueError):
        raise InputError(name, DAMAGED) from None
    if len(names) > limits.ZIP_MEMBERS:
        raise InputError(name, f"A zip may hold at most {limits.ZIP_MEMBERS:,} files.", rule="too-large")
    if b"encryption-data" in manifest:
        raise InputError(name, ENCRYPTED)
    if kind.startswith(_ODS_TYPE) or (not kind and _ODS_TYPE in manifest):
        return True
    if any(each.endswith((".iwa", ".iwph", "Index.zip")) for each in names):
        raise InputError(name, "This is a file of Apple Numbers, which is not read. Export it to Excel (.xlsx).")
    if not any(each.lower().startswith(("xl/", "xl\\")) for each in names):
        raise InputError(name, f"This is a zip or a document, but no spreadsheet. Is it a table? {SAVE}")
    return False


def _start_of(archive: zipfile.ZipFile, member: str) -> bytes:
    with archive.open(member) as stream:
        return stream.read(_LONGEST_MANIFEST)


def _table(sheet: Sheet) -> Table:
    rows, broken = [], {}
    for number, row in sheet.rows.items():
        texts = [""] * max(row)
        for column, cell in row.items():
            texts[column - 1] = cell.padded or cell.text
            if cell.is_broken:
                broken[number, column] = _fault(cell)
        rows.append((number, texts))
    return Table(sheet.name, rows, sheet.is_hidden, broken, sheet.links)


def _fault(cell: Cell) -> str:
    if cell.value == NO_RESULT:
        return "This formula has no saved result. Open the workbook in a spreadsheet program, and save it again."
    return f"This cell holds the error {cell.text}. Correct or clear it."
