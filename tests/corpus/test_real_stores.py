"""The corpus in the embedded store, and on real servers."""

from contextlib import closing

import pytest
from support import CORPUS, WHOLE_CORPUS, corpus_files, corpus_sample, needs_corpus
from support.store_records import bundled_answers, record_sizes

import rdmgraph
from rdmgraph.api.arguments import make_options
from rdmgraph.batch.run import run
from rdmgraph.store.embedded import writing
from rdmgraph.store.endpoint import Endpoint
from rdmgraph.store.graph_store import GraphStore
from rdmgraph.store.load import load_into
from rdmgraph.store.records import record_graphs

pytestmark = needs_corpus
# Every fifth record of each kind, or else the folder itself.
KINDS = ("dasch/v1*/*", "dasch/rdf/*", "dasch/v2/projects/*", "raid/[!p]*", "dmp/*/*", "crates/*/*")
INPUTS = [CORPUS] if WHOLE_CORPUS else [path for each in KINDS for path in corpus_sample(corpus_files(each), 5)]


@pytest.fixture(scope="module")
def corpus():
    return list(record_graphs(run(INPUTS, make_options("nquads"), jobs=None if WHOLE_CORPUS else 1), infer=False))


def test_the_whole_corpus_loads(corpus, tmp_path):
    with writing(tmp_path) as store:
        unread = [result.source for result in load_into(store, corpus) if result.output is None]
    assert all("malformed" in source or "unsupported" in source for source in unread)
    assert len(rdmgraph.query("records", store=tmp_path).rows) == len(corpus) - len(unread)
    assert len(corpus) - len(unread) > (300 if WHOLE_CORPUS else 0.9 * len(INPUTS))


def test_a_server_answers_on_the_corpus_as_the_store_does(corpus, server, tmp_path):
    records, folder = corpus_sample(corpus, 2), tmp_path / "store"
    with writing(folder) as store, closing(Endpoint(server.store, timeout=60, retries=0)) as endpoint:
        for target in (store, GraphStore(endpoint)):
            assert not any(result.status == "invalid" for result in load_into(target, records))
    assert record_sizes(endpoint=server.query) == record_sizes(store=folder) != {}
    assert bundled_answers(endpoint=server.query) == bundled_answers(store=folder)
