"""Names in a folder of documents, what earlier runs left there, and the report beside them."""

import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from output_support import files, findings, run, titles, write, write_crate, write_plan
from support import cli, example

CONVERT = "convert in --to dmp -o out/ --report report.json"
BOTH = {"dmp.json": "Kites", "dmp-2.json": "Bells"}
each_way = pytest.mark.usefixtures("marks_kept_in")


@pytest.fixture(autouse=True)
def two_plans_of_one_stem(in_an_empty_folder):
    write_plan("in/b/dmp.json", "Kites")
    write_plan("in/c/dmp.json", "Bells")


@each_way
@pytest.mark.parametrize(
    ("spoil", "code"),
    [
        (lambda path: write(path, "{"), 2),
        (lambda path: write_plan(path, "Kites", conforms=False), 1),
        (os.unlink, 0),
    ],
    ids=["unreadable", "refused", "withdrawn"],
)
def test_a_name_stays_with_its_input_and_the_old_document_is_named_and_cleaned(spoil, code):
    run(CONVERT)
    write_plan("out/mine.json", "Mine")
    spoil("in/b/dmp.json")
    done = run(CONVERT)
    assert (done.code, titles("out")) == (code, BOTH | {"mine.json": "Mine"})
    assert "out/dmp.json" in done.said and findings()["output/left-behind"].endswith(": out/dmp.json")
    assert (run(f"{CONVERT} --clean").code, titles("out")) == (code, {"dmp-2.json": "Bells", "mine.json": "Mine"})
    assert "Left by" not in run(CONVERT).said
    write_plan("in/b/dmp.json", "Kites")
    assert run(CONVERT).code == 0 and titles("out")["dmp.json"] == "Kites"


@pytest.mark.parametrize("text", ["{", '{"dmp": {"title": "No contact"}}'])
def test_a_first_run_gives_a_bad_input_its_name_too(text):
    write("in/b/dmp.json", text)
    run(CONVERT)
    assert titles("out") == {"dmp-2.json": "Bells"}


@each_way
def test_a_new_input_takes_no_name_that_is_in_use():
    run(CONVERT)
    write_plan("in/a/dmp.json", "Owls")
    run(CONVERT)
    assert titles("out") == BOTH | {"dmp-3.json": "Owls"}
    write_plan("elsewhere/dmp.json", "Moss")
    run("convert elsewhere --to dmp -o out/")
    assert titles("out") == BOTH | {"dmp-3.json": "Owls", "dmp-4.json": "Moss"}


@each_way
def test_a_record_that_moves_keeps_its_name():
    run(CONVERT)
    Path("in/c").rename("in/a")
    assert "Left by" not in run(CONVERT).said and titles("out") == BOTH


@each_way
def test_a_file_of_the_users_or_a_changed_output_costs_one_record_and_stays():
    write("out/dmp.json", "mine")
    assert run(CONVERT).code == 2 and files("out")["dmp.json"] == b"mine" and "dmp-2.json" in files("out")
    assert (run(f"{CONVERT} --force").code, titles("out")) == (0, BOTH)
    write("out/dmp.json", Path("out/dmp.json").read_text().replace("Kites", "Corrected"))
    assert run(CONVERT).code == 2 and "was changed" in findings()["output/in-the-way"]
    Path("in/b/dmp.json").unlink()
    assert run(f"{CONVERT} --clean --force").code == 0 and titles("out")["dmp.json"] == "Corrected"
    assert "out/dmp.json" in findings()["output/left-behind"]


@each_way
def test_an_output_that_an_editor_saved_as_a_new_file_is_named_and_not_replaced():
    run(CONVERT)
    write("saved.json", Path("out/dmp.json").read_text().replace("Kites", "Corrected"))
    Path("saved.json").replace("out/dmp.json")
    assert run(CONVERT).code == 2 and titles("out")["dmp.json"] == "Corrected"
    write_plan("in/b/dmp.json", "Kites", conforms=False)
    assert "out/dmp.json" in run(f"{CONVERT} --clean").said and titles("out")["dmp.json"] == "Corrected"


def test_a_record_of_another_format_is_no_earlier_output():
    write("out/dmp.json", json.dumps(example("raid.json"), ensure_ascii=False, indent=2) + "\n")
    before = files("out")
    assert run(CONVERT).code == 2 and before.items() <= files("out").items()


@each_way
def test_a_document_that_was_redone_by_itself_is_still_named_when_its_input_goes():
    run(CONVERT)
    run("convert in/b --to dmp -o out/dmp.json")
    assert run(CONVERT).code == run("convert in/b --to dmp -o out/dmp.json").code == 0
    Path("in/b/dmp.json").unlink()
    assert "not written again: out/dmp.json" in run(CONVERT).said


