"""Suggestions on the real registry. Indexing it takes too long for every run."""

import pytest
from support import WHOLE_CORPUS

from benchmarks.ror import DUMP, labelled_rows, scores

pytestmark = pytest.mark.skipif(not (WHOLE_CORPUS and DUMP.is_file()), reason="runs with WHOLE_CORPUS=1 and the dump")


@pytest.mark.parametrize(("name", "least_recall"), [("names", 0.85), ("crossref", 0.75), ("springer", 0.75)])
def test_suggestions_are_precise_and_find_most(name, least_recall):
    precision, recall = scores(labelled_rows(name))
    assert precision >= 0.97 and recall >= least_recall
