"""What goes into a crate's folder, and what a run may replace or remove there."""

import ctypes
import json
import os
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from output_support import METADATA, PAGES, PREVIEW, files, findings, run, write, write_crate
from support import EXAMPLES, cli

CONVERT = "convert crate --to rocrate -o out --report report.json"


@pytest.mark.parametrize("source", ["crate", "crate.zip"])
def test_hidden_files_stay_behind_unless_described_and_other_undescribed_ones_are_listed(source):
    described = ("data.txt", ".zenodo.json", "tables/", ".settings/")
    hidden = (".env", ".git/config", "tables/.DS_Store", "tables/.git/HEAD", "more/.env", ".settings/.key")
    write_crate("crate", described, (*hidden, "notes.txt", "more/b.txt", "tables/a.csv", "tables2", ".settings/a"))
    shutil.make_archive("crate", "zip", "crate")
    done = run(f"convert {source} --to rocrate -o out --report report.json")
    copied = {"data.txt", ".zenodo.json", "tables/a.csv", ".settings/a", "notes.txt", "more/b.txt", "tables2"}
    assert (done.code, set(files("out"))) == (0, PAGES | copied)
    assert findings()["rocrate/undescribed-files"].endswith(": more/b.txt, notes.txt, tables2")
    left_out = findings()["rocrate/hidden-files"].rpartition(": ")[2].split(", ")
    assert set(left_out) == {".env", ".git/", "tables/.DS_Store", "tables/.git/", "more/.env", ".settings/.key"}
    assert "notes.txt" in done.said and ".env" in done.said


def test_the_terminal_shortens_a_long_list_and_the_report_does_not():
    write_crate("crate", others=[f"scan-{number:03}.txt" for number in range(300)])
    assert "scan-299.txt" not in run(CONVERT).said
    assert findings()["rocrate/undescribed-files"].count("scan-") == 300


def test_the_users_files_are_replaced_only_by_force():
    write_crate("crate")
    for name in ("data.txt", "README.html", "other.txt"):
        write(f"out/{name}", "mine")
    before, done = files("out"), run(CONVERT)
    assert (done.code, files("out")) == (2, before)
    assert all(word in done.said for word in ("out/data.txt", "out/README.html", "--force"))
    assert json.loads(Path("report.json").read_text())["records"][0]["output"] is None
    assert run(f"{CONVERT} --force --clean").code == 0
    assert (files("out")["data.txt"], files("out")["other.txt"]) == (b"data.txt", b"mine")


def test_a_crate_of_the_users_is_not_written_over():
    write_crate("crate")
    write_crate("out", name="Mine")
    before = files("out")
    for output in ("out", f"out/{METADATA}"):
        assert (run(f"convert crate --to rocrate -o {output}").code, files("out")) == (2, before)
    assert (run("validate crate --report out/data.txt").code, files("out")) == (2, before)


@pytest.mark.parametrize("name", ["data.txt", *sorted(PAGES)])
def test_an_output_that_was_changed_since_is_the_users(name):
    write_crate("crate")
    run(CONVERT)
    with Path("out", name).open("a") as stream:
        stream.write("\n ")
    before, done = files("out"), run(CONVERT)
    assert (done.code, files("out")) == (2, before) and f"out/{name} was changed" in done.said


def test_the_same_command_again_gives_what_a_first_run_gives_wherever_the_folder_has_gone():
    write_crate("crate")
    run("convert crate --to rocrate -o first")
    for name, content in files("first").items():
        Path("out").mkdir(exist_ok=True)
        Path("out", name).write_bytes(content)
    write_crate("crate", name="Bells")
    write("crate/data.txt", "new")
    assert run(CONVERT).code == run("convert crate --to rocrate -o fresh").code == 0
    assert files("out") == files("fresh") and files("out")["data.txt"] == b"new"


def test_a_withdrawn_file_is_named_until_it_is_cleaned():
    write_crate("crate", others=["deep/notes.txt", "edited.txt"])
    run(CONVERT)
    shutil.rmtree("crate/deep")
    Path("crate/edited.txt").unlink()
    write("out/edited.txt", "mine now")
    write("out/mine.txt", "mine")
    for _ in range(2):
        done = run(CONVERT)
        assert done.code == 0 and "out/deep/notes.txt" in done.said and "mine.txt" not in done.said
    assert b"notes" not in files("out")[PREVIEW]
    assert run(f"{CONVERT} --clean").code == 0
    assert set(files("out")) == PAGES | {"data.txt", "edited.txt", "mine.txt"} and not Path("out/deep").exists()
    assert "notes.txt" in findings()["output/removed"] and "edited.txt" in findings()["output/left-behind"]


def test_a_file_of_the_users_that_equals_ours_stays_theirs():
    write_crate("crate", others=["notes.txt"])
    write("out/notes.txt", "notes.txt")
    assert run(CONVERT).code == 0
    Path("crate/notes.txt").unlink()
    assert run(f"{CONVERT} --clean").code == 0 and "notes.txt" in files("out")


def test_a_refused_crates_old_version_is_named_and_cleaned():
    write_crate("crate")
    run(CONVERT)
    write("out/mine.txt", "mine")
    write_crate("crate", conforms=False)
    assert run(CONVERT).code == 1 and f"out/{METADATA}" in findings()["output/left-behind"]
    assert (run(f"{CONVERT} --clean").code, set(files("out"))) == (1, {"mine.txt"})


