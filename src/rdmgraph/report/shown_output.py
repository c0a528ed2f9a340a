"""A result's document as the HTML report shows it: only its start, if it is huge."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.syntaxes import rdf_text
from rdmgraph.report.records import outcome
from rdmgraph.result import Result

# For all documents of one record and target.
SHOWN_CHARACTERS, SHOWN_DOCUMENTS = 200_000, 20
_SHOWN_TRIPLES = 5000


@dataclass
class ShownOutput:
    """`text` is None if nothing was written."""

    name: str
    outcome: str
    text: str | None
    is_whole: bool


def shown_outputs(results: list[Result]) -> Iterator[ShownOutput]:
    results = results[:SHOWN_DOCUMENTS]
    room = SHOWN_CHARACTERS // len(results)
    for result in results:
        name = result.output or result.part
        if result.document is None:
            yield ShownOutput(name, outcome(result), None, True)
            continue
        text = _start(_chunks(result), room + 1)
        is_whole = len(text) <= room and not (result.syntax and len(result.triples) > _SHOWN_TRIPLES)
        yield ShownOutput(name, outcome(result), text[:room], is_whole)


def _chunks(result: Result) -> Iterable[str]:
    if result.syntax:
        return [rdf_text(record_node(result.base), result.triples[:_SHOWN_TRIPLES], result.syntax)]
    if isinstance(result.document, str):
        return [result.document]
    return json.JSONEncoder(ensure_ascii=False, indent=2).iterencode(result.document)


def _start(chunks: Iterable[str], length: int) -> str:
    taken = []
    for chunk in chunks:
        taken.append(chunk[:length])
        if (length := length - len(chunk)) <= 0:
            break
    return "".join(taken)
