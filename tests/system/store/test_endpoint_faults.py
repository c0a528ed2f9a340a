"""Credentials, retries and bad answers, against a scripted server."""

import base64
import json
import os
import time

import pytest
from support import Printed, cli
from support.store_records import plan, write_plans
from support.store_servers import GraphStandIn, scripted

import rdmgraph

SECRET = "invented-s3cret"
STORED = (204, {}, "")
ROW = '{"head":{"vars":["s"]},"results":{"bindings":[{"s":{"type":"bnode","value":"nodeID://b10000"}}'
SOLUTIONS, TURTLE = {"Content-Type": "application/sparql-results+json"}, {"Content-Type": "text/turtle"}
SELECT, CONSTRUCT = "SELECT ?s { ?s ?p ?o }", "CONSTRUCT WHERE { ?s ?p ?o }"
CANCELLED = "\n## Query cancelled due to timeout during execution ##\n"


@pytest.fixture
def store():
    return GraphStandIn()


def is_put_of(request, word):
    return request.command == "PUT" and word in request.path


@pytest.fixture
def waits(monkeypatch):
    found = []
    monkeypatch.setattr("rdmgraph.store.endpoint.time.sleep", found.append)
    return found


def test_basic_goes_out_only_when_asked_for(monkeypatch, store):
    monkeypatch.setenv("RDMGRAPH_USER", "ann")
    monkeypatch.setenv("RDMGRAPH_PASSWORD", SECRET)
    right = "Basic " + base64.b64encode(f"ann:{SECRET}".encode()).decode()
    challenge = (401, {"WWW-Authenticate": 'Basic realm="x"'}, "")
    with scripted(lambda it, _: store(it) if it.headers["Authorization"] == right else challenge) as (url, seen):
        assert rdmgraph.load(plan(), endpoint=url).conforms
    assert [request.headers["Authorization"] for request in seen] == [None] + [right] * (len(seen) - 1)


@pytest.mark.parametrize("status", [401, 400, 500])
def test_a_token_is_sent_and_never_shown(tmp_path, status, store):
    def echo(request, number):
        refusal = (status, {}, f"{request.path} {request.headers['Authorization']}")
        return refusal if is_put_of(request, "plan0") else store(request)

    with scripted(echo) as (url, seen):
        arguments = ("--endpoint", f"{url}?key={SECRET[::-1]}", "--retries", 0, "--report", tmp_path / "report.json")
        done = cli("load", write_plans(tmp_path / "plans", 1), *arguments, env={"RDMGRAPH_TOKEN": SECRET})
    assert seen[0].headers["Authorization"] == f"Bearer {SECRET}" and SECRET[::-1] in seen[0].path
    shown = done.stdout + done.stderr + "".join(path.read_text() for path in tmp_path.glob("report.json"))
    shown = Printed(shown)
    assert done.returncode and str(status) in shown and SECRET not in shown and SECRET[::-1] not in shown


def test_credentials_in_the_address_are_refused_unseen():
    with scripted(lambda *_: STORED) as (url, seen), pytest.raises(rdmgraph.RdmgraphError) as caught:
        rdmgraph.load(plan(), endpoint=url.replace("//", f"//ann:{SECRET}@"))
    assert "RDMGRAPH_USER" in str(caught.value) and SECRET not in str(caught.value) and seen == []


def test_passing_faults_are_retried(waits, store):
    faults = {1: (503, {}, ""), 2: (429, {"Retry-After": 7}, ""), 3: (429, {"Retry-After": 86400}, "")}
    with scripted(lambda request, number: faults.get(number) or store(request)) as (url, _):
        assert rdmgraph.load(plan(), endpoint=url).conforms
    assert waits == [0.5, 7, 30] and any("plan0" in name for name in store.graphs)


def test_retries_end_and_say_what_is_missing(tmp_path, waits, store):
    with (
        scripted(lambda request, _: (503, {}, "Busy") if is_put_of(request, "plan1") else store(request)) as (
            url,
            seen,
        ),
        pytest.raises(rdmgraph.RdmgraphError, match="503.*Busy.*1 record was loaded. Not loaded: .*plan01.json and"),
    ):
        rdmgraph.load(write_plans(tmp_path, 3), endpoint=url, retries=2)
    assert sum(is_put_of(request, "plan1") for request in seen) == 3 and waits == [0.5, 1]


def test_a_refused_record_stops_no_other(tmp_path, store):
    with scripted(lambda request, _: (413, {}, "") if "plan1" in request.path else store(request)) as (url, _):
        results = rdmgraph.load(write_plans(tmp_path, 3), endpoint=url)
    assert [result.output is not None for result in results] == [True, False, True]
    assert results[1].findings[0].rule == "not-loaded" and "413" in results[1].findings[0].message


