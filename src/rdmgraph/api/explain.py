"""`explain`, for the command line."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from rdmgraph.api.arguments import PathLike, make_options, one_target
from rdmgraph.batch.run import run
from rdmgraph.errors import InputError, unknown
from rdmgraph.provenance.findings import input_error
from rdmgraph.result import Result


def explain(source: PathLike, pointer: str, to: str | Iterable[str], **choices: Any) -> list[Result]:
    """The results whose input has values at the pointer, with their trails. `choices` are as for `convert`."""
    options = replace(make_options(one_target(to, "explain"), **choices, draft=True), at=pointer.rstrip("/"))
    results = list(run([source], options))
    if found := [each for each in results if each.trails]:
        return found
    if all(each.status == "unreadable" for each in results):
        raise input_error(results[0].findings[0])
    known = [trail.pointer for each in run([source], replace(options, at="")) for trail in each.trails]
    name = results[0].source
    raise InputError(
        name, unknown(pointer, known, "the position of a value") if known else "This record has no values."
    )
