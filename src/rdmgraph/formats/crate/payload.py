"""Decides which of the input crate's files go with which written crate."""

from urllib.parse import unquote

from rdmgraph.core.places import Remark
from rdmgraph.formats.crate.preview import PREVIEW
from rdmgraph.graph.terms import term, text
from rdmgraph.inputs.payloads import held_files
from rdmgraph.inputs.source import Payload
from rdmgraph.inputs.walking import CRATE_FILES
from rdmgraph.writing.writer import Job, Written


def attach(documents: list[Written], job: Job) -> None:
    """Only files that the input really holds are named, so no id can lead outside it."""
    held: dict[str, tuple[Payload, str]] = {}
    for start, payload in job.files.items():
        for name in held_files(payload):
            if name not in (*CRATE_FILES, PREVIEW):
                held[unquote(start[len(job.base) :]) + name] = (payload, name)
    unclaimed = dict(held)
    for written in documents:
        graph, missing = written.graph, 0
        for node in graph.instances(term("schema:MediaObject"), term("schema:Dataset")):
            path = text(node)[len(job.base) :]
            if not text(node).startswith(job.base) or not path or path.startswith("#"):
                continue
            if graph.is_a(node, term("schema:MediaObject")):
                names = [name for name in (unquote(path), path) if name in held][:1]
                missing += not names and path not in written.files
            else:
                names = [name for name in held if name.startswith(unquote(path).rstrip("/") + "/")]
            for name in names:
                written.files[name] = held[name]
                unclaimed.pop(name, None)
        if missing:
            message = f"The crate describes {missing} file(s) that the input does not hold. Put them in its folder."
            written.remarks.append((None, Remark("warning", "rocrate/files-missing", message)))
    documents[0].files |= {name: source for name, source in unclaimed.items() if source[0].whole}
