"""Which formats there are. A format's code is imported when it is first needed."""

import difflib
import re
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from itertools import chain

from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.formats.reader import Reader
from rdmgraph.formats.writer import Writer
from rdmgraph.io.landing_pages import RECORD_CLASS
from rdmgraph.io.source import Source
from rdmgraph.rdf.syntaxes import SYNTAXES, syntax_of

ENTRY_POINTS = "rdmgraph.formats"
# In the order in which they are asked whether they recognise an input.
_PACKAGES = ("dmp", "raid", "crate", "workbook", "dasch", "opencdmp", "schema_org", "rdf")


@cache
def plugins() -> list[Reader | Writer]:
    from importlib.metadata import entry_points

    found: list[Reader | Writer] = []
    for entry in sorted(entry_points(group=ENTRY_POINTS), key=lambda each: each.name):
        try:
            found += entry.load()
        except (ImportError, AttributeError, TypeError) as error:
            raise RdmgraphError(f"The format plug-in {entry.name} cannot be loaded: {error}.") from None
    return found


def _formats() -> Iterator[Reader | Writer]:
    for package in _PACKAGES:
        yield from import_module(f"rdmgraph.formats.{package}").FORMATS
    yield from plugins()


def readers() -> Iterator[Reader]:
    return (each for each in _formats() if isinstance(each, Reader))


def writers() -> Iterator[Writer]:
    return (each for each in _formats() if isinstance(each, Writer))


def unknown_format(name: str, known: list[str], purpose: str = "") -> RdmgraphError:
    nearest = difflib.get_close_matches(name.lower(), known, n=1)
    hint = f"Did you mean {nearest[0]}?" if nearest else "`rdmgraph formats` lists them."
    return RdmgraphError(f"There is no format “{name}”{purpose}. {hint}")


@cache
def writer_named(name: str) -> Writer:
    for writer in writers():
        if name.lower() in (writer.name, *writer.aliases):
            return writer
    raise unknown_format(name, [each.name for each in writers()], " to write")


@cache
def reader_named(name: str) -> Reader:
    for reader in readers():
        if name.lower() in (reader.name, *reader.aliases):
            return reader
    raise unknown_format(name, [each for reader in readers() for each in (reader.name, *reader.aliases)], " to read")


def _has_record_class(source: Source) -> bool:
    if (root := source.root) is None:
        return False
    keys = ("@type", "type") if "@context" in root else ("@type",) if "name" in root else ()
    return any(RECORD_CLASS.search(str(each.value)) for key in keys for each in root.plain_values(key))


def reader_for(source: Source) -> Reader:
    """The reader that the user named, or else the first that recognises the content."""
    item = source.item
    if item.workbooks or (item.has_workbook and source.format_name in ("", "rocrate", "ldac")):
        return reader_named("rocrate@xlsx")
    if item.data is None and not item.text.strip():
        raise InputError(item.name, "This file is empty.")
    # The name of a syntax does not say which vocabulary the statements are in.
    if source.format_name and not (source.format_name in SYNTAXES and syntax_of(source.text)):
        return reader_named(source.format_name)
    # JSON-LD may have any key, also one by which a format of plain JSON is told.
    first = ("rocrate", "schema.org") if _has_record_class(source) else ()
    for reader in chain(map(reader_named, first), readers()):
        if reader.recognises(source):
            return reader
    if not source.is_json and re.search(r'^\s*[{\[]\s*["{]', item.text[:2000], re.MULTILINE):
        raise InputError(item.name, "Other text stands before the JSON. Remove it.", source.document.first_line)
    keys = f" Its keys are {', '.join(list(source.root)[:5])}." if source.root else ""
    cause = f"This is in no format that rdmgraph knows.{keys} `rdmgraph formats` lists them; --from names one."
    raise InputError(item.name, cause, source.document.first_line, rule="unknown-format")
