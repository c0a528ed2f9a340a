import gc

import httpx
import pytest
from hypothesis import HealthCheck, Phase, settings
from support.store_servers import needs_virtuoso, oxigraph, virtuoso

import rdmgraph
from rdmgraph.garbage import collect_garbage_rarely

collect_garbage_rarely()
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


@pytest.fixture(scope="session", autouse=True)
def less_waste(tmp_path_factory):
    gc.freeze()
    collect_garbage_rarely()
    with pytest.MonkeyPatch.context() as patch:
        # Otherwise each new process compiles the whole package.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        # Each HTTP client would read every certificate, and our servers speak plain HTTP.
        patch.delenv("SSL_CERT_FILE", raising=False)
        patch.setenv("SSL_CERT_DIR", str(tmp_path_factory.mktemp("no-certificates")))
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
        httpx.delete(
            running_virtuoso.store, params={"graph": row["g"]}, auth=httpx.DigestAuth("dba", "dba"), timeout=60
        )
    return running_virtuoso


@pytest.fixture(scope="session")
def running_oxigraph(tmp_path_factory):
    with oxigraph(tmp_path_factory.mktemp("oxigraph")) as server:
        yield server


@pytest.fixture
def empty_oxigraph(running_oxigraph):
    httpx.delete(running_oxigraph.store).raise_for_status()
    return running_oxigraph


@pytest.fixture(params=["oxigraph", pytest.param("virtuoso", marks=needs_virtuoso)])
def server(request):
    return request.getfixturevalue(f"empty_{request.param}")
