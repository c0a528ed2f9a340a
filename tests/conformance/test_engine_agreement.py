"""Both engines give the same documents and findings for the examples."""

import pytest
from support import EXAMPLES, THOROUGH, example, listed, slow
from support.engines import assert_engines_agree

CASES = [("dasch-project.json", "dmp")]
if THOROUGH:
    CASES += [("raid.json", "raid@1.6"), ("plan.json", "dmp@2019"), ("plan.json", "dasch")]
    CASES += [("dasch-project.json", target) for target in ("raid", "ldac", "dasch@rdf", "swissubase", "turtle")]
    CASES += [("collection", target) for target in ("raid", "dmp@1.1", "rocrate")]


@pytest.mark.parametrize(("name", "target"), CASES)
def test_same_documents_and_findings(name, target):
    assert_engines_agree(EXAMPLES / name, target)


@slow
def test_an_entity_that_describes_a_key_in_use_is_kept():
    crate, namespace = example("collection/ro-crate-metadata.json"), "arcp://name,custom/terms#"
    crate["@context"] = [*listed(crate["@context"]), {"custom": namespace}]
    crate["@graph"][1]["custom:tide"] = "high"
    crate["@graph"].append({"@id": f"{namespace}tide", "@type": "rdf:Property", "name": "tide"})
    assert_engines_agree(crate, "rocrate")
