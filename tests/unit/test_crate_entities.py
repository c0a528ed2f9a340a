"""What a curator finds in a crate that is made from another format, and what comes back from it. All is invented."""

import json
from functools import cache

import pytest
from support import GONE, SUPPLEMENT, entities, example, leaves, listed, patched, root_of

import rdmgraph

PROJECT, PLAN, RAID = (example(name) for name in ("dasch-project.json", "plan.json", "raid.json"))
ROLES = "https://vocabulary.raid.org/organisation.role.schema/"
OBJECTS = "https://vocabulary.raid.org/relatedObject."
STRANGER, FUNDER = "https://orcid.org/0000-0000-0000-0036", "https://ror.org/000000195"


def convert(record, target="rocrate"):
    (result,) = rdmgraph.convert(record, target, supplement=SUPPLEMENT)
    assert result.status == "written", result.findings[0]
    return result


def linked(crate, entity, key):
    return [entities(crate)[each["@id"]] for each in listed(entity.get(key, []))]


def lost(result):
    return {each.pointer: each.rule for each in result.findings if each.kind == "lost"}


def link(label):
    return {"__type": "URL", "type": "URL", "url": f"https://example.org/{label}", "text": label}


@cache
def full_raid():
    own = {
        "uuid": "00000000-0000-4000-8000-000000000001",
        "status": "AWAITING_AUTHENTICATION",
        "email": "nm@example.org",
    }
    stranger = RAID["contributor"][0] | own | {"id": STRANGER, "leader": False, "contact": False}
    role = RAID["organisation"][0]["role"][0] | {"id": ROLES + "186"}
    article = {
        "id": "https://doi.org/10.5555/tides",
        "schemaUri": "https://doi.org/",
        "type": {"id": OBJECTS + "type.schema/250", "schemaUri": OBJECTS + "type.schema/329"},
        "category": [{"id": OBJECTS + "category.id/190", "schemaUri": OBJECTS + "category.schemaUri/386"}],
    }
    subject = {
        "id": "https://linked.data.gov.au/def/anzsrc-for/2020/4704",
        "schemaUri": "https://vocabs.ardc.edu.au/viewById/316",
        "keyword": [{"text": "tides"}],
    }
    funder = {"id": FUNDER, "schemaUri": "https://ror.org/", "role": [role]}
    patch = {"/contributor": [RAID["contributor"][0], stranger], "/organisation": [RAID["organisation"][0], funder]}
    record = patched(RAID, patch | {"/relatedObject": [article], "/subject": [subject]})
    return record, convert(record)


@pytest.mark.parametrize("target", ["rocrate", "ldac"])
@pytest.mark.parametrize("name", ["dasch-project.json", "plan.json", "raid.json", "opencdmp-plan.json"])
def test_each_entity_has_one_name_a_type_of_schema_org_and_some_content(name, target):
    crate = convert(example(name), target).document
    for entity in crate["@graph"][1:]:
        assert entity.get("name"), entity
        assert any(":" not in each for each in listed(entity["@type"])), entity
        assert not entity["@id"].startswith("#unnamed") or len(entity) > 3, entity
    links = {value for pointer, value in leaves(crate["@graph"][1:]) if pointer.endswith("/@id")}
    assert links - set(entities(crate)) <= {"http://schema.org/Dataset"}
    assert entities(convert(crate, target).document) == entities(crate)


def test_the_services_own_fields_are_left_out_and_reported():
    _, result = full_raid()
    written = json.dumps(result.document)
    assert STRANGER in written and RAID["identifier"]["id"] in written
    for mark in ("00000000-0000-4000", "AUTHENTICAT", "nm@example.org", "20000042", "Epoch"):
        assert mark not in written
    pointers = [f"/contributor/1/{key}" for key in ("uuid", "status", "email")] + ["/identifier/owner"]
    assert {lost(result)[each] for each in pointers} == {"rocrate/service-field"}
    # The supplement's address is the user's own word.
    assert linked(result.document, root_of(result.document), "accountablePerson")[0]["email"] == "jc@example.org"


def test_a_raid_comes_back_but_for_the_services_own_fields():
    record, result = full_raid()
    back = rdmgraph.convert(result.document, "raid").document
    own = ("/identifier/", "/metadata/", "/uuid", "/status", "/email", "/alternateIdentifier/")
    given, returned = (
        {leaf for leaf in leaves(each) if not any(key in leaf[0] for key in own)} for each in (record, back)
    )
    assert given <= returned
    assert {RAID["identifier"]["id"], RAID["alternateIdentifier"][0]["id"]} <= {
        each["id"] for each in back["alternateIdentifier"]
    }


def test_the_root_of_a_raids_crate_has_its_keywords_outputs_subjects_and_funders():
    crate = full_raid()[1].document
    root = root_of(crate)
    assert "tides" in json.dumps(root["keywords"]) and "Linguistics" in json.dumps(
        linked(crate, root, "about")[0]["name"]
    )
    (article,) = linked(crate, root, "citation")
    assert article["@id"] == "https://doi.org/10.5555/tides" and "ScholarlyArticle" in article["@type"]
    assert root["funder"] == {"@id": FUNDER} and root["funder"] not in root["contributor"]
    assert {"@id": RAID["organisation"][0]["id"]} in root["contributor"]


