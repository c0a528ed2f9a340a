"""Turns what the user named into items: files, folders, crates, zips, workbooks, .gz files and standard input."""

import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, cast

from rdmgraph.errors import InputError, os_cause
from rdmgraph.io.crate_collections import joined
from rdmgraph.io.crate_files import CRATE_FILES, METADATA_FILES, Choice, choice_for, choose, read_with
from rdmgraph.io.landing_pages import PAGE_SUFFIXES, is_landing_page, without_stray_bytes
from rdmgraph.io.own_reports import is_report
from rdmgraph.io.record_streams import pieces
from rdmgraph.io.source import Item, Payload, Workbook
from rdmgraph.io.text_files import display, settle, text_chunks
from rdmgraph.io.workbooks import OLE_START, ZIP_START, has_root_sheet, is_spreadsheet, read_limited, workbook_in

Input = str | os.PathLike[str] | dict[str, Any]

_SUFFIXES = {".json", ".jsonld", ".jsonl", ".ndjson", ".xml", ".rdf", ".ttl", ".nt", ".nq", ".trig", ".zip", ".eln"}
_RECORD_START = re.compile(r'\s*(\[\s*)?\{\s*"|\s*<(\?xml|plan\b)|\s*@prefix\s')
_LEADS_OUT = "This link leads out of the folder, and is not followed. Name it as an input."
# DaSCH keeps these beside projects/. They are read through the projects that refer to them.
_DASCH_AGENT_FOLDERS = ("persons", "organizations", "clusters")


def items(inputs: Iterable[Input], skip: Iterable[Path] = ()) -> Iterator[Item]:
    """Folders are read in the order of their names, without the paths in `skip`."""
    skipped = {path.resolve() for path in skip}
    first_named: dict[frozenset[Path], str] = {}
    for number, each in enumerate(inputs, start=1):
        if isinstance(each, dict):
            yield Item(f"<dict {number}>", "record", data=each)
        elif os.fspath(each) == "-":
            yield from stream_items(sys.stdin.buffer, "<stdin>", "record")
        elif os.path.isdir(each):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
            found = False
            for item in _folder(Path(each), Path(each).resolve(), skipped):
                found = True
                yield item
            if not found:
                yield failed(display(each), "This folder holds no records.")
        else:
            # A crate and its additional workbook are one record, even if both are named.
            path = Path(each)
            files = frozenset(read_with(path.absolute()))
            if len(files) == 1 or first_named.setdefault(files, path.name) == path.name:
                yield from _file(path, named=True)


def stems(inputs: Iterable[str], skip: Iterable[Path] = ()) -> Iterator[str]:
    """The stem of each file that `items` would read."""
    skipped = {path.resolve() for path in skip}
    for each in inputs:
        if os.path.isdir(each):  # noqa: PTH112
            found = _files(Path(each), Path(each).resolve(), skipped, _may_hold_records)
            yield from (path.stem if isinstance(path, Item) else stem_of(path) for path in found)
        else:
            yield "record" if each == "-" else stem_of(Path(each))


def file_count(inputs: Iterable[str], skip: Iterable[Path] = ()) -> int | None:
    """How many files `items` would read, going by their names alone. None if an input is a stream."""
    skipped, count = {path.resolve() for path in skip}, 0
    for each in inputs:
        if os.path.isdir(each):  # noqa: PTH112
            count += sum(1 for _ in _files(Path(each), Path(each).resolve(), skipped, _is_named_as_record))
        elif each == "-" or (os.path.exists(each) and not os.path.isfile(each)):  # noqa: PTH110, PTH113
            return None
        else:
            count += 1
    return count


def failed(name: str, cause: str) -> Item:
    return Item(name, stem_of(Path(name)), error=InputError(name, cause))


def stem_of(path: Path) -> str:
    if path.name in METADATA_FILES:
        return display(path.absolute().parent.name) or "crate"
    name = re.sub(r"\.gz$|\.crate(?=\.(zip|eln)$)", "", path.name)
    return display(Path(name).stem).lstrip(".") or "record"


def _folder(folder: Path, top: Path, skipped: set[Path]) -> Iterator[Item]:
    files = _files(folder, top, skipped, _may_hold_records)
    crates = []
    for path in files:
        if isinstance(path, Item):
            yield path
        elif path.name in CRATE_FILES:
            crates.append(path)
        else:
            yield from _file(path)
    yield from joined(crates, _file)


