"""The index of a ROR dump. All dumps are invented."""

import json
import os
import sqlite3
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import EXAMPLES, cli, invoke
from support.ror_dumps import ror_id, ror_record, write_dump

from rdmgraph import RdmgraphError
from rdmgraph.ror import index
from rdmgraph.ror.registry import Registry, registry_of

RECORD = ror_record(
    1, "Muster Fund", labels=["Musterfonds"], aliases=["The Fund"], acronyms=["MF"], website="https://mf.example.org",
    types=["nonprofit"], parents=[2], grid=["grid.999999.a"], fundref=["501100099991"],
)  # fmt: skip
IN_SCHEMA_1 = {
    "id": ror_id(1),
    "name": "Muster Fund",
    "status": "active",
    "labels": [{"label": "Musterfonds", "iso639": "de"}],
    "aliases": ["The Fund"],
    "acronyms": ["MF"],
    "types": ["Nonprofit"],
    "links": ["https://mf.example.org"],
    "addresses": [{"city": "Musterstadt", "lat": 47.5}],
    "country": {"country_code": "CH"},
    "relationships": [{"type": "Parent", "id": ror_id(2)}],
    "external_ids": {"GRID": {"all": "grid.999999.a"}, "FundRef": {"all": ["501100099991"], "preferred": None}},
}


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return tmp_path / "cache/rdmgraph/ror"


@pytest.fixture
def dump(tmp_path):
    return write_dump(tmp_path / "ror.zip", [RECORD])


def zipped(path, files):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content if isinstance(content, str) else json.dumps(content))
    return path


def name_in(dump):
    return Registry(dump).organisation(ror_id(1)).name


def test_both_schemas_give_the_same(dump, tmp_path):
    (tmp_path / "old.json").write_text(json.dumps([IN_SCHEMA_1]), "utf-8-sig")
    old, expected = Registry(tmp_path / "old.json"), Registry(dump).organisation(ror_id(1))
    assert old.with_identifier("GRID grid.999999.a") == old.with_identifier("Funder ID 501100099991") == [expected]


def test_schema_2_is_preferred_whatever_the_files_are_called(tmp_path):
    files = {"a_schema_v2.json": [IN_SCHEMA_1] * 3, "__MACOSX/._b.json": "\0", "b.json": [ror_record(1, "Newer")]}
    assert name_in(zipped(tmp_path / "both.zip", files)) == "Newer"


def test_a_quiet_run_does_not_say_that_it_is_indexing(dump, tmp_path):
    arguments = ["convert", EXAMPLES / "raid.json", "--to", "raid", "--ror", dump]
    assert cli(*arguments, "-q", env={"XDG_CACHE_HOME": str(tmp_path / "one")}).stderr == ""
    assert "Indexing" in cli(*arguments, env={"XDG_CACHE_HOME": str(tmp_path / "other")}).stderr


def test_a_dump_is_indexed_once_and_says_so(dump, caplog):
    index.prepare(dump)
    index.prepare(dump.rename(dump.with_name("moved.zip")))
    assert [message.startswith("Indexing ") for message in caplog.messages] == [True]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[: len(data) // 2],
        lambda _: b"",
        lambda _: b"garbage" * 99,
        lambda d: d.replace(b"Fund", b"Fond"),
    ],
    ids=["cut short", "empty", "garbage", "one letter"],
)
def test_a_damaged_index_is_rebuilt(dump, damage):
    path = index.index_of(dump)
    path.write_bytes(damage(path.read_bytes()))
    assert name_in(dump) == "Muster Fund"


def test_an_index_that_is_damaged_during_a_run_is_rebuilt(dump):
    registry, path = Registry(dump), index.index_of(dump)
    data = path.read_bytes()
    path.write_bytes(data[:4096] + b"\xff" * (len(data) - 4096))
    assert registry.organisation(ror_id(1)).name == "Muster Fund"


@pytest.mark.parametrize("name", ["ror.zip", "ror.json"])
def test_a_changed_dump_is_indexed_again(tmp_path, name):
    for called in ("First", "Second"):
        dump = index.prepare(write_dump(tmp_path / name, [ror_record(1, called)]))
        assert registry_of(dump).organisation(ror_id(1)).name == called


def test_the_index_of_other_code_is_not_used(dump, monkeypatch):
    before = index.index_of(dump)
    monkeypatch.setattr(index, "_format", lambda: b"another release")
    assert index.index_of(dump) != before


def test_runs_at_once_leave_one_sound_index(dump, cache):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(name_in, [dump] * 4)) == {"Muster Fund"}
    assert list(cache.iterdir()) == [index.index_of(dump)]


def test_old_indexes_and_abandoned_files_are_removed(tmp_path, cache):
    cache.mkdir(parents=True)
    abandoned = cache / f"{index.OWN_PREFIX}killed.tmp"
    abandoned.touch()
    os.utime(abandoned, (0, 0))
    paths = []
    for number in range(4):
        paths.append(index.index_of(write_dump(tmp_path / "ror.zip", [ror_record(number, "A")])))
        os.utime(paths[-1], (number, number))
    assert set(cache.iterdir()) == set(paths[1:])


def test_a_cache_folder_that_cannot_be_written_is_replaced_by_a_temporary_one(dump, tmp_path, caplog):
    (tmp_path / "cache").write_text("in the way")
    assert [name_in(dump), name_in(dump)] == ["Muster Fund"] * 2
    assert len(caplog.messages) == 1


def test_a_full_disk_is_named_and_leaves_nothing(dump, cache, monkeypatch):
    def fail(*_):
        raise sqlite3.OperationalError("database or disk is full")

    monkeypatch.setattr(index, "write_tables", fail)
    with pytest.raises(RdmgraphError, match="ror.zip: Its index cannot be written to .*disk is full"):
        index.prepare(dump)
    assert list(cache.iterdir()) == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ({"ror.csv": "id,name"}, "only the CSV"),
        ({"plan.json": {"dmp": {}}}, "holds no JSON list"),
        ("id,name\n", "neither a zip nor a JSON list"),
        ("PK\3\4 cut short", "not downloaded in full"),
        ("[]", "holds no ROR records"),
        (json.dumps([RECORD, RECORD])[:-40], "cut short in entry 2"),
        (json.dumps([RECORD, {"id": ror_id(2)}]), "Entry 2 is not a ROR record of schema 1 or 2: it has no “names”"),
        (json.dumps([RECORD | {"id": 7}]), "Entry 1 is not a ROR record"),
        (json.dumps([RECORD | {"external_ids": [{"type": 1, "all": ["x"]}]}]), "Entry 1 is not a ROR record"),
    ],
)
def test_a_wrong_dump_is_refused_in_one_line(tmp_path, cache, content, cause):
    path = tmp_path / "wrong"
    zipped(path, content) if isinstance(content, dict) else path.write_text(content)
    done = invoke("convert", EXAMPLES / "plan.json", "--to", "raid", "--ror", path)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{path}: " in done.stderr and cause in done.stderr
    assert list(cache.glob("*")) == []
