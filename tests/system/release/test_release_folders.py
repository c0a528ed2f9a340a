"""The same command again, into a folder or store that the release wrote."""

import shutil
from pathlib import Path

import pytest
from release_artefacts import FOLDERS, made_once
from support import invoke

import rdmgraph


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path_factory, tmp_path, monkeypatch):
    for name in ("examples", "made/inputs", "made/folders", "made/store"):
        shutil.copytree(made_once(tmp_path_factory).folder / name, tmp_path / name)
    monkeypatch.chdir(tmp_path)


def convert(name, *flags):
    return invoke("convert", *FOLDERS[name], "-o", f"made/folders/{name}", *flags)


def texts(name):
    folder = Path("made/folders", name)
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in folder.glob("**/*.*")}


@pytest.mark.parametrize("name", FOLDERS)
def test_changed_records_replace_the_releases_outputs_under_the_same_names(name):
    before = texts(name)
    for path in Path("made/inputs").rglob("*.*"):
        text = path.read_text("utf-8").replace("Harbour Stories", "Changed").replace("Invented.", "Changed")
        path.write_text(text.replace("Moss on Old Walls", "Changed").replace("Songs of the Alpine", "Changed"), "utf-8")
    done, after = convert(name), texts(name)
    assert done.returncode == int("--draft" in FOLDERS[name]), done.stderr
    assert set(after) - {".rdmgraph-outputs"} == set(before)
    assert all("Changed" in after[each] for each in before if not each.endswith((".env", "story.txt")))


def test_what_the_release_left_is_named_and_never_cleaned():
    Path("made/inputs/collection/withdrawn.txt").unlink()
    Path("made/inputs/plan.json").unlink()
    Path("made/inputs/dasch-project.json").write_text("{")
    Path("made/folders/crate/mine.txt").write_text("mine")
    for name, left in {
        "crate": ["withdrawn.txt", ".env"],
        "plans/": ["plan.json", "dasch-project.json"],
        "crates/": ["plan/ro-crate-metadata.json", "dasch-project/README.html", "collection/withdrawn.txt"],
    }.items():
        for _ in range(2):
            said = convert(name, "--clean").stderr
            assert all(str(Path("made/folders", name, each)) in said and each in texts(name) for each in left), said
            assert "mine.txt" not in said


@pytest.mark.parametrize("name", ["README.html", "notes.txt", "ro-crate-metadata.json"])
def test_a_file_that_was_changed_in_the_releases_crate_is_not_replaced(name):
    path = Path("made/folders/crate", name)
    path.write_text(mine := path.read_text("utf-8").replace("Harbour", "Mine").replace("Invented", "Mine"), "utf-8")
    assert convert("crate").returncode == 2 and path.read_text("utf-8") == mine


def test_the_releases_store_names_records_of_unknown_origin_and_lets_them_be_removed():
    [finding] = rdmgraph.load("made/inputs", store="made/store").run_findings
    [removed] = rdmgraph.load("examples/raid.json", store="made/store", remove=True)
    assert removed.status == "removed" and removed.output in finding.message and "/dasch/" not in finding.message
