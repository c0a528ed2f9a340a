"""One file that the user names: a document, a zip, or the form of `gaps`."""

import os
import zipfile
from pathlib import Path

import pytest
from output_support import FILLED, PAGES, files, run, write, write_crate, write_plan
from support import EXAMPLES

import rdmgraph

GAPS = "gaps plan.json --to ldac"


@pytest.fixture(autouse=True)
def a_plan(in_an_empty_folder):
    write_plan("plan.json", "Kites")


@pytest.mark.parametrize("command", [f"{GAPS} -o", "convert plan.json --to dmp -o", "validate plan.json --report"])
@pytest.mark.parametrize(
    "text",
    [
        FILLED,
        '[defaults]\npublisher = "a slip\n',
        '[[agent]]\nname = "Ann Example"\nemail = "ann@example.org"\n',
        '[roles]\n"Chef" = "leader"\n',
        '[records."plan.json"]\nlanguage = "deu"\n',
        "Name;ORCID;Affiliation\nAnn Example;0000-0002-1825-0097;Example University\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_supplement_with_values_is_not_replaced(command, text, encoding):
    Path("mine").write_text(text, encoding)
    done = run(f"{command} mine")
    assert (done.code, Path("mine").read_text(encoding)) == (2, text) and done.said.startswith("rdmgraph: mine: ")
    if "--report" not in command:
        assert run(f"{command} mine --force").code == 0 and Path("mine").read_bytes() != text.encode(encoding)


def test_a_form_is_replaced_until_it_is_filled_in():
    command = f"gaps {EXAMPLES / 'dasch-project.json'} --to raid -o form.toml"
    assert [run(command).code, run(command).code, run(f"{GAPS} -o form.toml").code] == [0, 0, 0]
    write("form.toml", Path("form.toml").read_text().replace('publisher = ""', 'publisher = "Owl Press"'))
    assert run(f"{GAPS} -o form.toml").code == 2 and "Owl Press" in Path("form.toml").read_text()
    assert (
        run(f"{GAPS} --with form.toml -o form.toml --force").code == 0 and "Owl Press" in Path("form.toml").read_text()
    )


def test_a_form_that_holds_only_what_the_command_gave_is_written_again():
    command = f"gaps . --to ldac --with {EXAMPLES / 'supplement.toml'} --set title=Owls -o next.toml"
    assert [run(command).code, run(command).code] == [0, 0]
    assert run("gaps plan.json --to ldac -o plan.json --force").code == 2


def test_any_other_named_file_is_replaced():
    write("out.json", "old")
    assert run("convert plan.json --to dmp -o out.json").code == 0 and "Kites" in Path("out.json").read_text()


@pytest.mark.parametrize("name", ["out.json", "out.jsonl.gz", "out.zip"])
@pytest.mark.parametrize("inputs", ["plan.json", "plan.json plan.json"])
def test_a_refused_records_old_file_is_named_and_cleaned(name, inputs, attributes):
    run(f"convert plan.json --to dmp -o {name}")
    write_plan("plan.json", "Kites", conforms=False)
    command = f"convert {inputs} --to dmp -o {name}"
    assert f"not written again: {name}" in run(command).said and Path(name).exists()
    assert run(f"{command} --clean").code == 1 and not Path(name).exists()


@pytest.mark.parametrize("inputs", ["empty", "broken.json broken.json"])
def test_a_zip_is_not_cleaned_away_when_nothing_can_be_read(inputs):
    run("convert plan.json --to dmp -o out.zip")
    Path("empty").mkdir()
    write("broken.json", "{")
    assert "out.zip" in run(f"convert {inputs} --to dmp -o out.zip --clean").said and Path("out.zip").exists()


def test_a_changed_file_is_named_and_not_cleaned():
    run("convert plan.json --to dmp -o out.json")
    write("out.json", Path("out.json").read_text().replace("Kites", "Corrected"))
    write_plan("plan.json", "Kites", conforms=False)
    assert "out.json" in run("convert plan.json --to dmp -o out.json --clean").said and Path("out.json").exists()


def unpacked(path):
    with zipfile.ZipFile(path) as archive:
        assert archive.testzip() is None
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_zip_holds_what_the_folder_would_and_reads_back():
    write_crate("crate", ["data.txt", "Töne/lied.txt"], [".env"])
    assert run("convert crate --to rocrate -o out.zip").code == run("convert crate --to rocrate -o folder").code == 0
    assert unpacked("out.zip") == files("folder") and set(files("folder")) == PAGES | {"data.txt", "Töne/lied.txt"}
    assert rdmgraph.validate("out.zip").conforms
    first = Path("out.zip").read_bytes()
    os.utime("crate/data.txt", (0, 0))
    assert run("convert crate --to rocrate -o out.zip").code == 0 and Path("out.zip").read_bytes() == first
    assert {path.name for path in Path().iterdir()} == {"plan.json", "crate", "folder", "out.zip"}


@pytest.mark.usefixtures("marks_kept_in")
@pytest.mark.parametrize("flags", ["--to dmp", "--to turtle", "--to rocrate --draft"])
def test_a_batch_is_zipped_as_its_folder(flags):
    write_plan("other.json", "Bells")
    for output in ("out.zip", "folder/"):
        run(f"convert plan.json other.json {flags} -o {output}")
    assert unpacked("out.zip") == {name: each for name, each in files("folder").items() if name[0] != "."} != {}


def test_a_zip_of_the_users_or_a_changed_one_is_replaced_only_by_force():
    write_crate("crate")
    for force in ("", "--force"):
        with zipfile.ZipFile("out.zip", "a") as archive:
            archive.writestr(f"mine{force}.txt", "mine")
        assert run("convert crate --to rocrate -o out.zip").code == 2 and f"mine{force}.txt" in unpacked("out.zip")
        assert run("convert crate --to rocrate -o out.zip --force").code == 0
    assert run("convert out.zip --to rocrate -o out.zip --force").code == 2
