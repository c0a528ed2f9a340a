"""roc-validator on the crates that are made from real records. benchmarks/crate_issues.py measures more of them."""

import pytest
from support import CORPUS, corpus_sample, needs_corpus

from benchmarks.crate_issues import issues_of

pytestmark = needs_corpus


# The figure is the count for a crate whose helper entities had neither names nor types of schema.org.
@pytest.mark.parametrize(
    ("source", "target", "unkempt"),
    corpus_sample(
        [
            ("dasch/v1/awg.json", "ldac", 105),
            ("dmp/official/ex9-dmp-long.json", "rocrate", 64),
            ("raid/raid.json", "ldac", 101),
        ],
        3,
    ),
)
def test_a_crate_has_no_required_issue_and_few_recommended_ones(source, target, unkempt, tmp_path):
    found = issues_of(CORPUS / source, target, tmp_path)
    assert found["required"] == []
    # Some always remain, since no record has every ORCID and ROR. With none, the level was not checked.
    assert 0 < len(found["recommended"]) <= unkempt / 5
    assert [each for each in found["recommended"] if "name" in each or "Schema.org type" in each] == []
