"""Oxigraph and Virtuoso, started here, hold the same data and give the same answers as the files."""

import subprocess

import httpx
import pytest
from support import GONE, cli, invoke
from support.store_records import (
    AWKWARD,
    FOUR,
    answers_of_the_files,
    bundled_answers,
    plan,
    record_sizes,
    table,
    worrying,
    write_plans,
)
from support.store_servers import ISQL, OXIGRAPH, needs_virtuoso, oxigraph

import rdmgraph
from rdmgraph.api.store import loads

RECORDS = FOUR + worrying()


def test_a_server_answers_as_the_files_do(server):
    for _ in range(2):
        assert rdmgraph.load(RECORDS, endpoint=server.store).conforms
        assert record_sizes(endpoint=server.query) == record_sizes(source=RECORDS)
    expected = answers_of_the_files(with_worrying=True)
    assert all(expected.values())
    assert bundled_answers(endpoint=server.query) == expected
    text = "CONSTRUCT { ?p schema:name ?n } WHERE { ?p a schema:ResearchProject ; schema:name ?n }"
    assert rdmgraph.query(text, endpoint=server.query).triples == rdmgraph.query(text, RECORDS).triples
    assert rdmgraph.query("ASK { ?p a prov:Agent ; schema:name ?n }", endpoint=server.query).boolean is True
    assert rdmgraph.query("ASK { ?p a rg:Nothing }", endpoint=server.query).boolean is False


def test_a_changed_record_replaces_its_graph(server):
    changed = plan(1, {"/dmp/project/0/title": AWKWARD, "/dmp/dataset/1": GONE})
    for record in (plan(1), changed):
        rdmgraph.load(record, endpoint=server.store)
    assert record_sizes(endpoint=server.query) == record_sizes(source=changed)
    assert table(rdmgraph.query("projects", endpoint=server.query), "project") == [(AWKWARD,)]


def test_the_query_address_does_not_pass_for_the_graph_store(server):
    with pytest.raises(rdmgraph.RdmgraphError, match="which is usually /store.*No record was loaded"):
        rdmgraph.load(plan(), endpoint=server.query, retries=0, timeout=1)


def test_a_capped_graph_says_so_and_a_whole_one_does_not(server):
    """This Virtuoso's limit is 9,876 rows, so a round number does not give it away."""
    body = "".join(f"<urn:x:{number}> <urn:x:p> [] .\n" for number in range(10_001))
    auth, headers = httpx.DigestAuth("dba", "dba"), {"Content-Type": "text/turtle"}
    httpx.put(server.store, params={"graph": "urn:rdmgraph:many"}, content=body, headers=headers, auth=auth, timeout=60)
    pattern = "{ GRAPH <urn:rdmgraph:many> { ?s <urn:x:p> ?o } }"
    graph = "CONSTRUCT { ?s <urn:x:p> ?o } WHERE"
    for start in (graph, "SELECT ?s ?o"):
        whole = rdmgraph.query(f"{start} {pattern} LIMIT 2001", endpoint=server.query)
        assert (len({row[-1] for row in whole.terms}), whole.findings) == (2001, [])
        answer = rdmgraph.query(f"{start} {pattern}", endpoint=server.query)
        is_capped = server.sql_port != 0
        assert (len(answer.terms) < 10_001, len(answer.findings)) == (is_capped, is_capped)


@needs_virtuoso
def test_a_wrong_password(empty_virtuoso):
    done = cli("load", FOUR[0], "--endpoint", empty_virtuoso.store, env={"RDMGRAPH_PASSWORD": "invented-s3cret"})
    assert done.returncode == 2 and "refused the user and password" in done.stderr and "s3cret" not in done.stderr
    assert record_sizes(endpoint=empty_virtuoso.query) == {}


def test_a_server_that_goes_away(tmp_path):
    plans = write_plans(tmp_path / "plans", 4)
    with oxigraph(tmp_path / "data") as server:
        results = loads([plans], None, server.store, None, False, 1, 60, 0, supplement=None)
        loaded = {next(results).output, next(results).output}
    with pytest.raises(rdmgraph.RdmgraphError, match="2 records were loaded. Not loaded: .*plan02.json and all"):
        next(results)
    whole = record_sizes(source=plans)
    with oxigraph(tmp_path / "data") as server:
        assert record_sizes(endpoint=server.query) == {graph: whole[graph] for graph in loaded}
        rdmgraph.load(plans, endpoint=server.store)
        assert record_sizes(endpoint=server.query) == whole


def test_oxigraph_serves_our_store(tmp_path):
    rdmgraph.load(RECORDS, store=tmp_path)
    with oxigraph(tmp_path, "serve-read-only") as server:
        assert bundled_answers(endpoint=server.query) == bundled_answers(store=tmp_path)


@pytest.fixture(scope="module")
def dump(tmp_path_factory):
    path = tmp_path_factory.mktemp("dump") / "dump.nq.gz"
    assert invoke("convert", *FOUR, "--to", "nquads", "--ontology", "-o", path).returncode == 0
    return path


def test_oxigraphs_bulk_loader_takes_the_dump(dump, tmp_path):
    done = subprocess.run([OXIGRAPH, "load", "--location", tmp_path, "--file", dump], capture_output=True, text=True)
    assert done.returncode == 0 and "error" not in done.stderr.lower()
    with oxigraph(tmp_path, "serve-read-only") as server:
        assert bundled_answers(endpoint=server.query) == answers_of_the_files(with_worrying=False)


@needs_virtuoso
def test_virtuosos_bulk_loader_takes_the_dump(dump, empty_virtuoso):
    (empty_virtuoso.folder / dump.name).write_bytes(dump.read_bytes())
    statements = "exec=ld_dir('.', 'dump.nq.gz', 'urn:unused'); rdf_loader_run(); checkpoint;"
    subprocess.run([ISQL, f"127.0.0.1:{empty_virtuoso.sql_port}", "dba", "dba", statements], check=True, timeout=60)
    assert bundled_answers(endpoint=empty_virtuoso.query) == answers_of_the_files(with_worrying=False)
