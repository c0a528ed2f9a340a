"""A default fills silence. Only the user's word on one record stands in for a value that the target cannot use."""

import json
import tomllib

import pytest
from people_records import (
    CRATE,
    NOA,
    NOA_ORCID,
    PLAN,
    PROJECT,
    RAID,
    STEWARD,
    STEWARD_ORCID,
    crate_with,
    plan_with,
    project_with,
    supplement,
    text_of,
)
from support import GONE, patched, root_of, rules
from support.opencdmp_plans import description, plan, reference

import rdmgraph

BY_NC = "https://creativecommons.org/licenses/by-nc/4.0/"
LED_WITHOUT_ORCID = {"dasch": project_with("Project leader", orcid=None), "dmp": plan_with("ProjectLeader", orcid=None)}
PICKED = reference("projects", "Tidal Words", "p-1", startDate="spring 2015")
# The source, the target, the key, and what the record gives for it.
UNUSABLE = {
    "start of a project": (
        patched(PROJECT, {"/project/startDate": "spring 2015"}),
        "raid",
        "start_date",
        "spring 2015",
    ),
    "start in a plan": (patched(PLAN, {"/dmp/project/0/start": "spring 2015"}), "dasch", "start_date", "spring 2015"),
    "start of a RAiD": (patched(RAID, {"/date": {"startDate": "spring 2015"}}), "raid", "start_date", "spring 2015"),
    "start of a crate": (patched(CRATE, {"/@graph/1/startDate": "spring 2015"}), "raid", "start_date", "spring 2015"),
    "start in OpenCDMP": (plan(blueprint={"raid.date.startDate": "spring 2015"}), "raid", "start_date", "spring 2015"),
    "start of a picked project": (plan(references=[{"reference": PICKED}]), "raid", "start_date", "spring 2015"),
    "date in OpenCDMP": (
        plan(
            description({"rda.dataset.issued": "soon", "rda.dataset.distribution.data_access": "closed"}),
            description="On tides.",
        ),
        "rocrate",
        "date_published",
        "soon",
    ),
    "date of a crate": (patched(CRATE, {"/@graph/1/datePublished": "soon"}), "rocrate", "date_published", "soon"),
    "date in a plan": (
        patched(
            PLAN,
            {"/dmp/dataset/1": GONE, "/dmp/dataset/0/issued": "soon", "/dmp/dataset/0/distribution/0/issued": GONE},
        ),
        "ldac",
        "date_published",
        "soon",
    ),
}


def saved(folder, name, record):
    (folder / name).write_text(json.dumps(record), "utf-8")
    return folder / name


def messages(result, kind):
    return [each.message for each in result.findings if each.kind == kind]


def leaders(raid):
    return [each["id"] for each in raid["contributor"] if each.get("leader")]


@pytest.mark.parametrize(
    "source",
    [project_with("Project leader"), plan_with("ProjectLeader"), project_with("Project leader (speaker)")],
    ids=["dasch", "dmp", "also a participant"],
)
def test_nothing_replaces_a_usable_leader(source):
    (result,) = rdmgraph.convert(source, "raid", supplement=supplement(), settings={"leader": STEWARD})
    assert leaders(result.document) == [NOA_ORCID]


@pytest.mark.parametrize("name", LED_WITHOUT_ORCID)
def test_a_leader_without_orcid_is_named_in_the_refusal_and_no_default_stands_in(name, tmp_path):
    path = saved(tmp_path, "led.json", LED_WITHOUT_ORCID[name])
    (alone,) = rdmgraph.convert(path, "raid", supplement=supplement())
    in_batch, _ = rdmgraph.convert([path, RAID], "raid", supplement=supplement(), settings={"leader": STEWARD})
    for result in (alone, in_batch):
        (message,) = messages(result, "violation")
        assert message.startswith(f"“{NOA}” leads this project and has no ORCID")


@pytest.mark.parametrize("name", LED_WITHOUT_ORCID)
def test_the_users_word_on_the_record_stands_in_with_a_warning_that_names_both(name, tmp_path):
    path = saved(tmp_path, "led.json", LED_WITHOUT_ORCID[name])
    (by_flag,) = rdmgraph.convert(path, "raid", supplement=supplement(), settings={"leader": STEWARD})
    table = {"records": {"led.json": {"leader": STEWARD}}}
    by_table, _ = rdmgraph.convert([path, RAID], "raid", supplement=supplement() | table)
    for result in (by_flag, by_table):
        assert leaders(result.document) == [STEWARD_ORCID]
        assert any(NOA in each and STEWARD in each for each in messages(result, "warning"))


def test_a_default_contact_stands_in_with_the_same_warning():
    source = project_with("Editor", orcid=None, **{"/project/contactPoint": "noa"})
    (result,) = rdmgraph.convert(source, "raid", supplement=supplement())
    assert [each["id"] for each in result.document["contributor"] if each.get("contact")] == [STEWARD_ORCID]
    assert STEWARD_ORCID not in leaders(result.document)
    assert any(NOA in each and STEWARD in each for each in messages(result, "warning"))


