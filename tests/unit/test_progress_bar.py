"""The bar counts files against a total, where their names tell one."""

import io
import re
from pathlib import Path

import pytest

from rdmgraph.cli.progress import ProgressBar
from rdmgraph.io.inputs import file_count
from rdmgraph.result import Result


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def twelve_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in (*(f"{n}.json" for n in range(11)), "crate/ro-crate-metadata.json", "crate/data.json", "notes.pdf"):
        Path("in", name).parent.mkdir(exist_ok=True)
        Path("in", name).touch()


def last_line(monkeypatch, inputs, files, records=1, quiet=False):
    for name, value in {"TERM": "xterm", "COLUMNS": "200", "NO_COLOR": ""}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr("sys.stderr", screen := Terminal())
    with ProgressBar(inputs, quiet=quiet) as bar:
        for file in range(files):
            for number in range(1, records + 1) if records > 1 else [None]:
                for target in ("raid", "dmp"):
                    bar.add(Result(f"{file}.json", "dmp", target, "written", number=number))
    return "".join(re.sub(r"\x1b\[[\d;?]*\w", "", screen.getvalue()).strip().splitlines()[-1:])


def test_files_are_counted_without_being_opened(monkeypatch):
    monkeypatch.setattr(Path, "open", None)
    assert file_count(["in", "in/0.json"]) == 13
    assert file_count(["in"], [Path("in/crate")]) == 11
    assert file_count(["in", "-"]) is None


@pytest.mark.parametrize(
    ("inputs", "files", "records", "text"),
    [
        (["in"], 11, 1, " 11/12 files 0:"),
        (["in"], 12, 100, " 11/12 files, 1,200 records 0:"),
        (["in"], 14, 1, " 14/14 files 0:"),
        (["-"], 1, 20, " 20 records 0:"),
        (["in/0.json"], 1, 20, " 20 records 0:"),
    ],
)
def test_the_total_is_never_passed(inputs, files, records, text, monkeypatch):
    line = last_line(monkeypatch, inputs, files, records)
    assert text in f" {line}" and ("files" in line) == ("files" in text) and len(line) < 80


def test_a_short_or_quiet_run_has_no_bar(monkeypatch):
    assert last_line(monkeypatch, ["in"], 9) == last_line(monkeypatch, ["in"], 12, quiet=True) == ""
