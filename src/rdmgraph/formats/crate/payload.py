"""Decides which of the input crate's files and folders go with which written crate."""

import os
import re
from bisect import bisect_left
from collections.abc import Iterable
from contextlib import suppress
from pathlib import PurePosixPath
from urllib.parse import unquote

from rdmgraph.errors import InputError, os_cause
from rdmgraph.formats.crate.paths import path_of_id
from rdmgraph.formats.crate.preview import PREVIEW, README
from rdmgraph.formats.crate.preview.seal import is_sealed
from rdmgraph.formats.writer import Job
from rdmgraph.io.crate_files import CRATE_FILES
from rdmgraph.io.payloads import OWN_PREFIX, UNREADABLE, HeldNames, held_files, is_plain_path, opened
from rdmgraph.io.source import Payload
from rdmgraph.io.text_files import display
from rdmgraph.provenance.places import Remark
from rdmgraph.rdf.terms import term, text
from rdmgraph.stages.written import Written

_FILE, _FOLDER = term("schema:MediaObject"), term("schema:Dataset")
_ALWAYS_WRITTEN = (CRATE_FILES[0], PREVIEW, README)
_EXTENSION = re.compile(r"\.[A-Za-z]\w{0,5}$")
_LONGEST_NAME, _LONGEST_PATH, _LONGEST_README = 255, 1024, 1 << 24
_MISSING = Remark(
    "warning",
    "rocrate/files-missing",
    "The crate describes these, and the input does not hold them",
    "Put them in the crate's folder.",
)
_MADE = Remark(
    "warning",
    "rocrate/folders-missing",
    "The crate describes these folders, which the input lacks, so they are written empty",
    "If they should hold files, put those in.",
)
_UNDESCRIBED = Remark(
    "warning",
    "rocrate/undescribed-files",
    "These files come along, though the crate does not describe them",
    "Before you publish, describe them or take them out of the input.",
)
_HIDDEN = Remark(
    "warning",
    "rocrate/hidden-files",
    "These are hidden and the crate does not describe them, so they are left out",
    "To have one copied, describe it in the crate.",
)


def attach(documents: list[Written], job: Job) -> None:
    """Only files that the input really holds are named, so no id can lead outside it."""
    held = _held(job)
    in_order, unclaimed = sorted(held), dict(held)
    finders = [(unquote(start[len(job.base) :]), HeldNames(payload)) for start, payload in job.files.items()]
    for written in documents:
        missing, empty = [], []
        for path, is_file in _described(written, job.base):
            name = path_of_id(path)
            names = [name] if name in held else _within(name.rstrip("/"), in_order) if name else []
            for each in names:
                written.files[each] = held[each]
                unclaimed.pop(each, None)
            if name in held or name in _ALWAYS_WRITTEN:
                continue
            is_there = bool(names) or any(
                name.startswith(start) and each.is_folder(name[len(start) :]) for start, each in finders
            )
            if (is_there or not (is_file or _EXTENSION.search(name))) and _can_be_folder(name, held):
                written.files[name.rstrip("/") + "/"] = ""
                empty += [] if is_there else [name]
            elif not names:
                missing.append(name or path)
        _list(written, _MISSING, missing)
        _list(written, _MADE, empty)
    rest = {name: _hidden_part(name) for name, (payload, _) in unclaimed.items() if payload.whole}
    visible = [name for name, hidden in rest.items() if not hidden]
    documents[0].files |= {name: held[name] for name in visible}
    _list(documents[0], _UNDESCRIBED, visible)
    in_part = {_hidden_part(name) for name in held if name not in unclaimed}
    _list(documents[0], _HIDDEN, (name if part in in_part else part for name, part in rest.items() if part))


def _described(written: Written, base: str) -> list[tuple[str, bool]]:
    """The relative ids of the files and folders, and which are files."""
    graph = written.graph
    paths = [(text(each)[len(base) :], each) for each in graph.instances(_FILE, _FOLDER) if each.startswith(f"<{base}")]
    return [(path, graph.is_a(node, _FILE)) for path, node in paths if path and not path.startswith("#")]


def _can_be_folder(name: str, held: dict[str, tuple[Payload, str]]) -> bool:
    path = PurePosixPath(name)
    if not is_plain_path(name) or "\0" in name or path.as_posix() != name.rstrip("/"):
        return False
    is_taken = any(each.as_posix() in held or each.as_posix() in _ALWAYS_WRITTEN for each in (path, *path.parents))
    fits = len(os.fsencode(name)) <= _LONGEST_PATH and all(len(os.fsencode(p)) <= _LONGEST_NAME for p in path.parts)
    return fits and not is_taken and not any(part.startswith(OWN_PREFIX) for part in path.parts)


def _held(job: Job) -> dict[str, tuple[Payload, str]]:
    held = {}
    for start, payload in job.files.items():
        try:
            names = held_files(payload, job.own_paths)
        except OSError as error:
            cause = f"{display(error.filename or payload.path)} could not be read: {os_cause(error)}."
            name = job.source
            raise InputError(name, f"{cause} The crate is not written.", rule="rocrate/file-unreadable") from None
        for name in names:
            if name not in (*CRATE_FILES, PREVIEW):
                held[unquote(start[len(job.base) :]) + name] = (payload, name)
    if README in held and _is_our_readme(*held[README]):
        del held[README]
    return held


def _is_our_readme(payload: Payload, name: str) -> bool:
    """One from an earlier conversion would tell of the crate as it was then. If it cannot be read, copying says why."""
    with suppress(*UNREADABLE), opened(payload, name) as stream:
        return is_sealed(stream.read(_LONGEST_README))
    return False


def _within(folder: str, in_order: list[str]) -> list[str]:
    """A folder's description does not reach what is hidden in it. In sorting, 0 follows the slash."""
    names = in_order[bisect_left(in_order, f"{folder}/") : bisect_left(in_order, f"{folder}0")]
    return [name for name in names if not _hidden_part(name[len(folder) + 1 :])]


def _hidden_part(name: str) -> str:
    """The path as far as its first hidden file or folder. Empty if there is none."""
    start = f"/{name}".find("/.")
    return "" if start < 0 else name[: name.find("/", start) + 1 or None]


def _list(written: Written, remark: Remark, names: Iterable[str]) -> None:
    if listed := ", ".join(map(display, dict.fromkeys(names))):
        written.remarks.append((None, Remark(remark.kind, remark.rule, f"{remark.message}: {listed}", remark.fix)))
