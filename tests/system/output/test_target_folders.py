"""`convert` with several targets: a subfolder for each, as safe as any output folder."""

import json
import os
import zipfile
from pathlib import Path

import pytest
from output_support import METADATA, files, findings, run, write, write_crate, write_plan
from support import EXAMPLES, invoke

from rdmgraph import pipeline

TWO = "--to dmp,turtle"


@pytest.fixture(autouse=True)
def plan(in_an_empty_folder):
    write_plan("in/kites.json", "Kites")


@pytest.mark.parametrize(
    ("source", "targets", "flags"),
    [
        ("in", "dmp@1.1 dmp ntriples", ""),
        ("in", "dmp raid", "--draft --syntax turtle"),
        (f"in {EXAMPLES / 'raid.json'}", "dmp raid", "--draft --merge"),
        (EXAMPLES / "collection", "rocrate ldac", "--layout distributed"),
        (EXAMPLES / "raid.json", "raid opencdmp", f"--template {EXAMPLES / 'opencdmp-plan.xml'}"),
    ],
)
def test_a_subfolder_is_what_that_target_alone_gives(source, targets, flags):
    assert run(f"convert {source} --to {' --to '.join(targets.split())} {flags} -o all").code in (0, 1)
    last = targets.split()[-1]
    run(f"convert {source} --to {last} {flags} -o alone/")
    assert files(f"all/{last}") == files("alone")
    assert {name.partition("/")[0] for name in files("all")} == set(targets.split())


def test_one_report_and_one_exit_code_with_or_without_workers():
    write_plan("in/sails.json", "Sails", conforms=False)
    assert run(f"convert in {TWO} -o out/ --report out/report.json").code == 1
    before = files("out")
    records = json.loads(before["report.json"])["records"]
    assert [(each["to"], each["output"]) for each in records] == [
        ("dmp", "out/dmp/kites.json"),
        ("turtle", "out/turtle/kites.ttl"),
        ("dmp", None),
        ("turtle", "out/turtle/sails.ttl"),
    ]
    assert run(f"convert in {TWO} -o out/ --report out/report.json -j 2").code == 1
    assert files("out") == before


@pytest.mark.parametrize("output", ["", "-o -", "-o x.json", "-o x.nq.gz", "-o notes", "-o notes/"])
def test_several_targets_need_a_folder(output):
    write("notes", "mine")
    done = run(f"convert in {TWO} {output}")
    assert done.code == 2 and "Several targets need a folder" in done.said
    assert set(files(".")) == {"in/kites.json", "notes"}


def test_a_changed_file_stops_only_its_own_target(marks_kept_in):
    run(f"convert in {TWO} -o out")
    write("out/dmp/kites.json", "mine")
    Path("out/turtle/kites.ttl").unlink()
    assert run(f"convert in {TWO} -o out").code == 2
    assert Path("out/dmp/kites.json").read_text() == "mine" and Path("out/turtle/kites.ttl").exists()
    assert run(f"convert in {TWO} -o out --force").code == 0
    assert "Kites" in Path("out/dmp/kites.json").read_text()


def test_an_unreadable_input_is_reported_once_with_all_its_old_outputs():
    run(f"convert in {TWO} -o out")
    write("in/kites.json", "{")
    assert run(f"convert in {TWO} -o out --report report.json").code == 2
    assert len(json.loads(Path("report.json").read_text())["records"]) == 1
    assert all(each in findings()["output/left-behind"] for each in ("out/dmp/kites.json", "out/turtle/kites.ttl"))


def test_what_other_targets_left_is_named_and_cleaned(marks_kept_in):
    run("convert in --to dmp -o out/")
    run("convert in --to dmp,ntriples -o out")
    write("out/raid/mine.json", (EXAMPLES / "raid.json").read_text("utf-8"))
    run(f"convert in {TWO} -o out --report report.json")
    assert all(each in findings()["output/left-behind"] for each in ("out/kites.json", "out/ntriples/kites.nt"))
    assert run(f"convert in {TWO} -o out --clean").code == 0
    left = {name for name in files("out") if ".rdmgraph" not in name}
    assert left == {"dmp/kites.json", "turtle/kites.ttl", "raid/mine.json"}


@pytest.mark.parametrize("output", ["in", "in/out", "in/out.zip"])
def test_outputs_among_the_inputs_are_not_read(output):
    for _ in range(2):
        assert run(f"convert in {TWO} -o {output} --report report.json").code == 0
        assert len(json.loads(Path("report.json").read_text())["records"]) == 2


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("in -o in", "among the inputs"),
        ("in/dmp/own.json -o in --force", "This is an input"),
        ("in -o file", "is no folder"),
        ("in -o link", "A link leads out"),
        ("in -o new --report new/dmp", "The report would take the place"),
        ("in -o new --report new/dmp/kites.json", "The report would take the place"),
    ],
)
def test_what_is_in_a_subfolders_place_is_safe(line, cause):
    write_plan("in/dmp/own.json", "Own")
    write("file/turtle", "mine")
    Path("link").mkdir()
    Path("link/dmp").symlink_to("../in")
    before = files(".")
    done = run(f"convert {line} {TWO}")
    assert done.code == 2 and cause in done.said
    assert files(".") == before


def test_the_unfinished_report_of_a_long_run_is_no_leftover(monkeypatch):
    def write_slowly(record, options):
        (unfinished,) = Path("out").glob(".rdmgraph*.tmp")
        os.utime(unfinished, (0, 0))
        return write_record(record, options)

    write_record = pipeline.write
    monkeypatch.setattr(pipeline, "write", write_slowly)
    done = run(f"convert in {TWO} -o out --report out/report.html")
    assert done.code == 0 and ".tmp" not in done.said


def test_a_zip_has_the_subfolders(marks_kept_in):
    write_crate("crate")
    assert run("convert crate --to rocrate,turtle -o all.zip").code == 0
    names = set(zipfile.ZipFile("all.zip").namelist())
    assert {f"rocrate/crate/{METADATA}", "rocrate/crate/data.txt", "turtle/crate.ttl"} <= names
    assert not any(".rdmgraph" in name for name in names)


@pytest.mark.parametrize("line", ["explain in --at /dmp", "query projects-by-funder in", "load in --store s"])
def test_other_commands_take_one_target(line):
    done = run(f"{line} --to raid --to dmp")
    assert done.code == 2 and "takes one target, and --to names 2: raid, dmp" in done.said
    assert not Path("s").exists()


def test_completion_goes_on_after_a_comma():
    from click.shell_completion import ShellComplete

    from rdmgraph.cli import rdmgraph

    def offered(command):
        found = ShellComplete(rdmgraph, {}, "rdmgraph", "").get_completions([command, "x", "--to"], "raid,ld")
        return [each.value for each in found]

    assert (offered("convert"), offered("explain")) == (["raid,ldac"], [])
    assert "raid,dmp,ldac" in invoke("convert", "--help").stdout
