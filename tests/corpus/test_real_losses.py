"""Each value of a real record is in the output or in the report."""

import pytest
from support import CORPUS, corpus_sample, needs_corpus
from support.mutations import TARGETS, wrongly_accounted
from support.specimens import from_file

pytestmark = needs_corpus
REAL = (
    "dasch/v1/awg.json",
    "raid/raid.json",
    "dmp/real/tuw2021--11.json",
    "crates/ldac/oni-bundled/ro-crate-metadata.json",
)


@pytest.mark.parametrize(
    ("name", "target"),
    [(name, target) for number, name in enumerate(REAL) for target in corpus_sample(TARGETS, 2, number)],
)
def test_no_value_is_lost_silently_and_none_is_reported_in_vain(name, target, tmp_path):
    assert wrongly_accounted(from_file(CORPUS / name), target, tmp_path) == []
