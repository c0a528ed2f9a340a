"""Which ids, names, paths and times count as carried, and why whole things are lost. All records are invented."""

import json

import pytest
from support import GONE, example, patched
from support.losses import DATASET, ORCID, ROR, converted, losses, lost_under, real_losses
from support.ror_dumps import ror_id

import rdmgraph
from rdmgraph.provenance.field_words import owned_field


def crate(*others, **root):
    descriptor = {"@id": "ro-crate-metadata.json", "@type": "CreativeWork", "about": {"@id": "./"}}
    root = {"@id": "./", "@type": "Dataset", "name": "Tide tables", "description": "Tides."} | root
    return {"@context": "https://w3id.org/ro/crate/1.2/context", "@graph": [descriptor, root, *others]}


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


def test_a_stated_orcid_comes_before_one_that_is_the_id():
    other = "https://orcid.org/0000-0000-0000-0060"
    record = json.loads(json.dumps(example("dasch-project.json")).replace("person-1", other))
    assert converted(record, "raid").document["contributor"][0]["id"] == ORCID
    assert "/persons/0/__id" in real_losses(record, "raid", "/persons/0")


def test_the_name_of_one_file_does_not_carry_the_path_of_its_namesake():
    files = [
        {"@id": f"{folder}/a.csv", "@type": "File", "name": name}
        for folder, name in (("x", "x/a.csv"), ("y", "Second"))
    ]
    record = crate(*files, hasPart=[{"@id": each["@id"]} for each in files])
    assert [at for at in real_losses(record, "dmp", "/@graph") if at.endswith("@id")] == ["/@graph/3/@id"]


def test_another_time_on_that_day_does_not_hide_the_cut(monkeypatch):
    record = DATASET | {"datePublished": "2020-05-05T08:30:00Z"}
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1588672800")  # 10:00 on that day, which dates the plan
    assert losses(record, "dmp")["/datePublished"].rule == "time-of-day"
