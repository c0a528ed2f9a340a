"""Large batches: streaming, workers that die, Ctrl-C, and a Dask cluster on loopback."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from support import invoke

from benchmarks import generator
from rdmgraph import limits
from rdmgraph.api.arguments import make_options
from rdmgraph.batch import chunks
from rdmgraph.batch.run import run
from rdmgraph.io import record_streams
from rdmgraph.io.record_streams import pieces

RECORDS = [generator.raid(seed) for seed in range(30)]


@pytest.fixture
def batch(tmp_path):
    lines = [json.dumps(record) for record in RECORDS]
    (tmp_path / "raids.jsonl").write_text("\n".join([*lines[:7], '{"title": [', *lines[7:]]))
    return tmp_path / "raids.jsonl"


@pytest.mark.parametrize(
    "text", [json.dumps(RECORDS, indent=1), "\n".join(map(json.dumps, RECORDS))], ids=["array", "lines"]
)
def test_records_are_given_before_the_file_is_read_to_its_end(text):
    parts = iter([text[start : start + 997] for start in range(0, len(text), 997)])
    found = pieces(parts, "raids")
    first = next(found)
    assert parts.__length_hint__() > 10
    assert [json.loads(piece.text) for piece in (first, *found)] == RECORDS


def test_output_and_report_do_not_depend_on_the_number_of_workers(batch, tmp_path):
    runs = [
        invoke("convert", batch, "--to", "raid", "-j", jobs, "--report", tmp_path / f"{jobs}.json") for jobs in (1, 3)
    ]
    assert [json.loads(line) for line in runs[0].stdout.splitlines()] == RECORDS
    assert (runs[0].stdout, runs[0].stderr, 2) == (runs[1].stdout, runs[1].stderr, runs[1].returncode)
    assert (tmp_path / "1.json").read_bytes() == (tmp_path / "3.json").read_bytes()
    assert len(runs[0].stderr.splitlines()) < 24 and "raids.jsonl:8" in runs[0].stderr


@pytest.mark.skipif(sys.platform != "linux", reason="the workers must be forked to get the patch")
def test_a_record_that_kills_its_worker_costs_only_itself(monkeypatch):
    process = chunks.process
    monkeypatch.setattr(
        chunks, "process", lambda item, options: os._exit(1) if item.name == "<dict 5>" else process(item, options)
    )
    results = list(run(RECORDS[:12], make_options("raid"), jobs=2))
    assert [each.document for each in results] == [*RECORDS[:4], None, *RECORDS[5:12]]
    assert results[4].findings[0].rule == "worker-died"


def test_ctrl_c_leaves_only_whole_files(tmp_path):
    (tmp_path / "many.jsonl").write_text("\n".join(map(json.dumps, RECORDS * 100)))
    arguments = ["convert", tmp_path / "many.jsonl", "--to", "raid", "-o", tmp_path / "out", "-j", "2"]
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(
        [sys.executable, "-m", "rdmgraph", *arguments], stderr=subprocess.PIPE, text=True, preexec_fn=restore
    ) as child:
        while child.poll() is None and len(list(tmp_path.glob("out/*.json"))) < 3:
            time.sleep(0.05)
        child.send_signal(signal.SIGINT)
        assert (child.communicate()[1], child.returncode) == (
            "rdmgraph: Interrupted. What was written is whole.\n",
            130,
        )
    assert all(json.loads(path.read_text()) in RECORDS for path in (tmp_path / "out").iterdir())


def test_a_cluster_gives_the_same_results_though_a_worker_is_killed():
    from distributed import Client, LocalCluster

    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
        "silence_logs": 50,
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        victim = next(iter(client.run(os.getpid).values()))
        results = run(RECORDS * 2, make_options("raid"), scheduler=cluster.scheduler_address)
        documents = [next(results).document]
        os.kill(victim, signal.SIGKILL)
        assert documents + [each.document for each in results] == RECORDS * 2


def test_a_large_dump_is_read_graph_by_graph(tmp_path, monkeypatch):
    (tmp_path / "raids.json").write_text(json.dumps(RECORDS[:5]))
    assert (
        invoke(
            "convert", tmp_path / "raids.json", "--to", "nquads", "--ontology", "-o", tmp_path / "dump.nq.gz"
        ).returncode
        == 0
    )
    monkeypatch.setattr(record_streams, "LARGE_DUMP", 10_000)
    monkeypatch.setattr(limits, "RECORD_BYTES", 300_000)
    assert [each.document for each in run([tmp_path / "dump.nq.gz"], make_options("raid"))] == RECORDS[:5]


def test_workers_end_when_their_parent_is_killed(tmp_path):
    (tmp_path / "many.jsonl").write_text("\n".join(map(json.dumps, RECORDS * 100)))
    arguments = ["convert", tmp_path / "many.jsonl", "--to", "raid", "-j", "3"]
    with subprocess.Popen([sys.executable, "-m", "rdmgraph", *arguments], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        workers = psutil.Process(parent.pid).children()
        parent.kill()
        # The workers hold the same pipe, so it ends only when the last of them does.
        try:
            parent.communicate(timeout=30)
        finally:
            for worker in workers:
                with suppress(psutil.Error):
                    worker.kill()
    assert len(workers) >= 3