def test_the_project_keeps_its_identifier_and_is_no_funder():
    crate = convert(patched(RAID, {"/organisation": GONE})).document
    root = root_of(crate)
    (project,) = linked(crate, root, "producer")
    assert RAID["identifier"]["id"] in [each["value"] for each in linked(crate, project, "identifier")]
    assert not {"identifier", "funder"} & set(root)


def test_an_embargo_on_the_record_is_not_called_one_on_the_data():
    access = {"type": {"id": "Embargoed access"}, "embargoExpiry": "2026-12-01", "statement": {"text": "Under review"}}
    crate = convert(patched(RAID, {"/access": access})).document
    assert root_of(crate)["conditionsOfAccess"] == "embargoed"
    assert linked(crate, root_of(crate), "license")[0]["name"] == "No licence: the record is withheld"


def test_a_caption_is_reported_and_is_no_name_in_another_format():
    result = full_raid()[1]
    assert entities(result.document)[STRANGER]["name"] == "Person with ORCID 0000-0000-0000-0036"
    assert "rocrate/caption" in {each.rule for each in result.findings if each.kind == "derived"}
    assert "with ORCID" not in json.dumps(rdmgraph.convert(result.document, "dmp", draft=True).document)
    edited = json.loads(json.dumps(result.document).replace('"Person with ORCID 0000-0000-0000-0036"', '"Noa Muster"'))
    assert "Noa Muster" in json.dumps(rdmgraph.convert(edited, "dmp", draft=True).document)


def test_someone_who_is_named_once_and_identified_twice_has_that_name_alone():
    crate = convert(example("opencdmp-plan.json")).document
    assert entities(crate)["https://orcid.org/0000-0000-0000-0028"]["name"] == "Mara Example"


def test_pages_and_periods_of_a_dasch_project_have_terms_of_schema_org():
    years = dict.fromkeys(("en", "de", "fr"), "1700-1850")
    patch = {"/datasets/0/additional": [link("manual")], "/datasets/0/abstracts/1": link("about")}
    record = patched(PROJECT, patch | {"/project/temporalCoverage": [years, {"de": "Barock", "en": "Baroque"}]})
    crate = convert(record).document
    root = root_of(crate)
    assert root["temporalCoverage"] == ["1700/1850", "Baroque"]
    assert PROJECT["project"]["secondaryURL"]["url"] in root["url"]
    (dataset,) = linked(crate, root, "hasPart")
    assert {"manual", "about"} <= {each["name"] for each in linked(crate, dataset, "subjectOf")}
    assert dataset["additionalType"] == PROJECT["datasets"][0]["typeOfData"]
    back = rdmgraph.convert(crate, "dasch", draft=True).document
    assert len(back["project"]["temporalCoverage"]) == 2
    assert len(back["datasets"][0]["urls"]) == len(PROJECT["datasets"][0]["urls"])


def test_a_text_that_two_fields_held_is_written_once():
    name, description = PROJECT["project"]["name"], "Songs of ferries."
    patch = {"/project/alternativeNames": [{"en": name}], "/project/teaserText": description}
    result = convert(patched(PROJECT, patch | {"/project/description": {"en": description}}))
    root = root_of(result.document)
    (project,) = linked(result.document, root, "producer")
    assert root["description"] == description
    assert not {"alternateName", "disambiguatingDescription"} & {*root, *project}
    assert [each for each in lost(result) if "teaser" in each or "alternativeNames" in each] == []


def test_a_distribution_has_its_size_and_its_dataset_a_catalogue():
    crate = convert(PLAN).document
    dataset = linked(crate, root_of(crate), "hasPart")[0]
    assert linked(crate, dataset, "distribution")[0]["contentSize"] == "120000"
    assert linked(crate, dataset, "includedInDataCatalog")[0]["name"] == "Example Data Archive"
    (contact,) = linked(crate, root_of(crate), "accountablePerson")
    assert linked(crate, contact, "contactPoint")[0]["email"] == PLAN["dmp"]["contact"]["mbox"]


def test_extensions_have_a_value_or_no_entity_and_come_back():
    filled = {"one": ["teachers"], "two": ["pupils", "parents"], "count": 3, "open": False, "note": "7"}
    nested = {"twice": ["a", "a"], "who": {"age": [8, 12]}}
    empty = {"object": {}, "list": [], "nothing": None, "hollow": {"inner": [""]}}
    crate = convert(
        patched(PLAN, {f"/dmp/dataset/0/x_{key}": each for key, each in (filled | nested | empty).items()})
    ).document
    dataset = linked(crate, root_of(crate), "hasPart")[0]
    values = {each["name"][2:]: each["value"] for each in linked(crate, dataset, "additionalProperty")}
    assert values == filled | {"one": "teachers"} | {key: json.dumps(each) for key, each in nested.items()}
    assert "rg:json" not in json.dumps(crate)
    back = rdmgraph.convert(crate, "dmp").document["dmp"]["dataset"][0]
    assert {key[2:]: each for key, each in back.items() if key.startswith("x_")} == filled | nested


def test_an_entry_that_names_nobody_gets_no_entity():
    record = patched(
        RAID, {"/contributor/1": {"email": "guest@example.org", "position": RAID["contributor"][0]["position"]}}
    )
    result = convert(record)
    people = [each["@id"] for each in result.document["@graph"] if each["@type"] == "Person"]
    assert people == [RAID["contributor"][0]["id"]] and "guest@" not in json.dumps(result.document)
    assert any(each.startswith("/contributor/1") for each in lost(result))
