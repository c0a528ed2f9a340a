"""Both engines give the same documents and findings. EVERY=1 compares the whole corpus."""

import os

import pytest
from support import DEFAULTS, EXAMPLES, corpus_files

import rdmgraph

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
CASES = [(path, target) for path in REAL for target in ("raid", "dmp", "ldac")]
CASES += [(EXAMPLES / "raid.json", "raid@1.6"), (EXAMPLES / "plan.json", "dmp@2019"), (EXAMPLES / "plan.json", "dasch")]
CASES += [
    (EXAMPLES / "dasch-project.json", each) for each in ("raid", "dmp", "ldac", "dasch@rdf", "swissubase", "turtle")
]
CASES += [(EXAMPLES / "collection", each) for each in ("raid", "dmp@1.1", "rocrate")]


@pytest.mark.parametrize(("path", "target"), CASES, ids=lambda part: getattr(part, "name", part))
def test_same_documents_and_findings(path, target):
    fast, reference = (
        rdmgraph.convert(path, target, supplement=DEFAULTS, draft=True, engine=engine)
        for engine in ("fast", "reference")
    )
    assert fast.document == reference.document
    assert fast.findings == reference.findings