def _files(folder: Path, top: Path, skipped: set[Path], is_wanted: Callable[[Path], bool]) -> Iterator[Path | Item]:
    try:
        names = sorted(os.listdir(folder), key=os.fsencode)  # noqa: PTH208 (names alone keep a large folder small)
    except OSError as error:
        yield failed(display(folder), f"This folder cannot be read: {os_cause(error)}.")
        return
    crate = choose(names)
    for name in [crate.main] if crate else names:
        path = folder / name
        if name.startswith(".") or (skipped and path.resolve() in skipped):
            continue
        if path.is_symlink() and not Path(os.path.realpath(path)).is_relative_to(top):
            yield failed(display(path), _LEADS_OUT)
        elif path.is_dir():
            if not path.is_symlink() and not (name in _DASCH_AGENT_FOLDERS and "projects" in names):
                yield from _files(path, top, skipped, is_wanted)
        elif path.is_file() and is_wanted(path):
            yield path


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _is_named_as_record(path: Path) -> bool:
    return _suffix(path) in (*_SUFFIXES, *PAGE_SUFFIXES, ".xlsx")


def _may_hold_records(path: Path) -> bool:
    suffix = _suffix(path)
    if suffix in _SUFFIXES:
        return not is_report(path)
    if path.suffix.lower() == ".xlsx":
        return path.name in METADATA_FILES or has_root_sheet(path)
    try:
        if suffix in PAGE_SUFFIXES:
            return is_landing_page(path)
        with path.open("rb") as stream:
            return bool(_RECORD_START.match(next(text_chunks(stream, path.name)[1]))) and not is_report(path)
    except InputError:
        return False
    except OSError:
        return True


def _file(path: Path, named: bool = False) -> Iterator[Item]:
    choice = choice_for(path) or Choice(path.name)
    main = path.parent / choice.main
    try:
        added = [_added_workbook(path.with_name(choice.added), named)] if choice.added else []
        with main.open("rb") as stream:
            # A worker may have another working folder.
            absolute = main.absolute()
            payload = Payload(absolute.parent, whole=not named) if main.name in METADATA_FILES else None
            for item in stream_items(stream, display(main), stem_of(main), absolute, payload):
                yield replace(item, workbooks=(*item.workbooks, *added), rival=choice.rival)
    except InputError as error:
        yield Item(error.source, stem_of(main), error=error)
    except OSError as error:
        yield failed(display(error.filename or main), f"This file cannot be read: {os_cause(error)}.")


def _added_workbook(path: Path, named: bool) -> Workbook:
    if not named and not Path(os.path.realpath(path)).is_relative_to(path.parent.resolve()):
        raise InputError(display(path), _LEADS_OUT)
    with path.open("rb") as stream:
        return workbook_in(stream, display(path))


def stream_items(
    stream: IO[bytes], name: str, stem: str, path: Path | None = None, payload: Payload | None = None
) -> Iterator[Item]:
    try:
        start = cast(io.BufferedReader, stream).peek(4) if hasattr(stream, "peek") else b""
        is_zip = start.startswith(ZIP_START) and (payload is None or payload.within is None)
        if is_zip and not stream.seekable():
            stream, path = io.BytesIO(read_limited(stream, name)), None
        if name.lower().endswith(".xlsx") or start.startswith(OLE_START) or (is_zip and is_spreadsheet(stream)):
            yield Item(name, stem, path=path, payload=payload, workbooks=(workbook_in(stream, name),))
            return
        if is_zip:
            from rdmgraph.io.zips import zip_items

            yield from zip_items(stream, name, stem, path, stream_items)
            return
        if start.startswith(b"\x1f\x8b"):
            stream = cast(IO[bytes], gzip.GzipFile(fileobj=stream))
        encoding, chunks = text_chunks(stream, name)
        for piece in pieces(chunks, name):
            item = Item(name, stem, "", None, path, encoding, piece.pointer, piece.first_line, piece.number, payload)
            try:
                item.text, item.encoding = settle(without_stray_bytes(piece.text), encoding, name, piece.first_line)
            except InputError as error:
                item.error = error
            yield item
    except InputError as error:
        yield Item(name, stem, error=error)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        yield failed(name, "This compressed file is damaged or cut short.")