def test_a_silent_server_times_out():
    with (
        scripted(lambda *_: time.sleep(0.5) or STORED) as (url, _),
        pytest.raises(rdmgraph.RdmgraphError, match="did not answer within 0.1 s"),
    ):
        rdmgraph.query("ASK {}", endpoint=url, timeout=0.1)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ((200, {}, "<html>Sign in</html>"), "not a SPARQL result"),
        ((307, {"Location": "/new"}, ""), "redirects to /new"),
    ],
)
def test_an_answer_that_is_none(answer, message):
    with scripted(lambda *_: answer) as (url, seen), pytest.raises(rdmgraph.RdmgraphError, match=message):
        rdmgraph.query("projects", endpoint=url)
    assert len(seen) == 1


def asked(answer, query):
    with scripted(lambda *_: answer) as (url, _):
        return rdmgraph.query(query, endpoint=url, retries=0)


def test_any_blank_node_label_or_iri_is_read():
    labels = ["nodeID://b10000", "a b", "", "nodeID://b10000"]
    rows = [{"s": {"type": "bnode", "value": label}} for label in labels] + [{"s": {"type": "uri", "value": "a b"}}, {}]
    rows += [{"s": {"type": "typed-literal", "value": "7", "datatype": "http://www.w3.org/2001/XMLSchema#integer"}}]
    answer = asked((200, SOLUTIONS, json.dumps({"head": {"vars": ["s"]}, "results": {"bindings": rows}})), SELECT)
    assert [row["s"] for row in answer.rows] == ["_:b0", "_:b1", "_:b2", "_:b0", "a b", None, 7]


@pytest.mark.parametrize(
    ("headers", "body", "query"),
    [
        (SOLUTIONS, f"{ROW},{CANCELLED}", SELECT),
        (SOLUTIONS, ROW, SELECT),
        (SOLUTIONS | {"Content-Length": 5000}, ROW, SELECT),
        (TURTLE, f"<urn:x:a> <urn:x:p> 1 .{CANCELLED}", CONSTRUCT),
        (TURTLE, "<urn:x:a> <urn:x:p> 1 .\n<urn:x:a> <urn:", CONSTRUCT),
        (TURTLE | {"Content-Length": 5000}, "<urn:x:a> <urn:x:p> 1 .\n", CONSTRUCT),
    ],
)
def test_an_answer_that_was_cut_short_says_so(headers, body, query):
    with pytest.raises(rdmgraph.RdmgraphError, match="The answer was cut short"):
        asked((200, headers, body), query)


@pytest.mark.parametrize("query", [SELECT, CONSTRUCT])
@pytest.mark.parametrize("page", ['<!doctype html><div id="app"></div>', "# Welcome", ""])
def test_a_web_page_is_no_answer(query, page):
    with pytest.raises(rdmgraph.RdmgraphError, match="not a SPARQL result"):
        asked((200, {"Content-Type": "text/html"}, page), query)


@pytest.mark.parametrize(("triples", "warnings"), [(10_001, ["partial-answer"]), (10_000, [])])
def test_a_graph_of_virtuosos_usual_cap_is_doubted_if_the_server_does_not_name_its_limit(triples, warnings):
    answer = asked((200, TURTLE, "".join(f"<urn:x:{n}> <urn:x:p> 1 .\n" for n in range(triples))), CONSTRUCT)
    assert len(answer.triples) == triples and [each.rule for each in answer.findings] == warnings


@pytest.mark.parametrize("scheme", ["socks5", "gopher"])
def test_a_proxy_that_cannot_be_used_matters_only_if_it_is_needed(scheme):
    with scripted(lambda *_: (200, SOLUTIONS, ROW + "]}}")) as (url, _):
        clean = {name: "" for name in os.environ if name.lower().endswith("_proxy")}
        proxy = dict.fromkeys(("ALL_PROXY", "all_proxy"), url.replace("http", scheme))
        bypass = dict.fromkeys(("NO_PROXY", "no_proxy"), "127.0.0.1")
        direct = cli("query", SELECT, "--endpoint", url, env=clean | proxy | bypass)
        proxied = cli("query", SELECT, "--endpoint", url, env=clean | proxy)
    assert (direct.returncode, direct.stdout.split()[-1]) == (0, "_:b0")
    assert (proxied.returncode, proxied.stderr.is_one_message) == (2, True) and "proxy" in proxied.stderr
