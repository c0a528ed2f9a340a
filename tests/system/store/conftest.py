import httpx
import pytest
from store_servers import needs_virtuoso, oxigraph, virtuoso

import rdmgraph


@pytest.fixture(scope="session")
def running_virtuoso(tmp_path_factory):
    with virtuoso(tmp_path_factory.mktemp("virtuoso")) as server:
        yield server


@pytest.fixture
def empty_virtuoso(running_virtuoso, monkeypatch):
    monkeypatch.setenv("RDMGRAPH_USER", "dba")
    monkeypatch.setenv("RDMGRAPH_PASSWORD", "dba")
    graphs = "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } FILTER(CONTAINS(STR(?g), 'rdmgraph')) }"
    for row in rdmgraph.query(graphs, endpoint=running_virtuoso.query).rows:
        httpx.delete(running_virtuoso.store, params={"graph": row["g"]}, auth=httpx.DigestAuth("dba", "dba"))
    return running_virtuoso


@pytest.fixture
def empty_oxigraph(tmp_path):
    with oxigraph(tmp_path / "oxigraph") as server:
        yield server


@pytest.fixture(params=["oxigraph", pytest.param("virtuoso", marks=needs_virtuoso)])
def server(request):
    return request.getfixturevalue(f"empty_{request.param}")
