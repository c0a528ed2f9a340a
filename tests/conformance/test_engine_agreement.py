"""Both engines give the same documents and findings for the examples."""

import pytest
from support import EXAMPLES
from support.engines import assert_engines_agree

TARGETS = {
    "raid.json": ["raid@1.6"],
    "plan.json": ["dmp@2019", "dasch"],
    "dasch-project.json": ["raid", "dmp", "ldac", "dasch@rdf", "swissubase", "turtle"],
    "collection": ["raid", "dmp@1.1", "rocrate"],
}


@pytest.mark.parametrize(("name", "target"), [(name, target) for name in TARGETS for target in TARGETS[name]])
def test_same_documents_and_findings(name, target):
    assert_engines_agree(EXAMPLES / name, target)
