"""Nothing is written to an address that is no Graph Store. The stand-ins behave as the servers' sources say."""

import pytest
from support import invoke
from support.store_records import plan, write_plans
from support.store_servers import GraphStandIn, scripted

import rdmgraph

EARLIER = "<urn:example:earlier> <urn:example:data> 1 .\n"
NO_TRIPLES = (200, {"Content-Type": "text/turtle"}, "@prefix ex: <urn:example:> .\n")
PAGE = (200, {"Content-Type": "text/html"}, '<!doctype html><div id="app"></div>')


def methods(seen):
    return {request.command for request in seen}


def statements(held):
    """RDF4J's /statements knows `context` and not `graph`, so a PUT replaces everything."""
    server = GraphStandIn(absent=NO_TRIPLES, graph_key="context")
    server.graphs |= {"all": held} if held else {}
    return server


@pytest.mark.parametrize("flags", [[], ["--remove"]])
@pytest.mark.parametrize(
    ("path", "held", "right"),
    [
        ("/repositories/r/statements", EARLIER, "/repositories/r/rdf-graphs/service"),
        ("/repositories/r/statements/", "", "/repositories/r/rdf-graphs/service"),
        ("/behind-a-proxy", EARLIER, "/repositories/ID/rdf-graphs/service"),
        ("/behind-a-proxy", EARLIER * 100_000, "/repositories/ID/rdf-graphs/service"),
    ],
    ids=["with data", "empty", "renamed", "large"],
)
def test_an_address_that_ignores_the_graph_gets_no_write(path, held, right, flags, tmp_path):
    with scripted(statements(held)) as (url, seen):
        done = invoke("load", *flags, write_plans(tmp_path, 2), "--endpoint", url.replace("/store", path))
    assert done.returncode == 2 and methods(seen) <= {"GET"}
    assert "ignores graph=" in done.stderr and right in done.stderr


def test_an_empty_repository_under_another_name_is_found_out_before_any_record():
    with (
        scripted(server := statements("")) as (url, seen),
        pytest.raises(rdmgraph.RdmgraphError, match="ignores graph="),
    ):
        rdmgraph.load(plan(), endpoint=url)
    assert [request.path.endswith("ontology") for request in seen if request.command == "PUT"] == [True]
    assert server.graphs == {}


@pytest.mark.parametrize("absent", [NO_TRIPLES, (204, {}, ""), (404, {}, "No such graph")])
def test_a_graph_store_may_call_an_unknown_graph_empty_or_absent(absent):
    with scripted(server := GraphStandIn(absent)) as (url, _):
        [result] = rdmgraph.load(plan(), endpoint=url)
        assert "Moss on Old Walls" in server.graphs[result.output]
        assert rdmgraph.load(plan(), endpoint=url, remove=True).conforms and result.output not in server.graphs


@pytest.mark.parametrize("answer", [PAGE, (200, {}, "<html>Sign in</html>"), (200, {}, '{"ok": true}'), (405, {}, "")])
def test_a_page_or_anything_else_that_is_no_graph_gets_no_write(answer):
    with scripted(lambda *_: answer) as (url, seen), pytest.raises(rdmgraph.RdmgraphError, match="which is usually"):
        rdmgraph.load(plan(), endpoint=url)
    assert methods(seen) == {"GET"}


def test_an_address_that_names_a_graph_is_refused():
    with scripted(GraphStandIn()) as (url, seen), pytest.raises(rdmgraph.RdmgraphError, match="names a graph"):
        rdmgraph.load(plan(), endpoint=f"{url}?graph=urn:example:mine")
    assert seen == []


@pytest.mark.parametrize(
    ("graph", "answer", "message"),
    [
        ("ontology", (204, {}, ""), "does not give it back.*No record was loaded"),
        ("plan0", (201, {}, ""), "does not give it back.*No record was loaded"),
        ("plan2", PAGE, "web page.*2 records were loaded"),
    ],
)
def test_a_write_that_stores_nothing_is_no_success(graph, answer, message, tmp_path):
    store = GraphStandIn()
    with (
        scripted(lambda it, _: answer if it.command == "PUT" and graph in it.path else store(it)) as (url, _),
        pytest.raises(rdmgraph.RdmgraphError, match=message),
    ):
        rdmgraph.load(write_plans(tmp_path, 3), endpoint=url)


def test_a_removal_that_removes_nothing_is_no_success():
    store = GraphStandIn()
    with scripted(lambda request, _: (204, {}, "") if request.command == "DELETE" else store(request)) as (url, _):
        rdmgraph.load(plan(), endpoint=url)
        with pytest.raises(rdmgraph.RdmgraphError, match="still has it"):
            rdmgraph.load(plan(), endpoint=url, remove=True)


@pytest.mark.parametrize("rest", ["/", "/mine"])
def test_a_path_below_oxigraphs_graph_store_gets_no_write(rest, empty_oxigraph):
    with pytest.raises(rdmgraph.RdmgraphError, match="ignores graph=.*Nothing was written"):
        rdmgraph.load(plan(), endpoint=empty_oxigraph.store + rest)
    assert rdmgraph.query("ASK { GRAPH ?g { } }", endpoint=empty_oxigraph.query).boolean is False
