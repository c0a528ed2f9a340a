"""What a loss covers, and what it says. All records are invented."""

import pytest
from support import GONE, ROOT, covers, example, leaves, patched
from support.losses import DATASET, ORCID, ROR, converted, losses, lost_under, real_losses, rules_beneath

import rdmgraph
from rdmgraph.provenance.findings import Gap


@pytest.mark.parametrize(
    ("name", "target", "pointer"),
    [
        ("dasch-project.json", "raid", "/project/url/type"),
        ("plan.json", "raid", "/dmp/contact/contact_id/type"),
        ("opencdmp-plan.json", "dmp", "/references/0/reference/id"),
        ("collection/ro-crate-metadata.json", "dmp", "/@graph/0"),
    ],
)
def test_each_format_has_its_bookkeeping_set_apart(name, target, pointer):
    assert losses(example(name), target)[pointer].rule == "bookkeeping"


def test_only_keys_that_hold_a_dasch_file_together_are_bookkeeping():
    record = {"$schema": "../schema.json"} | example("dasch-project.json")
    set_apart = [each for each in losses(record, "raid").values() if each.rule == "bookkeeping"]
    covered = [at for at, _ in leaves(record) if any(covers(each, at) for each in set_apart)]
    keys = {at.rstrip("0123456789/").rpartition("/")[2] for at in covered}
    assert {"$schema", "type"} <= keys <= {"$schema", "__id", "__type", "type", "datasets", "grants"}


@pytest.mark.parametrize(
    ("key", "value", "rule"),
    [
        ("@id", "#ann", None),
        ("@id", "https://example.org/people/ann", "no-home"),
        ("@type", "Person", None),
        ("@type", "Wizard", "no-home"),
    ],
)
def test_an_id_or_type_with_a_meaning_is_a_real_loss(key, value, rule):
    creator = {"@type": "Person", "name": "Ann Other", "identifier": ORCID, key: value}
    result = converted(DATASET | {"creator": creator}, "raid")
    assert [each["id"] for each in result.document["contributor"]] == [ORCID]
    real = [each for each in result.findings if each.kind == "lost" and each.rule != "bookkeeping"]
    assert {each.pointer: each.rule for each in real}.get(f"/creator/{key}") == rule


def test_a_person_who_is_left_out_is_one_finding_with_its_gap():
    lost = losses(example("dasch-project.json"), "raid")
    assert rules_beneath(lost, "/persons/2") == {"/persons/2": "raid/contributor-needs-identifier"}
    assert lost["/persons/2"].gaps == (Gap("agent.id", "Noé Exemple", "person"),)


def test_one_person_does_not_give_a_work_or_a_fellow_their_reason():
    authors = [{"@type": "Person", "name": name} for name in ("Ann Other", "Bo Third")]
    authors[0]["affiliation"] = {"@type": "Organization", "name": "Example College"}
    lost = losses(DATASET | {"creator": authors}, "raid")
    names = {at: each.gaps[0].name for at, each in lost.items() if at.startswith("/creator") and each.gaps}
    assert names == {
        "/creator/0/name": "Ann Other",
        "/creator/0/affiliation": "Example College",
        "/creator/1": "Bo Third",
    }


def test_a_reference_keeps_its_meaning_where_the_thing_is_written():
    creator = {"@type": "Organization", "@id": ROR, "name": "Example University"}
    lost = losses(DATASET | {"creator": creator, "sdPublisher": {"@id": ROR}}, "dmp")
    assert lost["/sdPublisher"].message.startswith("The dmp output has “Example University”, but not as this dataset's")


def test_a_label_that_repeats_its_address_is_not_lost():
    def label_is_lost(label):
        record = patched(example("dasch-project.json"), {"/project/secondaryURL/text": label})
        return "/project/secondaryURL/text" in losses(record, "raid")

    assert [label_is_lost(each) for each in ("ferries.example.org", "The ferries")] == [False, True]


