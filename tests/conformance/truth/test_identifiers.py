"""One thing's identifier is never another's, spellings of one are one, and minted ones are stable."""

import json

import pytest
from people_records import CRATE, PLAN, PROJECT, RAID, supplement, text_of
from support import GONE, patched, root_of, rules

import rdmgraph

SOURCES = {"dasch": PROJECT, "raid": RAID, "crate": CRATE}
DOI = "https://doi.org/10.5555/own.plan"


def plan_of(source, **options):
    return rdmgraph.convert(source, "dmp", **{"supplement": supplement(), **options}).document["dmp"]


@pytest.mark.parametrize("name", SOURCES)
def test_a_plan_gets_a_minted_id_that_depends_on_the_record_alone(name, tmp_path):
    (result,) = rdmgraph.convert(SOURCES[name], "dmp", supplement=supplement())
    minted = result.document["dmp"]["dmp_id"]
    assert minted["type"] == "other" and minted["identifier"].startswith("urn:uuid:")
    assert "dmp/minted-identifier" in rules(result, "derived")
    (tmp_path / "elsewhere.json").write_text(json.dumps(SOURCES[name], sort_keys=True), "utf-8")
    (tmp_path / "dump.ttl").write_text(rdmgraph.convert(SOURCES[name], "turtle").document, "utf-8")
    assert plan_of(tmp_path / "elsewhere.json", base="https://b.example/")["dmp_id"] == minted
    assert plan_of(tmp_path / "dump.ttl")["dmp_id"] == minted


def test_no_two_plans_or_datasets_share_a_minted_id():
    anonymous = patched(CRATE, {"/@graph/1/identifier": GONE})
    sources = [*SOURCES.values(), anonymous, patched(anonymous, {"/@graph/1/name": "Other stories"})]
    sources.append(patched(PROJECT, {"/project/shortcode": "0F0E", "/datasets/0/__id": "another"}))
    plans = [plan_of(each) for each in sources]
    ids = [plan["dmp_id"] for plan in plans] + [each["dataset_id"] for plan in plans for each in plan["dataset"]]
    assert len({each["identifier"] for each in ids}) == len(ids) > len(plans)


def test_a_plan_does_not_take_its_datas_doi_even_from_the_supplement():
    harbour = "https://doi.org/10.5555/harbour"
    plan = plan_of(CRATE, settings={"identifier": harbour})
    assert plan["dataset"][0]["dataset_id"]["identifier"] == harbour != plan["dmp_id"]["identifier"]


@pytest.mark.parametrize(
    ("given", "ids"),
    [
        ({"defaults": {"identifier": DOI}}, [False, False]),
        ({"records": {"pair.json": {"identifier": DOI}}}, [False, False]),
        ({"records": {"pair.json#2": {"identifier": DOI}}}, [False, True]),
    ],
)
def test_a_supplied_identifier_goes_to_one_record_only(given, ids, tmp_path):
    (tmp_path / "pair.json").write_text(json.dumps([RAID, patched(RAID, {"/identifier": GONE})]), "utf-8")
    results = rdmgraph.convert(tmp_path / "pair.json", "dmp", supplement=[supplement(), given])
    assert [each.document["dmp"]["dmp_id"]["identifier"] == DOI for each in results] == ids
    assert ("shared/one-identifier-for-all" in rules(results, "warning")) == (not any(ids))


@pytest.mark.parametrize(
    "spelling",
    ["doi:10.5555/MOSS.Survey", "http://dx.doi.org/10.5555/moss.survey", "https://doi.org/10.5555%2Fmoss.survey"],
)
def test_spellings_of_a_doi_are_one_dataset_in_a_merge(spelling):
    other = patched(PLAN, {"/dmp/dataset/0/dataset_id/identifier": spelling})
    assert len(plan_of([PLAN, other], merge=True)["dataset"]) == 2


@pytest.mark.parametrize("reverse", [False, True])
def test_merged_inputs_do_not_add_up_their_licences(reverse):
    address = "https://creativecommons.org/licenses/by-nc-nd/4.0/"
    other = patched(PLAN, {"/dmp/dataset/0/distribution/0/license/0/license_ref": address})
    (result,) = rdmgraph.convert([other, PLAN] if reverse else [PLAN, other], "dmp", merge=True)
    (licence,) = result.document["dmp"]["dataset"][0]["distribution"][0]["license"]
    assert (licence["license_ref"] == address) == reverse
    assert any("by-nc-nd" in each.message and "/by/" in each.message for each in result.findings)


def test_a_funder_known_only_by_name_keeps_its_funding():
    source = patched(CRATE, {"/@graph/1/funder": {"@id": "#fund"}, "/@graph/7/@id": "#fund"})
    (result,) = rdmgraph.convert(source, "dmp", supplement=supplement())
    (funding,) = result.document["dmp"]["project"][0]["funding"]
    assert funding["funder_id"] == {"identifier": "Example Research Fund", "type": "other"}
    assert "dmp/name-as-identifier" in rules(result, "derived")


@pytest.mark.parametrize("status", ["granted", "planned", "applied", "rejected"])
def test_only_granted_funding_is_an_award(status):
    funding = "/dmp/project/0/funding/0"
    source = patched(PLAN, {f"{funding}/funding_status": status, f"{funding}/funder_name": "Example Research Fund"})
    raid, project, crate = (
        rdmgraph.convert(source, target, supplement=supplement()).document for target in ("raid", "dasch", "ldac")
    )
    awards = ["0examp280" in text_of(raid), "515151" in text_of(project), "funding" in root_of(crate)]
    assert awards == [status == "granted"] * 3
