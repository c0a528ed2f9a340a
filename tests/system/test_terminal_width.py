"""Whatever a command prints for people fits the terminal, and nothing is cut to make it fit."""

import json
import os
import pty
import shlex
import subprocess
import termios
import unicodedata

import pytest
from support import Printed, example, invoke, patched

from rdmgraph.cli import rdmgraph
from rdmgraph.report.tables import table
from rdmgraph.report.wrapping import screen_width, wrap, wrap_command

WIDE = "東京大学史料編纂所" * 8
URL = "https://example.org/" + "a-long-part/" * 9 + "end"
FOLDER = "records of the year/" + "deep-folder/" * 7
ONE = FOLDER + "one.json"
CALLS = [
    ["--help"],
    *([name, "--help"] for name in rdmgraph.list_commands(None)),
    ["formats"],
    ["rules", "raid"],
    ["query", "--list"],
    ["query", "projects-by-funder", FOLDER],
    ["explain", ONE, "--to", "raid", "--at", "/project"],
    ["convert", ONE, "--to", "ldac"],
    ["convert", FOLDER, "--to", "raid,dmp", "-o", FOLDER + "../out/"],
    ["gaps", ONE, "--to", "raid", "-o", FOLDER + "../gaps.xlsx"],
    ["validate", FOLDER],
    ["load", ONE, "--store", "store"],
    ["convert", ONE, "--to", WIDE],
    ["convert", ONE, "--to", "raid", "--set", URL],
    ["--" + WIDE],
]


def columns(line):
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in line)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    (records := (top := tmp_path_factory.mktemp("width")) / FOLDER).mkdir(parents=True)
    patch = {"/project/name": WIDE, "/project/endDate": URL, "/organizations/0/name": WIDE, f"/project/{WIDE}": URL}
    (records / "one.json").write_text(json.dumps(patched(example("dasch-project.json"), patch), indent=1))
    (records / f"{WIDE}.json").write_text("{")
    return top


@pytest.mark.parametrize(
    ("call", "width"),
    [*((call, 80) for call in CALLS), *((call, 40) for call in CALLS if call[0] != "load" and FOLDER not in call)],
    ids=lambda each: ascii(each)[:40],
)
def test_each_command_fits(folder, call, width):
    # The pipe gets 80 columns, however wide the terminal is said to be.
    done = invoke(*call, cwd=folder, env={"COLUMNS": "200" if width == 80 else str(width)})
    lines = (done.stdout + done.stderr).splitlines()
    assert lines and [line for line in lines if columns(line) > width] == []


def test_a_terminal_gives_its_own_width(monkeypatch):
    monkeypatch.delenv("COLUMNS", raising=False)
    controller, terminal = pty.openpty()
    with os.fdopen(controller), os.fdopen(terminal, "w") as stream:
        for width in (50, 150):
            termios.tcsetwinsize(terminal, (24, width))
            assert screen_width(stream) == width


@pytest.mark.parametrize("text", [f"See {URL} now", f"It is “{WIDE}”, or e\u0301" * 3, "x" * 200])
def test_wrapping_keeps_every_character(text):
    lines = wrap(text, 30, rest="  ")
    assert len(lines) > 3 and "".join(lines).replace(" ", "") == text.replace(" ", "")


def test_a_file_and_line_that_fit_are_not_broken():
    place = "some-folder/" * 5 + "a-b.json:12"
    assert wrap(f"rdmgraph: {place}: It is wrong.", 80, rest="  ")[1].startswith(f"  {place}:")


def test_a_long_command_can_still_be_pasted():
    words = ["printf", "%s|", ONE, URL, "--set", f"title=It's “{WIDE}” $HOME"]
    lines = wrap_command(shlex.join(words), 40, "  ")
    assert max(map(columns, lines)) <= 40
    assert subprocess.check_output(["sh", "-c", "\n".join(lines)], encoding="utf-8") == "|".join([*words[2:], ""])


def test_a_table_wraps_its_texts_and_keeps_addresses_whole():
    rows = [["https://example.org/1", "Songs of the Alpine ferries and their crews"], ["", "短い"]]
    assert list(table(["id", "name"], rows, 48)) == [
        "id                     name",
        "---------------------  -------------------------",
        "https://example.org/1  Songs of the Alpine",
        "                         ferries and their crews",
        "                       短い",
    ]


def test_too_many_columns_become_one_block_for_each_row():
    names = [f"column{number}" for number in range(10, 30)]
    text = Printed("\n".join(table(names, [[URL] * 20, ["x"] * 20], 80)))
    assert max(map(len, text.splitlines())) <= 80 and len(text.split("\n\n")) == 2
    assert all(f"{name}  {URL}" in text and f"{name}  x" in text for name in names)