def test_a_link_in_the_output_is_neither_replaced_nor_followed():
    write_crate("crate", others=["notes.txt"])
    run(CONVERT)
    Path("out/notes.txt").rename("moved.txt")
    Path("out/notes.txt").symlink_to("../moved.txt")
    write("crate/notes.txt", "new")
    assert run(CONVERT).code == 2
    Path("crate/notes.txt").unlink()
    assert run(f"{CONVERT} --clean").code == 0 and files("out")["notes.txt"] == b"notes.txt"


@pytest.mark.parametrize("output", ["crate/out", "crate/out.zip"])
def test_the_output_and_the_report_are_no_files_of_the_crate_that_they_lie_in(output):
    write_crate("crate")
    for _ in range(2):
        assert run(f"convert crate --to rocrate -o {output} --report crate/report.json").code == 0
    written = zipfile.ZipFile(output).namelist() if output.endswith(".zip") else files(output)
    assert set(written) == PAGES | {"data.txt"} and not any("-files" in rule for rule in findings("crate/report.json"))


@pytest.mark.usefixtures("marks_kept_in")
@pytest.mark.parametrize("layouts", [("distributed", "bundled"), ("bundled", "distributed")])
def test_a_change_of_layout_cleans_the_other_and_nothing_of_its_own(layouts):
    shutil.copytree(EXAMPLES / "collection", "collection")
    run("convert collection --to ldac --layout distributed -o crates")
    for layout in layouts:
        assert run(f"convert crates --to ldac --layout {layout} -o out --clean").code == 0
    run(f"convert crates --to ldac --layout {layouts[1]} -o fresh")
    visible = [{name for name in files(folder) if name[0] != "."} for folder in ("out", "fresh")]
    assert visible[0] == visible[1] and sum(name.endswith("story.txt") for name in visible[0]) == 1


def test_a_crate_that_another_command_made_is_named_and_not_cleaned():
    write_crate("crate")
    run("convert crate --to rocrate -o out/apart")
    done = run("convert crate --to rocrate -o out/ --clean")
    assert "out/apart/data.txt" in done.said and set(files("out/apart")) == PAGES | {"data.txt"}


def test_what_a_killed_run_left_is_named():
    write_crate("crate")
    write("out/.rdmgraph-0123456789ab.tmp/data.txt", "half")
    os.utime("out/.rdmgraph-0123456789ab.tmp/data.txt", (0, 0))
    assert ".rdmgraph-0123456789ab.tmp/data.txt" in run(CONVERT).said


def assert_only_the_second_crate_failed(done, name):
    records = json.loads(Path("report.json").read_text())["records"]
    assert [each["status"] for each in records] == ["written", "unreadable", "written"]
    assert (
        done.returncode == 2 and f"{name} could not be read" in done.stderr and "cannot be written" not in done.stderr
    )
    assert sorted(each.name for each in Path("out").iterdir() if each.name != ".rdmgraph-outputs") == ["a", "c"]


def test_a_damaged_member_of_a_zip_fails_its_own_crate():
    for name in "abc":
        write_crate(name)
    write("b/data.txt", "whole and sound")
    with zipfile.ZipFile("b.zip", "w") as archive:
        archive.write(f"b/{METADATA}", METADATA)
        archive.write("b/data.txt", "data.txt")
    Path("b.zip").write_bytes(Path("b.zip").read_bytes().replace(b"whole and sound", b"badly damaged!!"))
    done = cli("convert", "a", "b.zip", "c", "--to", "rocrate", "-o", "out", "--report", "report.json")
    assert_only_the_second_crate_failed(done, "data.txt")


def obey_permissions():
    """Root reads everything, until it gives up CAP_DAC_OVERRIDE and CAP_DAC_READ_SEARCH."""
    drop_from_bounding_set = 24
    for capability in (1, 2):
        ctypes.CDLL(None).prctl(drop_from_bounding_set, capability, 0, 0, 0)


@pytest.mark.skipif(sys.platform != "linux", reason="permissions are set in Linux's way")
@pytest.mark.parametrize("name", ["tables", "tables/a.csv"])
def test_a_file_or_folder_without_permission_fails_its_own_crate(name):
    for each in "abc":
        write_crate(each, others=["tables/a.csv", ".git/config"])
    for path in (Path("b", name), Path("a/.git")):
        path.chmod(0)
    done = cli(
        "convert", *"abc", "--to", "rocrate", "-o", "out", "--report", "report.json", preexec_fn=obey_permissions
    )
    for path in (Path("b", name), Path("a/.git")):
        path.chmod(0o700)
    assert_only_the_second_crate_failed(done, name)


def test_a_failed_copy_leaves_the_earlier_crate_as_it_was():
    write_crate("crate", ["a.txt", "z.txt"])
    run(CONVERT)
    before = files("out")
    with zipfile.ZipFile("new.zip", "w") as archive:
        archive.write(f"crate/{METADATA}", METADATA)
        archive.writestr("a.txt", "new")
        archive.writestr("z.txt", "whole")
    Path("new.zip").write_bytes(Path("new.zip").read_bytes().replace(b"whole", b"wrong"))
    done = run("convert new.zip --to rocrate -o out")
    assert (done.code, files("out")) == (2, before) and "out/a.txt" in done.said
