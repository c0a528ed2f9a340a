"""Each value of an example is in the output or in the report."""

import pytest
from support import EXAMPLES
from support.mutations import TARGETS, wrongly_accounted

NAMES = ["dasch-project.json", "raid.json", "plan.json", "opencdmp-plan.json", "collection/ro-crate-metadata.json"]


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("name", NAMES)
def test_no_value_is_lost_silently_and_none_is_reported_in_vain(name, target):
    assert wrongly_accounted(EXAMPLES / name, target) == []
