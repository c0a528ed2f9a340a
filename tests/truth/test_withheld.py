"""A record that is itself withheld stays so, and queries see the same terms as documents."""

import pytest
from people_records import CRATE, PLAN, RAID, supplement
from support import EXAMPLES, patched, rules

import rdmgraph

EMBARGO = "https://vocabularies.coar-repositories.org/access_rights/c_f1cf/"
ACCESS = {"/access/type/id": EMBARGO, "/access/embargoExpiry": "2099-06-30", "/access/statement": {"text": "A patent"}}
WITHHELD = patched(RAID, ACCESS)


@pytest.mark.parametrize(
    "target", ["raid", "dmp", "dmp@1.1", "dasch", "rocrate", "ldac", "swissubase", "opencdmp", "turtle"]
)
def test_every_target_warns(target):
    template = {"template": EXAMPLES / "opencdmp-plan.json"} if target == "opencdmp" else {}
    (result,) = rdmgraph.convert(WITHHELD, target, supplement=supplement(), draft=True, **template)
    assert "shared/withheld-record" in rules(result, "warning")


@pytest.mark.parametrize("through", ["dmp", "dasch", "rocrate", "ldac"])
def test_it_comes_back_under_its_embargo(through):
    between = rdmgraph.convert(WITHHELD, through, supplement=supplement(), draft=True).document
    access = rdmgraph.convert(between, "raid", supplement=supplement(), draft=True).document["access"]
    assert (access["type"]["id"], access["embargoExpiry"]) == (EMBARGO, "2099-06-30")
    assert {row["ends"] for row in rdmgraph.query("embargoes-ending", between).rows} == {"2099-06-30"}


def test_terms_in_words_are_a_licence_to_queries():
    assert (
        rdmgraph.query("datasets-without-licence", patched(CRATE, {"/@graph/1/license": "All rights reserved"})).rows
        == []
    )


def test_personal_data_under_embargo_is_not_open_to_queries():
    personal = patched(PLAN, {"/dmp/dataset/0/personal_data": "yes"})
    assert len(rdmgraph.query("open-personal-data", personal).rows) == 1
    held = patched(personal, {"/dmp/dataset/0/distribution/0/license/0/start_date": "2099-01-01"})
    assert rdmgraph.query("open-personal-data", held).rows == []
