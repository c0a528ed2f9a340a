"""A crate's files and pages come along, also in the distributed layout and in a merge."""

import json
import shutil
import zipfile

import pytest
from support import EXAMPLES, SUPPLEMENT, entities, example, invoke, root_of

import rdmgraph

CRATE = example("collection/ro-crate-metadata.json")
OBJECT = "arcp://name,example/object/1"


@pytest.mark.parametrize("zipped", [False, True])
def test_files_come_along_and_pages_are_written(zipped, tmp_path):
    source = (
        shutil.make_archive(tmp_path / "crate", "zip", EXAMPLES, "collection") if zipped else EXAMPLES / "collection"
    )
    assert invoke("convert", source, "--to", "ldac", "-o", tmp_path / "out").returncode == 0
    assert (tmp_path / "out/story.txt").read_bytes() == (EXAMPLES / "collection/story.txt").read_bytes()
    assert all(
        "Harbour Stories" in (tmp_path / "out" / page).read_text() for page in ("README.html", "ro-crate-preview.html")
    )


def test_markup_in_a_name_stays_text(tmp_path):
    (tmp_path / "in.json").write_text(json.dumps(CRATE).replace("Harbour Stories", "</script><img src=x>"))
    invoke("convert", tmp_path / "in.json", "--to", "ldac", "-o", tmp_path / "out")
    for page in ("README.html", "ro-crate-preview.html"):
        text = (tmp_path / "out" / page).read_text()
        assert "&lt;img src=x&gt;" in text and "<img" not in text


def test_no_id_link_or_member_leads_outside(tmp_path):
    (tmp_path / "secret.txt").write_text("secret")
    ids = ["../secret.txt", "%2E%2E/secret.txt", str(tmp_path / "secret.txt"), "link.txt"]
    metadata = json.dumps(CRATE | {"@graph": [*CRATE["@graph"], *({"@id": each, "@type": "File"} for each in ids)]})
    (tmp_path / "crate").mkdir()
    (tmp_path / "crate/ro-crate-metadata.json").write_text(metadata)
    (tmp_path / "crate/link.txt").symlink_to(tmp_path / "secret.txt")
    with zipfile.ZipFile(tmp_path / "crate.zip", "w") as archive:
        archive.writestr("ro-crate-metadata.json", metadata)
        archive.writestr("../secret.txt", "secret")
    assert (
        invoke(
            "convert", tmp_path / "crate", tmp_path / "crate.zip", "--to", "rocrate", "-o", tmp_path / "out/deep/"
        ).returncode
        == 0
    )
    assert {path.name for path in (tmp_path / "out").rglob("*.*")} == {
        "README.html",
        "ro-crate-metadata.json",
        "ro-crate-preview.html",
    }


@pytest.mark.parametrize(("source", "members"), [("collection", 1), ("plan.json", 2)])
def test_a_distributed_collection_reads_back_as_one(source, members, tmp_path):
    run = invoke(
        "convert",
        EXAMPLES / source,
        "--to",
        "ldac",
        "--layout",
        "distributed",
        "--with",
        SUPPLEMENT,
        "-o",
        tmp_path / "out",
    )
    assert run.returncode == 0, run.stderr
    crates = [json.loads(path.read_text()) for path in (tmp_path / "out").glob("*/ro-crate-metadata.json")]
    (collection,) = (root_of(each) for each in crates if "RepositoryCollection" in root_of(each)["@type"])
    objects = [root_of(each) for each in crates if "RepositoryObject" in root_of(each)["@type"]]
    assert [each["pcdm:memberOf"] for each in objects] == [{"@id": collection["@id"]}] * members
    assert all(sum("Repository" in str(entity["@type"]) for entity in each["@graph"]) == 1 for each in crates)
    assert rdmgraph.validate(tmp_path / "out").conforms

    assert invoke("convert", tmp_path / "out", "--to", "ldac", "-o", tmp_path / "back").returncode == 0
    back = json.loads((tmp_path / "back/ro-crate-metadata.json").read_text())
    assert {each["@id"] for each in objects} <= set(entities(back))
    if source == "collection":
        assert OBJECT in entities(back) and len(list((tmp_path / "back").rglob("story.txt"))) == 1
    else:
        datasets = rdmgraph.convert(tmp_path / "out", "dmp").document["dmp"]["dataset"]
        assert [each["title"] for each in datasets] == ["Moss survey", "Interviews with wall owners"]


def test_two_crates_keep_their_files_of_the_same_name(tmp_path):
    shutil.copytree(EXAMPLES / "collection", tmp_path / "other")
    (tmp_path / "other/story.txt").write_text("Another story")
    run = invoke(
        "convert", EXAMPLES / "collection", tmp_path / "other", "--merge", "--to", "ldac", "-o", tmp_path / "both"
    )
    assert run.returncode == 0, run.stderr
    assert (tmp_path / "both/story.txt").read_bytes() == (EXAMPLES / "collection/story.txt").read_bytes()
    assert (tmp_path / "both/input-2/story.txt").read_text() == "Another story"


def test_a_later_crate_keeps_its_files(tmp_path):
    run = invoke(
        "convert",
        EXAMPLES / "merge/dasch.json",
        EXAMPLES / "collection",
        "--merge",
        "--to",
        "rocrate",
        "-o",
        tmp_path / "crate",
    )
    assert run.returncode == 0, run.stderr
    assert (tmp_path / "crate/story.txt").read_bytes() == (EXAMPLES / "collection/story.txt").read_bytes()
    assert root_of(example(tmp_path / "crate/ro-crate-metadata.json"))["hasPart"]
