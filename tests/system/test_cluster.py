"""A Dask cluster on loopback, whose worker has another working folder than the command."""

import json
import os
import shutil

import pytest
from distributed import Client, LocalCluster
from support import EXAMPLES, cli, invoke

from rdmgraph.api.arguments import make_options
from rdmgraph.batch.remote import process_remotely
from rdmgraph.io.inputs import items

LOOPBACK = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
PROJECT = {
    "id": "0F0F",
    "shortcode": "0F0F",
    "name": "An invented project",
    "attributions": [{"contributor": "person-001", "contributorType": ["Author"]}],
}
PERSON = {"id": "person-001", "givenNames": ["Ann"], "familyNames": ["Example"]}


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with LocalCluster(n_workers=1, **LOOPBACK) as cluster, Client(cluster, set_as_default=False) as client:
        client.run(os.chdir, tmp_path_factory.mktemp("elsewhere"))
        yield cluster.scheduler_address


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    for name, entry in {"projects/0F0F.json": PROJECT, "persons/person-001.json": PERSON}.items():
        (tmp_path / "v2" / name).parent.mkdir(parents=True)
        (tmp_path / "v2" / name).write_text(json.dumps(entry))
    (tmp_path / "own.toml").write_text('[records."merge/../collection"]\nidentifier = "https://example.org/own"\n')
    return tmp_path


@pytest.mark.parametrize(
    ("line", "word"),
    [
        ("v2/projects/0F0F.json --to nquads", "Ann Example"),
        ("dasch-project.json --to raid --shapes local/shapes.ttl --mappings local/mappings", "Carberry, J."),
        ("raid.json --to opencdmp --template opencdmp-plan.json", "Tidal Words of the Southern Coast"),
        ("collection --to ldac,turtle", "Harbour Stories"),
        ("merge/../collection --to dmp --draft --with own.toml", "https://example.org/own"),
    ],
)
def test_relative_paths_give_what_they_give_without_a_cluster(line, word, address, folder):
    outcomes = []
    for flags in ([], ["--scheduler", address]):
        done = invoke("convert", *line.split(), "-o", "out/", "--report", "out/report.json", *flags, cwd=folder)
        written = {path: path.read_text("utf-8") for path in (folder / "out").rglob("*.*") if path.is_file()}
        outcomes.append((done.returncode, done.stderr, written))
        shutil.rmtree(folder / "out")
    assert outcomes[0] == outcomes[1]
    assert any(word in text for path, text in written.items() if path.name != "report.json")


def test_a_worker_reads_the_users_mappings_anew_in_each_run(address, folder):
    arguments = (
        "convert",
        "dasch-project.json",
        "--to",
        "raid",
        "--mappings",
        "local/mappings",
        "--scheduler",
        address,
    )
    before = cli(*arguments, cwd=folder).stdout
    (folder / "local/mappings/raid/out/citation.rq").write_text(
        "CONSTRUCT { ?s ?p ?o } WHERE { ?s <urn:x:no> ?o . ?s ?p ?o }"
    )
    assert before != cli(*arguments, cwd=folder).stdout == invoke(*arguments[:4], cwd=folder).stdout


def test_a_worker_without_a_records_files_says_so(folder):
    found = list(items([folder / "v2/projects/0F0F.json", folder / "collection", folder / "plan.json"]))
    shutil.rmtree(folder)
    results = process_remotely(found, make_options("rocrate", draft=True, to_folder=True), "a run")
    assert [result.findings[0].rule for result in results[:2]] == ["worker-cannot-see"] * 2 and results[2].document


def test_a_cluster_with_no_worker_says_so():
    with LocalCluster(n_workers=0, **LOOPBACK) as cluster:
        arguments = ("validate", EXAMPLES / "raid.json", "--scheduler", cluster.scheduler_address)
        done = invoke(*arguments, env={"RDMGRAPH_WORKER_WAIT": "1"})
    assert done.returncode == 2 and "has no worker. Start one" in done.stderr and "Traceback" not in done.stderr
