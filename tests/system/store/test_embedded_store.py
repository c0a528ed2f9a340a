"""`load --store`: replacing, locking, versions and being killed."""

import json
import os
import signal
import subprocess
import sys
import time

import pyoxigraph
import pytest
from support import GONE, ROOT, cli, example, invoke, patched, sample
from support.store_records import AWKWARD, EVERYTHING, FOUR, plan, record_sizes, table, write_plans

import rdmgraph
from rdmgraph.store.embedded import VERSION_FILE


def content(**where):
    return set(rdmgraph.query(EVERYTHING, **where).terms)


def test_loading_twice_changes_nothing(tmp_path):
    for _ in range(2):
        results = rdmgraph.load(FOUR, store=tmp_path)
        assert content(store=tmp_path) == content(source=FOUR)
    assert {result.output for result in results} == set(record_sizes(store=tmp_path))


def test_a_changed_record_replaces_its_graph_and_its_view(tmp_path):
    for number in (1, 2):
        rdmgraph.load(plan(number), store=tmp_path, to="raid")
    changed = plan(1, {"/dmp/project/0/title": AWKWARD, "/dmp/dataset/1": GONE})
    rdmgraph.load(changed, store=tmp_path)
    assert content(store=tmp_path) == content(source=changed) | content(source=plan(2), to="raid")
    assert (AWKWARD,) in table(rdmgraph.query("projects", store=tmp_path), "project")


def test_records_with_one_file_name_and_no_identifier_stay_two(tmp_path):
    for title in ("One", "Two"):
        (tmp_path / title).mkdir()
        raid = patched(example("raid.json"), {"/identifier": GONE, "/title/0/text": title})
        (tmp_path / title / "raid.json").write_text(json.dumps(raid))
        rdmgraph.load(tmp_path / title / "raid.json", store=tmp_path / "store")
    assert table(rdmgraph.query("projects", store=tmp_path / "store"), "project") == [("One",), ("Two",)]


def test_a_store_inside_the_input_folder_is_not_read(tmp_path):
    write_plans(tmp_path, 2)
    for _ in range(2):
        done = invoke("load", tmp_path, "--store", tmp_path / "store")
        assert done.returncode == 0 and "2 records" in done.stderr


def test_another_folder_is_left_alone(tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    for store in (tmp_path, tmp_path / "thesis.txt"):
        with pytest.raises(rdmgraph.RdmgraphError, match="not an rdmgraph store"):
            rdmgraph.load(FOUR, store=store)
    with pytest.raises(rdmgraph.RdmgraphError, match="not an rdmgraph store"):
        rdmgraph.query("projects", store=tmp_path / "absent")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("thesis.txt", "mine")]


@pytest.mark.parametrize("command", [("load", FOUR[0]), ("query", "projects")], ids=["load", "query"])
def test_a_locked_store_and_a_newer_one(tmp_path, command):
    rdmgraph.load(plan(), store=tmp_path)
    holder = pyoxigraph.Store(tmp_path)
    done = cli(*command, "--store", tmp_path)
    del holder
    assert done.returncode == 2 and "The store is locked" in done.stderr and done.stderr.is_one_message
    (tmp_path / VERSION_FILE).write_text("2\n")
    done = cli(*command, "--store", tmp_path)
    assert done.returncode == 2 and "format version 2" in done.stderr and done.stderr.is_one_message


@pytest.mark.parametrize("how", sample([signal.SIGTERM, signal.SIGKILL], every=2), ids=lambda how: how.name)
def test_a_killed_load_leaves_whole_records_and_a_rerun_completes_it(tmp_path, how):
    plans, store = write_plans(tmp_path / "plans", 24), tmp_path / "store"
    command = [sys.executable, "-m", "rdmgraph", "load", plans, "--store", store, "-j", "1"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "src")}
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as process:
        # The third record is in the write-ahead log once its identifier is.
        while process.poll() is None and not any(b"plan2" in log.read_bytes() for log in store.glob("*.log")):
            time.sleep(0.005)
        process.send_signal(how)
        said = process.communicate()[1]
    left = record_sizes(store=store)
    assert how == signal.SIGKILL or "Not loaded: " in said
    rdmgraph.load(plans, store=store)
    whole = record_sizes(store=store)
    assert 2 <= len(left) < len(whole) == 24
    assert left.items() <= whole.items()