@pytest.mark.parametrize("name", UNUSABLE)
def test_a_date_that_cannot_be_used_is_not_silence(name, tmp_path):
    record, target, key, stated = UNUSABLE[name]
    path, given = saved(tmp_path, "dated.json", record), supplement()
    (refused,) = rdmgraph.convert(path, target, supplement=given)
    assert any(stated in each for each in messages(refused, "violation"))

    asked = tomllib.loads(rdmgraph.gaps(path, target, supplement=given))
    assert asked["records"] == {"dated.json": {key: ""}}
    asked["records"]["dated.json"][key] = "2015-04-01"
    (result,) = rdmgraph.convert(path, target, supplement=asked)
    assert result.status == "written" and "2015-04-01" in text_of(result.document)
    assert any(stated in each and "2015-04-01" in each for each in messages(result, "warning"))


@pytest.mark.parametrize(
    "source",
    [
        patched(PLAN, {"/dmp/dataset/1": GONE, "/dmp/dataset/0/issued": "2098-06-30"}),
        patched(PROJECT, {"/datasets/0/status": "In planning", "/datasets/0/datePublished": GONE, "/datasets/1": GONE}),
    ],
    ids=["dmp", "dasch"],
)
def test_a_default_date_is_never_that_of_planned_data(source):
    (result,) = rdmgraph.convert(source, "rocrate", supplement=supplement())
    dated = [each["@id"] for each in result.document["@graph"] if each.get("datePublished") == "2002-02-02"]
    assert dated == ["./"]
    assert "rocrate/dated-before-data" in rules(result, "warning")


def test_gaps_asks_for_a_person_where_an_organisation_leads(tmp_path):
    organisation = PROJECT["organizations"][0]["__id"]
    path = saved(tmp_path, "led.json", patched(PROJECT, {"/datasets/0/attributions/0/agent": organisation}))
    asked = tomllib.loads(rdmgraph.gaps(path, "raid", supplement=supplement()))
    assert asked["records"] == {"led.json": {"leader": ""}}
    asked["records"]["led.json"]["leader"] = STEWARD
    assert leaders(rdmgraph.convert(path, "raid", supplement=asked).document) == [STEWARD_ORCID]


@pytest.mark.parametrize("target", ["dmp", "dasch", "swissubase"])
def test_only_a_records_table_gives_an_address_to_terms_in_words(target, tmp_path):
    path = saved(tmp_path, "words.json", patched(CRATE, {"/@graph/1/license": "CC-BY-NC"}))
    (result,) = rdmgraph.convert(path, target, supplement=supplement(license=BY_NC), settings={"license": BY_NC})
    assert "CC-BY-NC" in text_of(result.document) and BY_NC not in text_of(result.document)
    (result,) = rdmgraph.convert(
        path, target, supplement=supplement() | {"records": {"words.json": {"license": BY_NC}}}
    )
    assert BY_NC in text_of(result.document)
    assert "shared/address-for-words" in rules(result, "warning")


@pytest.mark.parametrize("key", ["conditionsOfAccess", "usageInfo"])
@pytest.mark.parametrize("target", ["dmp", "dasch", "swissubase"])
@pytest.mark.parametrize(
    ("link", "words"), [("#terms", "Ask the elders"), ("#nowhere", "does not describe"), ("TERMS.txt", "See TERMS.txt")]
)
def test_terms_that_are_an_entity_are_words_and_keep_a_default_licence_out(link, words, target, key):
    terms = {"@id": "#terms", "@type": "CreativeWork", "name": "Ask the elders"}
    source = crate_with({"license": GONE, key: {"@id": link}}, more=[terms])
    (result,) = rdmgraph.convert(source, target, supplement=supplement(license=BY_NC), base="https://b.example/")
    assert words in text_of(result.document)
    assert BY_NC not in text_of(result.document) and "b.example" not in text_of(result.document)


def test_metadata_and_material_have_a_language_each():
    source = patched(PLAN, {"/dmp/language": GONE, "/dmp/dataset/0/language": GONE})
    given = supplement(metadata_language="fra", material_language="gsw")
    assert rdmgraph.convert(source, "dmp", supplement=given).document["dmp"]["language"] == "fra"
    assert root_of(rdmgraph.convert(source, "ldac", supplement=given).document)["inLanguage"]["@id"].endswith("/gsw")
    assert root_of(rdmgraph.convert(source, "ldac", supplement=supplement()).document)["inLanguage"]["@id"].endswith(
        "/eng"
    )


def test_a_default_that_agrees_with_the_record_is_not_reported_as_supplied():
    (result,) = rdmgraph.convert(PLAN, "raid", settings={"contact": "Josiah Carberry", "start_date": "2024-06-01"})
    assert result.status == "written"
    assert not {"shared/supplied", "shared/stands-in"} & {each.rule for each in result.findings}
