"""Turns what the user named into items: files, folders, crate folders, zips, .gz files and standard input."""

import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO, Any, cast

from rdmgraph.errors import InputError, os_cause
from rdmgraph.io.crate_collections import joined
from rdmgraph.io.landing_pages import PAGE_SUFFIXES, is_landing_page
from rdmgraph.io.own_reports import is_report
from rdmgraph.io.record_streams import pieces
from rdmgraph.io.source import Item, Payload
from rdmgraph.io.text_files import display, settle, text_chunks

Input = str | os.PathLike[str] | dict[str, Any]

CRATE_FILES = ("ro-crate-metadata.json", "ro-crate-metadata.jsonld")
_SUFFIXES = {".json", ".jsonld", ".jsonl", ".ndjson", ".xml", ".rdf", ".ttl", ".nt", ".nq", ".trig", ".zip", ".eln"}
_RECORD_START = re.compile(r'\s*(\[\s*)?\{\s*"|\s*<(\?xml|plan\b)|\s*@prefix\s')
# DaSCH keeps these beside projects/. They are read through the projects that refer to them.
_DASCH_AGENT_FOLDERS = ("persons", "organizations", "clusters")


def items(inputs: Iterable[Input], skip: Iterable[Path] = ()) -> Iterator[Item]:
    """Folders are read in the order of their names, without the paths in `skip`."""
    skipped = {path.resolve() for path in skip}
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
            yield from _file(Path(each), named=True)


def stems(inputs: Iterable[str], skip: Iterable[Path] = ()) -> Iterator[str]:
    """The stem of each file that `items` would read."""
    skipped = {path.resolve() for path in skip}
    for each in inputs:
        if os.path.isdir(each):  # noqa: PTH112
            found = _files(Path(each), Path(each).resolve(), skipped)
            yield from (path.stem if isinstance(path, Item) else stem_of(path) for path in found)
        else:
            yield "record" if each == "-" else stem_of(Path(each))


def failed(name: str, cause: str) -> Item:
    return Item(name, stem_of(Path(name)), error=InputError(name, cause))


def stem_of(path: Path) -> str:
    if path.name in CRATE_FILES:
        return display(path.absolute().parent.name) or "crate"
    name = re.sub(r"\.gz$|\.crate(?=\.(zip|eln)$)", "", path.name)
    return display(Path(name).stem).lstrip(".") or "record"


def _folder(folder: Path, top: Path, skipped: set[Path]) -> Iterator[Item]:
    files = _files(folder, top, skipped)
    crates = []
    for path in files:
        if isinstance(path, Item):
            yield path
        elif path.name in CRATE_FILES:
            crates.append(path)
        else:
            yield from _file(path)
    yield from joined(crates, _file)


def _files(folder: Path, top: Path, skipped: set[Path]) -> Iterator[Path | Item]:
    try:
        names = sorted(os.listdir(folder), key=os.fsencode)  # noqa: PTH208 (names alone keep a large folder small)
    except OSError as error:
        yield failed(display(folder), f"This folder cannot be read: {os_cause(error)}.")
        return
    crate = next((name for name in CRATE_FILES if name in names), None)
    for name in [crate] if crate else names:
        path = folder / name
        if name.startswith(".") or (skipped and path.resolve() in skipped):
            continue
        if path.is_symlink() and not Path(os.path.realpath(path)).is_relative_to(top):
            yield failed(display(path), "This link leads out of the folder, and is not followed. Name it as an input.")
        elif path.is_dir():
            if not path.is_symlink() and not (name in _DASCH_AGENT_FOLDERS and "projects" in names):
                yield from _files(path, top, skipped)
        elif path.is_file() and _may_hold_records(path):
            yield path


def _may_hold_records(path: Path) -> bool:
    if Path(path.name.lower().removesuffix(".gz")).suffix in _SUFFIXES:
        return not is_report(path)
    try:
        if path.suffix.lower() in PAGE_SUFFIXES:
            return is_landing_page(path)
        with path.open("rb") as stream:
            return bool(_RECORD_START.match(next(text_chunks(stream, path.name)[1]))) and not is_report(path)
    except InputError:
        return False
    except OSError:
        return True


def _file(path: Path, named: bool = False) -> Iterator[Item]:
    try:
        with path.open("rb") as stream:
            # A worker may have another working folder.
            absolute = path.absolute()
            payload = Payload(absolute.parent, whole=not named) if path.name in CRATE_FILES else None
            yield from stream_items(stream, display(path), stem_of(path), absolute, payload)
    except OSError as error:
        yield failed(display(path), f"This file cannot be read: {os_cause(error)}.")


def stream_items(
    stream: IO[bytes], name: str, stem: str, path: Path | None = None, payload: Payload | None = None
) -> Iterator[Item]:
    try:
        start = cast(io.BufferedReader, stream).peek(4) if hasattr(stream, "peek") else b""
        if start.startswith(b"PK\x03\x04") and (payload is None or payload.within is None):
            from rdmgraph.io.zips import zip_items

            yield from zip_items(stream, name, stem, path, stream_items)
            return
        if start.startswith(b"\x1f\x8b"):
            stream = cast(IO[bytes], gzip.GzipFile(fileobj=stream))
        encoding, chunks = text_chunks(stream, name)
        for piece in pieces(chunks, name):
            item = Item(name, stem, "", None, path, encoding, piece.pointer, piece.first_line, piece.number, payload)
            try:
                item.text, item.encoding = settle(piece.text, encoding, name, piece.first_line)
            except InputError as error:
                item.error = error
            yield item
    except InputError as error:
        yield Item(name, stem, error=error)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        yield failed(name, "This compressed file is damaged or cut short.")
