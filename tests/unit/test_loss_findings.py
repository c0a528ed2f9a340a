"""What a loss covers, and what it says. All records are invented."""

import json

import pytest
from support import DEFAULTS, GONE, ROOT, covers, example, leaves, patched
from support.ror_dumps import ror_id

import rdmgraph
from rdmgraph.provenance.field_words import owned_field
from rdmgraph.provenance.findings import Gap

ORCID, ROR = "https://orcid.org/0000-0002-1825-0097", "https://ror.org/0examp183"
DATASET = {"@context": "https://schema.org/", "@type": "Dataset", "name": "Tide tables", "description": "Tides."}


def converted(record, target):
    (result,) = rdmgraph.convert(record, target, supplement=DEFAULTS, draft=True)
    return result


def losses(record, target):
    return {each.pointer: each for each in converted(record, target).findings if each.kind == "lost"}


def rules_beneath(lost, pointer):
    return {at: each.rule for at, each in lost.items() if f"{at}/".startswith(f"{pointer}/")}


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


def lost_under(record, target, pointer):
    (result,) = rdmgraph.convert(record, target, draft=True)
    return [(e.pointer, e.rule) for e in result.findings if e.kind == "lost" and e.pointer.startswith(pointer)]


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


def crate(*others, **root):
    descriptor = {"@id": "ro-crate-metadata.json", "@type": "CreativeWork", "about": {"@id": "./"}}
    root = {"@id": "./", "@type": "Dataset", "name": "Tide tables", "description": "Tides."} | root
    return {"@context": "https://w3id.org/ro/crate/1.2/context", "@graph": [descriptor, root, *others]}


def real_losses(record, target, pointer):
    lost = losses(record, target)
    return {at: lost[at] for at, rule in rules_beneath(lost, pointer).items() if rule != "bookkeeping"}


@pytest.mark.parametrize("target", ["dmp", "dasch"])
def test_all_that_names_a_written_licence_is_carried(target):
    address = "http://spdx.org/licenses/CC0-1.0"
    licence = {"@id": address, "@type": "CreativeWork", "identifier": "CC0-1.0", "description": "No rights kept."}
    licence |= {"url": "https://creativecommons.org/publicdomain/zero/1.0/", "sameAs": "https://example.org/zero"}
    lost = real_losses(crate(licence, license={"@id": address}, datePublished="2022-12-01"), target, "/@graph/2")
    assert list(lost) == ["/@graph/2/description", "/@graph/2/sameAs"]
    assert "this licence's description" in lost["/@graph/2/description"].message


def test_the_usual_name_of_a_written_language_is_carried():
    language = {"@id": "#ger", "@type": "Language", "name": "German", "alternateName": ["deu", "Hochdeutsch"]}
    lost = real_losses(crate(language, inLanguage={"@id": "#ger"}), "dmp", "/@graph/2")
    assert list(lost) == ["/@graph/2/alternateName/1"]


def test_a_descriptor_loses_only_its_own_fields():
    record = patched(crate(), {"/@graph/0/version": "7"})
    (lost,) = real_losses(record, "raid", "/@graph/0").values()
    assert lost.pointer == "/@graph/0/version" and "this metadata file's version" in lost.message


@pytest.mark.parametrize(("name", "lost"), [("The tides", ["/@graph/2/@id"]), ("high tide.csv", [])])
def test_a_files_path_is_written_or_lost(name, lost):
    file = {"@id": "data/high%20tide.csv", "@type": "File", "name": name}
    assert list(real_losses(crate(file, hasPart={"@id": file["@id"]}), "dmp", "/@graph/2")) == lost


def test_a_file_of_a_group_is_one_loss_that_says_so():
    files = [{"@id": f"{n}.csv", "@type": "File", "encodingFormat": "text/csv", "contentSize": "5"} for n in range(21)]
    lost = real_losses(crate(*files, hasPart=[{"@id": each["@id"]} for each in files]), "dmp", "/@graph/9")
    assert {at: each.rule for at, each in lost.items()} == {"/@graph/9": "dmp/file-in-group"}


@pytest.mark.parametrize(("key", "value"), [("id", "https://example.org/people/ann"), ("type", "Wizard")])
def test_an_id_or_type_under_another_name_is_checked_too(key, value):
    creator = {"type": "Person", "name": "Ann Other", "identifier": ORCID, key: value}
    assert losses(DATASET | {"creator": creator}, "raid")[f"/creator/{key}"].rule == "no-home"


def test_an_orcid_or_ror_as_a_dasch_id_is_used():
    record = patched(example("dasch-project.json"), {"/organizations/1/authorityRefs": GONE})
    other, ror = "https://orcid.org/0000-0000-0000-0060", ror_id(1)
    record = json.loads(json.dumps(record).replace("person-3", other).replace("organization-2", ror))
    raid = converted(record, "raid").document
    assert other in [each["id"] for each in raid["contributor"]] and ror in [e["id"] for e in raid["organisation"]]
    assert rdmgraph.convert(record, "dasch").document == record


def test_a_persistent_id_is_never_bookkeeping():
    record = patched(example("dasch-project.json"), {"/project/__id": "https://doi.org/10.5555/ferries"})
    assert losses(record, "raid")["/project/__id"].rule == "no-home"


