"""On real records too, each of several targets gets what it would alone."""

import pytest
from support import DEFAULTS, corpus_files, corpus_sample, needs_corpus, short_name

import rdmgraph

TARGETS = ("ldac", "dmp", "raid")
RECORDS = corpus_files("dasch/v1/*.json", "dmp/official/*.json", "dmp/real/*.json", "raid/*.json")


@needs_corpus
@pytest.mark.parametrize("path", corpus_sample(RECORDS, every=200), ids=short_name)
def test_together_as_alone(path):
    together = rdmgraph.convert(path, TARGETS, supplement=DEFAULTS, draft=True)
    for target in TARGETS:
        alone = rdmgraph.convert(path, target, supplement=DEFAULTS, draft=True)
        assert alone[0].document
        assert [each for each in together if each.to_format == target] == alone
