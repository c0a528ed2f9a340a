"""Writes the form or the workbook to a file, but not over what someone has filled in."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from rdmgraph.destinations.named_files import has_content, refusal
from rdmgraph.errors import InputError
from rdmgraph.gap_survey.form import OPENING, form
from rdmgraph.gap_survey.questions import Questions
from rdmgraph.gap_survey.survey import Survey
from rdmgraph.gap_survey.toml_comments import Comments
from rdmgraph.gap_survey.toml_text import MARK
from rdmgraph.io.atomic import atomic_file
from rdmgraph.io.text_files import decoded, read_bytes, read_file
from rdmgraph.supplement.answers import answers_in

WOULD_BE_LOST = "This supplement has values, which would be lost. To keep them, pass it with --with."


def given_files(supplements: Iterable[Any]) -> Iterator[tuple[str, bytes]]:
    """The name and content of each that can be read once more, as a dict or a pipe cannot."""
    return (read_bytes(each) for each in supplements if isinstance(each, str | Path) and Path(each).is_file())


def form_of(survey: Survey, supplements: Iterable[Any]) -> tuple[Questions, str]:
    """With the comments of these supplements."""
    comments = Comments()
    for name, data in given_files(supplements):
        with suppress(InputError):
            if answers_in(text := decoded(data, name)[0]) is not None:
                comments.read(text)
    questions = survey.questions(by_record=len(survey.records) > 1)
    return questions, form(questions, comments)


def save_form(text: str, path: Path, force: bool) -> None:
    if has_content(path) and not force:
        _check(text, path)
    with atomic_file(path) as stream:
        stream.write(text.encode("utf-8", "replace"))


def _check(new: str, path: Path) -> None:
    old, answers = "", None
    with suppress(InputError):
        old = read_file(path)[1]
        answers = answers_in(old)
    if answers is None:
        raise refusal(path, "This file is no empty supplement, and would be lost.")
    # A form holds what --with and --set gave, so the same command again loses nothing.
    is_marked = old.startswith(f"{MARK} {OPENING}")
    kept = answers_in(new) if is_marked or old.startswith(f"# {OPENING}") else None
    if not answers <= (kept or set()):
        raise refusal(path, WOULD_BE_LOST)
    comments = Comments()
    comments.read(old if is_marked else "")
    if any(line not in new for _, line in comments.all()):
        raise refusal(path, "This form has comments of yours, which would be lost. To keep them, pass it with --with.")