@pytest.mark.parametrize(
    ("target", "rules"), [("raid", ["shared/not-awarded"]), ("dasch", ["shared/not-awarded"]), ("dmp", [])]
)
def test_rejected_funding_is_one_loss_with_its_reason(target, rules):
    record = patched(example("plan.json"), {"/dmp/project/0/funding/0/funding_status": "rejected"})
    assert [rule for _, rule in lost_under(record, target, "/dmp/project/0/funding/0")] == rules


def test_reused_data_is_one_loss():
    reused = {"title": "Old tides", "description": "Theirs.", "is_reused": True, "audience": "All"}
    plan = example("plan.json")
    pointer = f"/dmp/dataset/{len(plan['dmp']['dataset'])}"
    assert lost_under(patched(plan, {pointer: reused}), "dasch", pointer) == [(pointer, "shared/reused")]


def test_a_loss_does_not_climb_to_a_thing_that_is_written():
    record = patched(example("plan.json"), {"/dmp/dataset/0/distribution": [{"available_until": "some years"}]})
    pointer = "/dmp/dataset/0/distribution/0/available_until"
    assert lost_under(record, "dmp", "/dmp/dataset/0/distribution") == [(pointer, "read/not-a-date")]


@pytest.mark.parametrize(
    ("moment", "target", "is_cut"),
    [
        ("2020-05-05T10:30:00+02:00", "dmp", True),
        ("2020-05-05T00:00:00Z", "dmp", False),
        ("2020-05-05T10:30:00Z", "rocrate", False),
    ],
)
def test_a_time_that_is_cut_off_is_reported(moment, target, is_cut):
    lost = real_losses(DATASET | {"datePublished": moment}, target, "/datePublished")
    assert [each.rule for each in lost.values()] == ["time-of-day"] * is_cut


def test_keywords_are_lost_for_lack_of_a_subject_and_the_fix_works():
    record = DATASET | {"keywords": ["tides", "winds"]}
    assert lost_under(record, "raid", "/keywords") == [("/keywords", "raid/keywords-need-subject")]
    assert 'discipline = ""' in rdmgraph.gaps(record, "raid")
    supplement = {"defaults": {"discipline": "Oceanography"}, "subjects": {"Oceanography": "3708"}}
    (subject,) = rdmgraph.convert(record, "raid", supplement=supplement, draft=True).document["subject"]
    assert [each["text"] for each in subject["keyword"]] == ["tides", "winds"]


def test_a_source_that_is_stated_twice_is_carried():
    source = {"@id": "https://doi.org/10.5555/old-tides"}
    record = DATASET | {"isBasedOn": source, "http://www.w3.org/ns/prov#wasDerivedFrom": source}
    assert [at for at in real_losses(record, "dmp", "") if "Derived" in at or "Based" in at] == []


def test_a_loss_admits_a_value_that_the_output_has_for_another_field():
    record = DATASET | {"url": "https://tides.example.org", "award": ["http://tides.example.org/", "First prize"]}
    assert losses(record, "raid")["/award"].message.endswith("has “http://tides.example.org/” for another field.")


@pytest.mark.parametrize(
    ("thing", "key", "words"),
    [
        ("contact", "contact_id", "this contact's id"),
        ("dataset", "prov:wasGeneratedBy", "this dataset's “prov:wasGeneratedBy”"),
        ("", "name", "the record's name"),
        ("", "", "this entry"),
    ],
)
def test_a_field_is_named_in_words_that_read(thing, key, words):
    assert owned_field(thing, key) == words


@pytest.mark.parametrize(("scheme", "lost"), [("pdb", ["/identifier/propertyID"]), ("doi", [])])
def test_a_scheme_that_the_value_does_not_show_is_lost(scheme, lost):
    identifier = {"@type": "PropertyValue", "value": "https://doi.org/10.5555/tides"}
    identifier["propertyID"] = f"https://registry.identifiers.org/registry/{scheme}"
    assert list(real_losses(DATASET | {"identifier": identifier}, "dasch", "/identifier")) == lost


def test_the_value_that_was_chosen_instead_is_named():
    assert (
        "and “This invented project" in losses(example("dasch-project.json"), "dmp")["/project/description/de"].message
    )


def test_a_time_that_a_reader_cut_off_is_told_once():
    plan = patched(example("plan.json"), {"/dmp/project/0/end": "2030-04-18T17:30:00"})
    assert [each.kind for each in converted(plan, "dmp").findings if each.pointer == "/dmp/project/0/end"] == ["repair"]


@pytest.mark.parametrize(("name", "lost"), [("Funder", []), ("Main funder", ["/funder/roleName"])])
def test_a_role_that_only_repeats_its_link_is_carried(name, lost):
    role = {"@type": "Role", "roleName": name, "funder": {"@type": "Organization", "@id": ROR, "name": "Owl Fund"}}
    assert list(real_losses(DATASET | {"funder": role}, "dmp", "/funder/roleName")) == lost


def test_the_classification_of_a_written_subject_is_carried():
    home = "https://linked.data.gov.au/def/anzsrc-for/2020"
    subject = {"@type": "DefinedTerm", "@id": f"{home}/3708", "inDefinedTermSet": home}
    assert real_losses(DATASET | {"about": subject}, "raid", "/about") == {}
    assert real_losses(DATASET | {"about": subject | {"inDefinedTermSet": "https://example.org/"}}, "raid", "/about")
