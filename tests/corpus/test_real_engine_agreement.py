"""Both engines give the same documents and findings. EVERY=1 compares the whole corpus."""

import os

import pytest
from support import corpus_files, needs_corpus, short_name
from support.engines import assert_engines_agree

pytestmark = needs_corpus
EVERY = int(os.environ.get("EVERY", "24"))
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
REAL = [path for path in corpus_files(*PATTERNS) if path.name not in LARGE][::EVERY]


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac"])
@pytest.mark.parametrize("path", REAL, ids=short_name)
def test_same_documents_and_findings(path, target):
    assert_engines_agree(path, target)
