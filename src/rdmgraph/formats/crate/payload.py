"""Decides which of the input crate's files go with which written crate."""

from bisect import bisect_left
from collections.abc import Iterable
from urllib.parse import unquote

from rdmgraph.errors import InputError, os_cause
from rdmgraph.formats.crate.preview import PREVIEW
from rdmgraph.formats.writer import Job
from rdmgraph.io.inputs import CRATE_FILES
from rdmgraph.io.payloads import held_files
from rdmgraph.io.source import Payload
from rdmgraph.io.text_files import display
from rdmgraph.provenance.places import Remark
from rdmgraph.rdf.terms import term, text
from rdmgraph.stages.written import Written

_FILE, _FOLDER = term("schema:MediaObject"), term("schema:Dataset")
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
    for written in documents:
        graph, missing = written.graph, 0
        for node in graph.nodes:
            path = text(node)[len(job.base) :]
            if not text(node).startswith(job.base) or not path or path.startswith("#"):
                continue
            names = [name for name in (unquote(path), path) if name in held][:1]
            if graph.is_a(node, _FILE):
                missing += not names and path not in written.files
            elif graph.is_a(node, _FOLDER):
                names += _within(unquote(path).rstrip("/"), in_order)
            for name in names:
                written.files[name] = held[name]
                unclaimed.pop(name, None)
        if missing:
            message = f"The crate describes {missing} file(s) that the input does not hold. Put them in its folder."
            written.remarks.append((None, Remark("warning", "rocrate/files-missing", message)))
    rest = {name: _hidden_part(name) for name, (payload, _) in unclaimed.items() if payload.whole}
    visible = [name for name, hidden in rest.items() if not hidden]
    documents[0].files |= {name: held[name] for name in visible}
    _list(documents[0], _UNDESCRIBED, visible)
    in_part = {_hidden_part(name) for name in held if name not in unclaimed}
    _list(documents[0], _HIDDEN, (name if part in in_part else part for name, part in rest.items() if part))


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
    return held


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
