"""No unit of a real record becomes more open, or gets another licence."""

import json

import pytest
from support import DEFAULTS, corpus_files, needs_corpus, short_name
from support.rights.routes import assert_nothing_went_unjudged, converted, judged

pytestmark = needs_corpus
FILES = corpus_files("dasch/v1/*.json", "dasch/v2/projects/*", "raid/*", "dmp/official*/*", "dmp/real/*", "dmp/mocks/*")
# The other corpus tests leave out cooee too: it has 7,000 entities, and one licence.
CRATES = [path for path in corpus_files("crates/*/*") if path.name != "cooee"]


def originals(path):
    """The records of a file, or of a crate's folder."""
    (file,) = path.iterdir() if path.is_dir() else [path]
    document = json.loads(file.read_text("utf-8"))
    return document if isinstance(document, list) else document.get("items", [document])


@pytest.mark.parametrize("target", ["dmp", "ldac", "dasch", "raid"])
@pytest.mark.parametrize("path", FILES + CRATES, ids=short_name)
def test_terms_stay_true(path, target):
    for original, result in zip(originals(path), converted(path, target, DEFAULTS), strict=True):
        verdict = judged(original, result.document, [target], DEFAULTS)
        assert_nothing_went_unjudged(original, result.document, target, verdict)
