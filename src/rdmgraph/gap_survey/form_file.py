"""Writes the form to a file, but not over what someone has filled in."""

from contextlib import suppress
from pathlib import Path

from rdmgraph.destinations.named_files import has_content, refusal
from rdmgraph.errors import InputError
from rdmgraph.gap_survey.form import OPENING
from rdmgraph.io.atomic import atomic_file
from rdmgraph.io.text_files import read_file
from rdmgraph.supplement.answers import answers_in


def save(form: str, path: Path, force: bool) -> None:
    if has_content(path) and not force:
        _check(form, path)
    with atomic_file(path) as stream:
        stream.write(form.encode("utf-8", "replace"))


def _check(form: str, path: Path) -> None:
    old, answers = "", None
    with suppress(InputError):
        old = read_file(path)[1]
        answers = answers_in(old)
    if answers is None:
        raise refusal(path, "This file is no empty supplement, and would be lost.")
    # A form holds what --with and --set gave, so the same command again loses nothing.
    kept = answers_in(form) if old.startswith(f"# {OPENING}") else None
    if not answers <= (kept or set()):
        cause = "This supplement has values, which would be lost. To keep them, pass it with --with."
        raise refusal(path, cause)
