"""Neither the engine nor the order of UNIONs and solutions changes a result."""

import pytest
from support import corpus_files, corpus_sample, needs_corpus, short_name
from support.engines import assert_engines_agree
from support.reversal import assert_order_is_no_matter

pytestmark = needs_corpus
PATTERNS = (
    "dasch/v1*/*",
    "dasch/v2/projects/*",
    "dasch/rdf/*",
    "dmp/[or]*/*",
    "dmp/mocks/*",
    "raid/[cer]*",
    "crates/*/*",
)
LARGE = ("cooee", "art", "braided-channels", "f2f-new", "wfexs-rnaseq", "ansir")
SMALL = [path for path in corpus_files(*PATTERNS) if path.name not in LARGE]


@pytest.mark.parametrize(
    ("path", "target"),
    [
        pytest.param(path, target, id=f"{short_name(path)}-{target}")
        for number, target in enumerate(["raid", "dmp", "ldac"])
        for path in corpus_sample(SMALL, 240, 80 * number)
    ],
)
def test_same_documents_and_findings(path, target):
    assert_engines_agree(path, target)


@pytest.mark.parametrize("path", corpus_sample(SMALL, 45), ids=short_name)
def test_same_documents_with_every_union_reversed(path):
    for target in ("raid", "dmp", "ldac", "dasch"):
        assert_order_is_no_matter(path, target)