@each_way
def test_a_copy_of_an_output_is_not_cleaned():
    run(CONVERT)
    shutil.copy2("out/dmp.json", "out/kept.json")
    run(f"{CONVERT} --clean")
    assert titles("out") == BOTH | {"kept.json": "Kites"}


@each_way
@pytest.mark.parametrize("inputs", ["typo", "in/c typo", "empty", "out/dmp.json in/c"])
def test_clean_spares_the_outputs_if_the_inputs_are_not_there_and_never_takes_an_input(inputs):
    run(CONVERT)
    Path("empty").mkdir()
    run(f"convert {inputs} --to dmp -o out/ --clean")
    assert BOTH.items() <= titles("out").items()


def test_the_folder_gains_no_file_but_the_documents(attributes):
    run(CONVERT)
    assert set(files("out")) == set(BOTH)


def test_a_list_that_the_user_has_started_lets_a_plain_copy_be_cleaned():
    write("first/.rdmgraph-outputs", "")
    run("convert in --to dmp -o first/")
    shutil.copytree("first", "out", copy_function=shutil.copyfile)
    Path("in/b/dmp.json").unlink()
    run(f"{CONVERT} --clean")
    assert titles("out") == {"dmp-2.json": "Bells"}


def test_a_damaged_list_leads_nowhere_else():
    write("out/.rdmgraph-outputs", "")
    run(CONVERT)
    shutil.copy("out/dmp.json", "victim.json")
    line = next(each for each in Path("out/.rdmgraph-outputs").read_text().splitlines() if '["dmp.json"' in each)
    write("out/.rdmgraph-outputs", line.replace('["dmp.json"', '["../victim.json"') + '\n{"a": 1}\n[1\n7\n')
    assert run(f"{CONVERT} --clean").code == 0 and Path("victim.json").exists()


def test_commands_that_share_a_list_lose_no_line_of_it():
    write("out/.rdmgraph-outputs", "")
    for number in range(4):
        write_plan(f"plan{number}.json", f"Plan{number}")
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda number: cli("convert", f"plan{number}.json", "--to", "dmp", "-o", "out/"), range(4)))
    assert len(titles("out")) == 4
    run(f"{CONVERT} --clean")
    assert titles("out") == BOTH


@pytest.mark.parametrize(
    "flags",
    [
        "--to dmp -o out/ --report out/dmp.json",
        "--to dmp -o out --report out/DMP.json --force",
        "--to dmp -o out/deep/ --report out",
        "--to dmp -o out.json --report ./out.json",
        "--to rocrate --draft -o out/ --report out/dmp/ro-crate-metadata.json",
        "--to rocrate --draft -o out/ --report out/dmp",
    ],
)
def test_a_report_in_an_outputs_place_is_refused_before_anything_is_written(flags):
    before, done = files("."), run(f"convert in {flags}")
    assert (done.code, files(".")) == (2, before) and "report would take the place" in done.said


def test_the_report_takes_no_numbered_name_no_data_file_and_no_earlier_output():
    assert run("convert in --to dmp -o out/ --report out/dmp-2.json").code == 2 and titles("out") == {
        "dmp.json": "Kites"
    }
    assert run("validate in --report out/dmp.json").code == 2 and titles("out") == {"dmp.json": "Kites"}
    assert run("validate in/b --report in/c/dmp.json").code == 2 and titles("in/c") == {"dmp.json": "Bells"}
    write_crate("crate", ["data.json"])
    assert run("convert crate --to rocrate -o new --report new/data.json").code == 2 and files("new") == {}


@pytest.mark.parametrize("command", ["convert --to dmp -o out/", "validate", "load --store store"])
@pytest.mark.parametrize("report", ["in/report.json", "in/report.html"])
def test_a_report_among_the_inputs_is_not_read(command, report):
    run("validate in --report in/another.json")
    for inputs in ("in", "in", f"in/b/dmp.json in/c/dmp.json {report}"):
        done = run(f"{command} {inputs} --report {report}")
        assert done.code == 0 and "2 records" in done.said
    assert run(f"{command} in --report in/b/dmp.json").code == 2 and titles("in/b") == {"dmp.json": "Kites"}


def test_the_html_report_names_what_was_left():
    run(CONVERT)
    Path("in/b/dmp.json").unlink()
    run("convert in --to dmp -o out/ --report report.html")
    assert "not written again: out/dmp.json" in Path("report.html").read_text()
