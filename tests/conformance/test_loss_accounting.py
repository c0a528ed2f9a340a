"""Each value of an example is in the output or in the report."""

import pytest
from support.mutations import TARGETS, wrongly_accounted
from support.specimens import SPECIMENS


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("specimen", SPECIMENS, ids=str)
def test_no_value_is_lost_silently_and_none_is_reported_in_vain(specimen, target, tmp_path):
    assert wrongly_accounted(specimen, target, tmp_path) == []
