import httpx
import pytest
from hypothesis import HealthCheck, Phase, settings
from support.store_servers import needs_virtuoso, oxigraph, virtuoso

import rdmgraph

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=30,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(autouse=True, scope="session")
def own_cache_folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def fixed_time(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1780000000")  # 2026-05-28T20:26:40Z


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
