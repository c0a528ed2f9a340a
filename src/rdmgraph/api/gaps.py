"""`gaps` for Python programs and for the command line."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from rdmgraph.api.arguments import PathLike, as_inputs, make_options
from rdmgraph.batch.run import run
from rdmgraph.gap_survey.form_file import form_of
from rdmgraph.gap_survey.survey import Survey
from rdmgraph.io.inputs import Input
from rdmgraph.options import Options
from rdmgraph.provenance.findings import input_error
from rdmgraph.result import Result
from rdmgraph.supplement.files import SupplementInput


def survey_of(
    inputs: Iterable[Input],
    options: Options,
    jobs: int | None,
    skip: Iterable[Path] = (),
    seen: Callable[[Result], None] = lambda _: None,
) -> Survey:
    """Raises InputError if no record at all can be read."""
    survey = Survey(options)
    for result in run(inputs, replace(options, keep=frozenset({"outline"})), jobs, skip=skip):
        survey.add(result)
        seen(result)
    if survey.unreadable and not survey.records:
        raise input_error(survey.unreadable[0])
    return survey


def gaps(
    source: Input | Iterable[Input],
    to: str | Iterable[str],
    *,
    from_format: str | None = None,
    supplement: SupplementInput | Iterable[SupplementInput] | None = None,
    settings: Mapping[str, Any] | None = None,
    merge: bool = False,
    engine: str = "fast",
    template: PathLike | None = None,
    skip_rules: str | Iterable[str] = (),
    mappings: PathLike | Iterable[PathLike] = (),
    ror: PathLike | None = None,
    jobs: int | None = 1,
) -> str:
    """The text of a supplement that keeps what `supplement` has, and asks for what is still missing for the targets."""
    supplements = as_inputs(supplement)
    options = make_options(
        to,
        from_format=from_format,
        supplement=supplements,
        settings=settings,
        merge=merge,
        engine=engine,
        template=template,
        skip_rules=skip_rules,
        mappings=mappings,
        ror=ror,
    )
    return form_of(survey_of(as_inputs(source), options, jobs), supplements)[1]
