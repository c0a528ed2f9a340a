"""Where the values of other formats go in a DaSCH file. The records are invented."""

import json

import pytest
from support import GONE, ROOT, example, leaves, patched, rules

import rdmgraph

BASICS = {"shortcode": "0F01", "discipline": "Botany", "language": "eng", "start_date": "2020-01-01"}
RAID_CASE = ROOT / "tests/cases/raid-dasch/acknowledgements"
RAID = json.loads((RAID_CASE / "input.json").read_text("utf-8"))
PLAN = json.loads((ROOT / "tests/cases/dmp-dasch/kinds/input.json").read_text("utf-8"))


def written(source, **options):
    (result,) = rdmgraph.convert(source, "dasch", settings=BASICS, **options)
    assert result.status == "written", result.findings[0]
    assert rdmgraph.validate(result.document).conforms
    return result


def credits_of(document):
    names = {each["__id"]: each["name"] for each in document.get("organizations", ())}
    names |= {each["__id"]: " ".join(each["familyNames"]) for each in document.get("persons", ())}
    return [(names[each["agent"]], each["roles"]) for each in document["datasets"][0]["attributions"]]


def crate(*entities, **root):
    root = {"@id": "./", "@type": "Dataset", "name": "Tide Words", "description": "Words for tides.", **root}
    descriptor = {"@id": "ro-crate-metadata.json", "@type": "CreativeWork", "about": {"@id": "./"}}
    return {"@context": "https://w3id.org/ro/crate/1.2/context", "@graph": [descriptor, root, *entities]}


@pytest.mark.parametrize("outputs", [{}, {"/relatedObject": GONE}], ids=["with a dataset", "without"])
def test_a_raids_people_and_organisations_are_credited_in_their_roles(outputs):
    raid = patched(RAID, {"/contributor/1/position/0/endDate": "2018-06-30", **outputs})
    result = written(raid, supplement=RAID_CASE / "supplement.toml")
    assert credits_of(result.document) == [
        ("Carberry", ["Project leader", "Software"]),
        ("Muster", ["Co-investigator (2015\N{EN DASH}2018)"]),
        ("Example College", ["Lead Research Organisation"]),
    ]
    assert "dasch/role-keeps-years" in rules(result, "lost")


def test_a_raids_outputs_plan_subject_and_second_address_have_their_keys():
    document = written(RAID, supplement=RAID_CASE / "supplement.toml").document
    project = document["project"]
    assert project["secondaryURL"]["url"] == RAID["alternateUrl"][1]["url"]
    assert project["disciplines"][0]["text"] == "Historical studies"
    assert project["keywords"] == [{"en": "mills"}]
    links = document["datasets"][0]["urls"] + project["publications"][0]["url"]
    links += [project["dataManagementPlan"]["url"], document["grants"][0]["url"]]
    assert [each["url"] for each in links] == [each["id"] for each in RAID["relatedObject"]]


def test_no_finding_names_an_id_that_we_made():
    result = written(RAID)
    assert not any("dsp-" in each.message or "“”" in each.message for each in result.findings)
    lost = {each.rule for each in result.findings if each.kind == "lost" and each.pointer.startswith("/contributor")}
    assert "dasch/person-needs-names" in lost
    assert not lost & {"dasch/dangling-reference", "dasch/attribution-incomplete"}


@pytest.mark.parametrize(
    ("kind", "formats", "types", "is_partial"),
    [
        ("Images; SOUND", ["text/plain"], ["Audio", "Image"], False),
        ("interviews, video", [], ["Video"], True),
        ("image processing software", ["text/csv"], [], False),
        ("dataset", ["audio/wav", "application/tei+xml", "application/zip"], ["Audio", "XML"], False),
    ],
)
def test_kinds_of_data_come_from_words_and_else_from_media_types(kind, formats, types, is_partial):
    result = written(patched(PLAN, {"/dmp/dataset/0/type": kind, "/dmp/dataset/0/distribution/0/format": formats}))
    assert sorted(result.document["datasets"][0].get("typeOfData", ())) == types
    assert ("dasch/other-kinds" in rules(result, "lost")) == is_partial