def test_a_title_that_stands_twice_is_carried_once():
    plan = example("plan.json")
    same = patched(plan, {"/dmp/title": plan["dmp"]["project"][0]["title"]})
    assert "/dmp/title" not in losses(same, "raid")
    assert converted(same, "raid").values_carried == converted(plan, "raid").values_carried + 1


def test_only_a_field_that_the_target_lacks_is_said_to_have_no_place():
    lost = losses(patched(example("plan.json"), {"/dmp/description": GONE}), "raid")
    assert lost["/dmp/title"].message.startswith("The raid output does not carry this plan's title, “Data management")
    assert lost["/dmp/ethical_issues_exist"].message.startswith(
        "The raid output has no place for this plan's answer on ethical issues, “"
    )


def test_a_producer_a_format_and_a_second_description_are_carried():
    download = {"@type": "DataDownload", "contentUrl": "https://example.org/a.csv"}
    record = DATASET | {
        "description": ["Tides.", "Also the winds."],
        "producer": {"@type": "Organization", "@id": ROR, "name": "Example University"},
        "distribution": download | {"http://purl.org/dc/terms/format": "text/csv"},
    }
    plan = converted(record, "dmp").document["dmp"]
    assert [each["role"] for each in plan["contributor"] if each["name"] == "Example University"] == [["Producer"]]
    assert plan["dataset"][0]["description"] == "Tides.\nAlso the winds."
    assert plan["dataset"][0]["distribution"][0]["format"] == ["text/csv"]
    dasch = converted(record, "dasch").document
    assert dasch["project"]["description"] == {"en": "Tides."}
    assert dasch["datasets"][0]["abstracts"] == [{"en": "Also the winds."}]


def test_a_key_of_one_record_is_asked_for_in_its_own_table():
    result = converted(DATASET | {"datePublished": "some day"}, "rocrate")
    (fix,) = [each.fix for each in result.findings if Gap("record.date_published") in each.gaps]
    assert "[records" in fix and "[defaults]" not in fix and "record.date_published" not in fix


def test_a_funder_in_the_funding_is_not_lost():
    lost = losses(ROOT / "tests/cases/dasch-dmp/funder-of-project-and-grant/input.json", "dmp")
    assert "/organizations/0/name" in lost
    assert not any(covers(each, at) for each in lost.values() for at in ("/project/funders/0", "/grants/0/funders/0"))


def test_someone_left_out_takes_their_affiliation_and_unmatched_roles_along():
    patch = {"/persons/2/affiliation": ["organization-2"], "/datasets/0/attributions/2/roles": ["Creator"]}
    record, rule = patched(example("dasch-project.json"), patch), "raid/contributor-needs-identifier"
    for pointer in ("/persons/2", "/datasets/0/attributions/2"):
        assert lost_under(record, "raid", pointer) == [(pointer, rule)]


@pytest.mark.parametrize(("second", "lost"), [("a-2", ["/dmp/contributor/0/contributor_id"]), ("a-1", [])])
def test_a_contributor_who_is_also_the_contact_is_not_called_lost(second, lost):
    def person(key, identifier):
        return {"name": "Ada Twice", key: {"identifier": f"https://example.org/{identifier}", "type": "url"}}

    contact = person("contact_id", "a-1") | {"mbox": "ada@example.org"}
    record = patched(
        example("plan.json"), {"/dmp/contact": contact, "/dmp/contributor": [person("contributor_id", second)]}
    )
    assert list(real_losses(record, "dasch", "/dmp/contributor")) == lost


def test_a_plans_funder_is_lost_for_lack_of_a_ror_and_is_asked_for_one():
    funding = {"funder_id": {"identifier": "501100099991", "type": "fundref"}, "funder_name": "Owl Fund"}
    record = patched(example("plan.json"), {"/dmp/project/0/funding": [funding]})
    assert {rule for _, rule in lost_under(record, "raid", "/dmp/project/0/funding")} == {"raid/organisation-needs-ror"}
    assert 'name = "Owl Fund"' in rdmgraph.gaps(record, "raid")
