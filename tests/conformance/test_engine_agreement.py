"""Both engines give the same documents and findings for the examples."""

import pytest
from support import EXAMPLES, THOROUGH
from support.engines import assert_engines_agree

CASES = [("dasch-project.json", "dmp")]
if THOROUGH:
    CASES += [("raid.json", "raid@1.6"), ("plan.json", "dmp@2019"), ("plan.json", "dasch")]
    CASES += [("dasch-project.json", target) for target in ("raid", "ldac", "dasch@rdf", "swissubase", "turtle")]
    CASES += [("collection", target) for target in ("raid", "dmp@1.1", "rocrate")]


@pytest.mark.parametrize(("name", "target"), CASES)
def test_same_documents_and_findings(name, target):
    assert_engines_agree(EXAMPLES / name, target)
