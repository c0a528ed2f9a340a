"""Writes the workbook to a file, but not over what someone has typed."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from rdmgraph.destinations.named_files import has_content, refusal
from rdmgraph.destinations.protected_paths import real
from rdmgraph.errors import InputError
from rdmgraph.gap_survey.form_file import WOULD_BE_LOST, given_files
from rdmgraph.gap_survey.questions import Questions
from rdmgraph.gap_survey.survey import Survey
from rdmgraph.gap_survey.workbook.earlier import Earlier
from rdmgraph.gap_survey.workbook.writer import workbook
from rdmgraph.io.atomic import atomic_file
from rdmgraph.io.text_files import read_bytes
from rdmgraph.supplement.files import other_file_names
from rdmgraph.supplement.gaps_sheets import RECORDS


def save_workbook(survey: Survey, supplements: Iterable[str], path: Path, force: bool) -> Questions:
    """It follows the gaps workbook among the supplements: the one at `path` if that is one, else the last."""
    given = sorted(supplements, key=lambda each: real(each) == real(path))
    found = (
        Earlier.of(*file, other_file_names(given, each)) for each in reversed(given) for file in given_files([each])
    )
    earlier = next(filter(None, found), None)
    names = [row.text("record") for row, typed in earlier.rows(RECORDS) if typed] if earlier else []
    questions = survey.questions(by_record=True, names=names)
    data = workbook(questions, earlier)
    if has_content(path) and not force:
        _check(data, path, is_followed=earlier is not None and real(earlier.source) == real(path))
    with atomic_file(path) as stream:
        stream.write(data)
    return questions


def workbook_at(path: Path) -> Earlier | None:
    with suppress(InputError):
        return Earlier.of(*read_bytes(path)) if has_content(path) else None
    return None


def _check(data: bytes, path: Path, is_followed: bool) -> None:
    if (old := workbook_at(path)) is None:
        raise refusal(path, "This file is no gaps workbook, and would be lost.")
    if not old.is_kept_whole:
        raise refusal(path, "This workbook has pictures, charts, macros or discussions, which would be lost.")
    # It holds what --with and --set gave, so the same command again loses nothing.
    if not is_followed and (typed := old.typed()) and not ((new := Earlier.of("", data)) and typed <= new.typed()):
        raise refusal(path, WOULD_BE_LOST)
