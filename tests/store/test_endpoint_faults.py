"""Credentials, retries and bad answers, against a scripted server."""

import base64
import time

import pytest
from store_records import plan, write_plans
from store_servers import scripted
from support import cli

import rdmgraph

SECRET = "invented-s3cret"
STORED = (204, {}, "")


@pytest.fixture
def waits(monkeypatch):
    found = []
    monkeypatch.setattr("rdmgraph.store.endpoint.time.sleep", found.append)
    return found


def test_basic_goes_out_only_when_asked_for(monkeypatch):
    monkeypatch.setenv("RDMGRAPH_USER", "ann")
    monkeypatch.setenv("RDMGRAPH_PASSWORD", SECRET)
    right = "Basic " + base64.b64encode(f"ann:{SECRET}".encode()).decode()
    challenge = (401, {"WWW-Authenticate": 'Basic realm="x"'}, "")
    with scripted(lambda request, _: STORED if request.headers["Authorization"] == right else challenge) as (url, seen):
        assert rdmgraph.load(plan(), endpoint=url).conforms
    assert [request.headers["Authorization"] for request in seen] == [None, right, right]


@pytest.mark.parametrize("status", [401, 400, 500])
def test_a_token_is_sent_and_never_shown(tmp_path, status):
    def echo(request, number):
        return STORED if number == 1 else (status, {}, f"{request.path} {request.headers['Authorization']}")

    with scripted(echo) as (url, seen):
        arguments = ("--endpoint", f"{url}?key={SECRET[::-1]}", "--retries", 0, "--report", tmp_path / "report.json")
        done = cli("load", write_plans(tmp_path / "plans", 1), *arguments, env={"RDMGRAPH_TOKEN": SECRET})
    assert seen[0].headers["Authorization"] == f"Bearer {SECRET}" and SECRET[::-1] in seen[0].path
    shown = done.stdout + done.stderr + "".join(path.read_text() for path in tmp_path.glob("report.json"))
    assert done.returncode and str(status) in shown and SECRET not in shown and SECRET[::-1] not in shown


def test_credentials_in_the_address_are_refused_unseen():
    with scripted(lambda *_: STORED) as (url, seen), pytest.raises(rdmgraph.RdmgraphError) as caught:
        rdmgraph.load(plan(), endpoint=url.replace("//", f"//ann:{SECRET}@"))
    assert "RDMGRAPH_USER" in str(caught.value) and SECRET not in str(caught.value) and seen == []


def test_passing_faults_are_retried(waits):
    faults = {1: (503, {}, ""), 2: (429, {"Retry-After": 7}, ""), 3: (429, {"Retry-After": 86400}, "")}
    with scripted(lambda _, number: faults.get(number, STORED)) as (url, seen):
        assert rdmgraph.load(plan(), endpoint=url).conforms
    assert waits == [0.5, 7, 30] and len(seen) == 5


def test_retries_end_and_say_what_is_missing(tmp_path, waits):
    with (
        scripted(lambda _, number: STORED if number < 3 else (503, {}, "Busy")) as (url, seen),
        pytest.raises(rdmgraph.RdmgraphError, match="503.*Busy.*1 record was loaded. Not loaded: .*plan01.json and"),
    ):
        rdmgraph.load(write_plans(tmp_path, 3), endpoint=url, retries=2)
    assert len(seen) == 2 + 3 and waits == [0.5, 1]


def test_a_refused_record_stops_no_other(tmp_path):
    with scripted(lambda request, _: (413, {}, "") if "plan1" in request.path else STORED) as (url, _):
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