def test_no_distribution_of_several_is_given_as_the_whole():
    copies = [
        {"title": name, "data_access": "open", "download_url": f"https://example.org/{name}.zip"} for name in "ab"
    ]
    (dataset, *_) = written(patched(PLAN, {"/dmp/dataset/0/distribution": copies})).document["datasets"]
    assert "distribution" not in dataset
    assert [(each["text"], each["url"]) for each in dataset["urls"] if "text" in each] == [
        (each["title"], each["download_url"]) for each in copies
    ]


def test_a_plans_funder_is_listed_once_under_the_name_that_identifies_it():
    funder = {"identifier": "Example Research Fund", "type": "other"}
    funding = [{"funder_id": funder, "grant_id": {"identifier": each, "type": "other"}} for each in ("1", "2")]
    document = written(patched(PLAN, {"/dmp/project/0/funding": funding})).document
    (fund,) = document["organizations"]
    assert (fund["name"], document["project"]["funders"]) == (funder["identifier"], [fund["__id"]])
    assert [(each["number"], each["funders"]) for each in document["grants"]] == [(n, [fund["__id"]]) for n in "12"]


def test_a_crates_publisher_places_periods_and_languages():
    source = crate(
        {"@id": "#jan", "@type": "Person", "name": "Jan van der Berg", "affiliation": "Example College"},
        {"@id": "#press", "@type": "CollegeOrUniversity", "name": "Example Press"},
        {"@id": "#bay", "@type": "Place", "name": "Hobart", "sameAs": {"@id": "https://www.geonames.org/2163355"}},
        {"@id": "#shore", "@type": "Place", "name": "The shore"},
        author={"@id": "#jan"},
        editor={"@id": "#jan"},
        publisher={"@id": "#press"},
        contentLocation=[{"@id": "#bay"}, {"@id": "#shore"}],
        temporalCoverage="1950/1990",
        inLanguage=["fr", "French"],
        url="https://example.org/marées",
    )
    result = written(source)
    project, (dataset,) = result.document["project"], result.document["datasets"]
    assert credits_of(result.document) == [("van der Berg", ["Creator", "Editor"]), ("Example Press", ["Publisher"])]
    assert {each["name"] for each in result.document["organizations"]} == {"Example College", "Example Press"}
    assert [(each["type"], each["text"]) for each in project["spatialCoverage"]] == [("Geonames", "Hobart")]
    assert (project["temporalCoverage"], dataset["languages"]) == ([{"en": "1950/1990"}], [{"en": "French"}])
    assert project["url"]["url"] == "https://example.org/mar%C3%A9es"
    assert "dasch/place-is-no-link" in rules(result, "lost")


def test_a_description_that_project_and_dataset_share_is_written_once_and_is_not_lost():
    text = PLAN["dmp"]["project"][0]["description"]
    result = written(patched(PLAN, {"/dmp/dataset/0/description": text}))
    assert [pointer for pointer, value in leaves(result.document) if value == text] == ["/project/description/en"]
    assert not any(each.pointer == "/dmp/dataset/0/description" for each in result.findings)


def test_a_title_without_an_address_is_not_blamed_on_a_link():
    (finding,) = (each for each in written(PLAN).findings if each.pointer == "/dmp/dataset/0/distribution/0/title")
    assert finding.rule == "no-home"


def test_opencdmps_first_and_last_name_are_not_split_anew():
    plan = patched(example("opencdmp-plan.json"), {"/properties/contacts/0/lastName": "Garcia Lopez"})
    (result,) = rdmgraph.convert(plan, "dasch", settings=BASICS, draft=True)
    assert ["Garcia Lopez"] in [each["familyNames"] for each in result.document["persons"]]
    assert not any(each.rule == "dasch/name-parts" and "/contacts/0" in each.pointer for each in result.findings)


@pytest.mark.parametrize("remark", ["(Uni Bern)", "(Bern, CH)"])
def test_a_remark_in_brackets_is_not_taken_for_the_family_name(remark):
    plan = patched(example("plan.json"), {"/dmp/contact/name": f"Bo Ek {remark}"})
    (result,) = rdmgraph.convert(plan, "dasch", settings=BASICS, draft=True)
    assert (["Bo"], [f"Ek {remark}"]) in [(e["givenNames"], e["familyNames"]) for e in result.document["persons"]]
