"""Tells a workbook from other files, and takes its bytes. io/tables/ reads what is in it."""

import io
import re
import zipfile
from pathlib import Path
from typing import IO

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.payloads import UNREADABLE
from rdmgraph.io.source import Workbook
from rdmgraph.io.text_files import too_large

ZIP_START, OLE_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
DAMAGED = "This workbook is damaged or cut short. Open it in a spreadsheet program, and save it again as .xlsx."
ENCRYPTED = "This workbook is encrypted. Save a copy without a password."
SAVE = "Save it as an Excel workbook (.xlsx)."
_ROOT_SHEET = re.compile(rb"""\sname=["']\s*root[ _]?dataset\s*["']""", re.IGNORECASE)
_SHEET_LIST, _LONGEST_SHEET_LIST = "xl/workbook.xml", 1 << 20


def read_limited(stream: IO[bytes], name: str) -> bytes:
    data = stream.read(limits.RECORD_BYTES + 1)
    if len(data) > limits.RECORD_BYTES:
        raise too_large(name)
    return data


def is_spreadsheet(stream: IO[bytes]) -> bool:
    """Whether a zip is one, of whatever make. The stream is left at its start."""
    try:
        with zipfile.ZipFile(stream) as archive:
            names = archive.namelist()
    except (*UNREADABLE, ValueError):
        names = []
    stream.seek(0)
    is_excel = "[Content_Types].xml" in names and any(name.startswith("xl/") for name in names)
    return is_excel or {"mimetype", "content.xml"} <= set(names)


def has_root_sheet(path: Path) -> bool:
    """What sets a crate's workbook apart from the other spreadsheets in a folder."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open(_SHEET_LIST) as part:
            return bool(_ROOT_SHEET.search(part.read(_LONGEST_SHEET_LIST)))
    except (*UNREADABLE, ValueError):
        return False


def workbook_in(stream: IO[bytes], name: str) -> Workbook:
    data = read_limited(stream, name)
    if cause := refusal_of(data):
        raise InputError(name, cause)
    return Workbook(name, data)


def refusal_of(data: bytes) -> str:
    """Why the bytes cannot be read as .xlsx, or nothing."""
    if data.startswith(OLE_START):
        if "EncryptedPackage".encode("utf-16-le") in data:
            return ENCRYPTED
        return f"This is an .xls file or another old Office file, which is not read. {SAVE}"
    if not data.startswith(ZIP_START):
        return f"This is no workbook, whatever its name says. {SAVE}" if data else "This file is empty."
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
    except (*UNREADABLE, ValueError):
        return DAMAGED
    if "content.xml" in names:
        return f"This is an OpenDocument file, such as .ods, which is not read. {SAVE}"
    return f"This is a binary workbook (.xlsb), which is not read. {SAVE}" if "xl/workbook.bin" in names else ""
