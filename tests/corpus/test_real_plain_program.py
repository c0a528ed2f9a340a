"""The plain program writes our documents for 95% of the real records under 100 kB."""

import pytest
from support import DEFAULTS, corpus_files, corpus_sample, needs_corpus, short_name
from support.plain_program import TARGETS, both_documents

import rdmgraph

pytestmark = needs_corpus
PATTERNS = ("raid/*", "dmp/*/*", "crates/*/*", "dasch/*.json", "dasch/v1*/*", "dasch/rdf/*", "dasch/v2/projects/*")


def size(path):
    return sum(each.stat().st_size for each in ([path] if path.is_file() else path.rglob("*.json*")))


@pytest.mark.parametrize("target", TARGETS)
def test_writes_our_documents(target, tmp_path):
    agrees = {}
    for path in corpus_sample((each for each in corpus_files(*PATTERNS) if size(each) < 100_000), 128):
        try:
            ours, theirs = both_documents(path, target, DEFAULTS, tmp_path)
        except rdmgraph.RdmgraphError:
            continue  # The corpus also has files that are no record.
        agrees[path] = ours == theirs
    differing = [short_name(path) for path, same in agrees.items() if not same]
    print(f"{target}: {len(agrees) - len(differing)} of {len(agrees)} agree. These differ: {differing}")
    assert agrees and len(differing) <= 0.05 * len(agrees), differing
