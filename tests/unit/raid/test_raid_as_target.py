"""A RAiD holds all that it has a place for, and nothing twice."""

import pytest
from support import DEFAULTS, rules
from support.raid_records import (
    BOOK,
    DATASET,
    FIELDS,
    FUND,
    FUNDER,
    INPUT,
    ORCID,
    OUTPUT,
    SOFTWARE,
    crate,
    dasch,
    dataset,
    identifier,
    language,
    link,
    number_of,
    plan,
    raid,
    term,
)

import rdmgraph

GEONAMES = "https://www.geonames.org/"
ARK = "https://ark.dasch.swiss/ark:/72163/1/0F01"


def written(document, target="raid"):
    (result,) = rdmgraph.convert(document, target, supplement=DEFAULTS)
    assert result.status == "written" and rdmgraph.validate(result.document, from_format=target).conforms
    return result


def lost(result):
    return {each.pointer for each in result.findings if each.kind == "lost"}


def objects(result):
    """Each related object's id, type and category."""
    found = result.document.get("relatedObject", [])
    return [(each["id"], number_of(each["type"]), number_of(each["category"][0])) for each in found]


def ids(result, block):
    return [each["id"] for each in result.document.get(block, [])]


def test_the_kind_of_a_dataset_is_its_type():
    kinds = {"software": 259, "Source code": 259, "image": 257, "audio": 261, "video": 273, "text": 269, "csv": 269}
    result = written(plan(dataset=[dataset(f"10.5555/{number}", type=each) for number, each in enumerate(kinds)]))
    assert [kind for _, kind, _ in objects(result)] == list(kinds.values())
    assert "/dmp/dataset/6/type" in lost(result) and "/dmp/dataset/0/type" not in lost(result)


@pytest.mark.parametrize(("kinds", "expected"), [(["Image"], 257), (["Image", "Audio"], DATASET)])
def test_data_of_several_kinds_is_a_dataset(kinds, expected):
    record = dasch()
    record["datasets"][0] |= {"typeOfData": kinds, "urls": [link("https://doi.org/10.5555/ledgers", "DOI")]}
    assert objects(written(record)) == [("https://doi.org/10.5555/ledgers", expected, OUTPUT)]


@pytest.mark.parametrize(("other", "expected"), [("software", SOFTWARE), ("image", DATASET)])
def test_datasets_of_different_kinds_under_one_identifier_are_a_dataset(other, expected):
    record = plan(dataset=[dataset("10.5555/both", type=each) for each in ("software", other)])
    assert [kind for _, kind, _ in objects(written(record))] == [expected]


def test_a_crate_relates_what_it_cites_and_is_based_on():
    book, code = "https://doi.org/10.5555/book", "https://doi.org/10.5555/code"
    page = "https://web.archive.org/web/20200101000000/https://example.org/tides"
    record = crate(
        {"@id": book, "@type": "Book", "name": "Tides"},
        {"@id": code, "@type": "SoftwareSourceCode", "name": "Tide tables"},
        {"@id": "#page", "@type": "CreativeWork", "name": "A note", "url": page},
        citation=[{"@id": book}, {"@id": "#page"}],
        isBasedOn={"@id": code},
    )
    assert objects(written(record)) == [(book, BOOK, OUTPUT), (page, 265, OUTPUT), (code, SOFTWARE, INPUT)]


def test_a_collection_within_a_crate_is_related_and_the_one_around_it_is_not():
    inner = {"@id": "#quay", "@type": "RepositoryCollection", "name": "Quay", "identifier": "doi:10.5555/quay"}
    outer = {"@id": "https://doi.org/10.5555/coast", "@type": "RepositoryCollection", "name": "Coast"}
    record = crate(inner, outer, hasMember={"@id": "#quay"}, memberOf={"@id": outer["@id"]})
    assert objects(written(record)) == [("https://doi.org/10.5555/quay", DATASET, OUTPUT)]


def test_a_crates_project_is_part_of_another_raid():
    project = {"@id": "#project", "@type": "ResearchProject", "name": "Tides"}
    record = crate(project | {"isPartOf": {"@id": "https://raid.org/10.5555/seas"}}, funder={"@id": "#project"})
    expected = {"id": "https://raid.org/10.5555/seas", "type": term("relatedRaid.type", 202, 367)}
    assert written(record).document["relatedRaid"] == [expected]


def test_a_country_page_of_geonames_gives_the_countrys_number():
    pages = ["countries/CH/switzerland.html", "countries/fr/", "3017382/france.html", "countries/QQ/nowhere.html"]
    result = written(dasch(spatialCoverage=[link(GEONAMES + each, "Geonames", text="A land") for each in pages]))
    assert ids(result, "spatialCoverage") == [GEONAMES + "2658434/", GEONAMES + "3017382/"]
    assert "raid/country-number" in rules(result, "derived") and "/project/spatialCoverage/3" in lost(result)


def test_a_place_is_known_by_whichever_of_its_addresses_raid_takes():
    place = {"@id": "https://sws.geonames.org/2147291/", "@type": "Place", "url": "https://example.org/tasmania"}
    result = written(crate(place, contentLocation={"@id": place["@id"]}))
    assert ids(result, "spatialCoverage") == [GEONAMES + "2147291/"]


def test_a_subject_is_known_in_each_of_its_spellings():
    page = "https://vocabs.ardc.edu.au/repository/api/lda/anzsrc-2020-for/resource?uri="
    coded = {"@id": "#term", "@type": "DefinedTerm", "termCode": "3103", "inDefinedTermSet": {"@id": FIELDS[:-1]}}
    about = [FIELDS + "4704", page + FIELDS + "4704", FIELDS.replace("https", "http") + "4303", "#term"]
    result = written(crate(coded, about=[{"@id": each} for each in about]))
    assert ids(result, "subject") == [FIELDS + each for each in ("4704", "4303", "3103")]


@pytest.mark.parametrize(("codes", "rule"), [(["4303"], "subject"), (["4704", "4303"], "one-subject")])
def test_keywords_stand_once_under_the_subject_with_the_lowest_code(codes, rule):
    keywords = [{"en": "mills", "de": "Mühlen"}, {"en": "Basel", "de": "Basel"}]
    result = written(dasch(keywords=keywords, disciplines=[link(FIELDS + each) for each in codes]))
    (holder,) = [each for each in result.document["subject"] if "keyword" in each]
    found = [(each["text"], each.get("language")) for each in holder["keyword"]]
    assert found == [("mills", language("eng")), ("Mühlen", language("deu")), ("Basel", None)]
    assert holder["id"] == FIELDS + "4303" and f"raid/keywords-under-{rule}" in rules(result, "derived")
    assert not [each for each in lost(result) if each.startswith("/project/keywords")]


def test_the_title_of_a_plans_project_is_in_the_plans_language():
    assert written(plan(language="deu")).document["title"][0]["language"] == language("deu")


def test_an_organisation_in_the_role_of_funder_is_no_partner():
    fund = {"name": "Example Fund", "role": ["Funder"], "contributor_id": identifier(FUND, "ror")}
    (listed,) = written(plan(contributor=[fund])).document["organisation"]
    assert (listed["id"], number_of(listed["role"][0])) == (FUND, FUNDER)


def test_the_address_of_a_plan_is_an_alternate_identifier():
    page = {"__type": "DataManagementPlan", "url": link("https://example.org/plan")}
    expected = {"id": "https://example.org/plan", "type": "Data management plan"}
    assert expected in written(dasch(dataManagementPlan=page)).document["alternateIdentifier"]


def test_a_text_that_two_fields_hold_is_written_once_and_is_not_lost():
    names = [{"en": "Mill ledgers"}, {"en": "MILLS", "de": "MILLS"}]
    result = written(dasch(alternativeNames=names, teaserText="Mills.", description={"en": "Mills.", "fr": "Mills."}))
    texts = [
        (each["text"], number_of(each["type"])) for key in ("title", "description") for each in result.document[key]
    ]
    assert texts == [("Mill ledgers", 5), ("MILLS", 4), ("Mills.", 318)]
    assert not [
        each for each in lost(result) if any(key in each for key in ("alternativeNames", "teaser", "description"))
    ]


def test_only_one_of_several_teasers_is_primary():
    project = {"@id": "#project", "@type": "ResearchProject", "name": "Tides"}
    record = crate(project | {"disambiguatingDescription": ["Ebb.", "Flood."]}, funder={"@id": "#project"})
    (result,) = rdmgraph.convert(record, "raid", settings={"leader": ORCID, "contact": ORCID, "start_date": "2024"})
    assert [number_of(each["type"]) for each in result.document["description"]] == [318, 3]


@pytest.mark.parametrize("address", [ARK, ARK.replace("https", "http")])
def test_an_address_that_is_the_projects_identifier_is_written_as_that(address):
    result = written(dasch(url=link(address)))
    assert ARK in ids(result, "alternateIdentifier") and "alternateUrl" not in result.document
    assert not lost(result) & {"/project/url", "/project/url/url"}


@pytest.mark.parametrize(("target", "related"), [("raid", 1), ("raid@1.6", 2)])
def test_no_identifier_is_both_a_related_object_and_an_alternate_one(target, related):
    handle, ark, doi = "https://hdl.handle.net/1234/g", "https://n2t.net/ark:/99999/p", "https://doi.org/10.5555/reeds"
    funding = [{"funder_id": identifier("Fund A"), "grant_id": identifier(handle, "url")}]
    project = {"funding": funding, "project_id": [identifier(doi, "doi")]}
    result = written(plan(project, dmp_id=identifier(ark, "ark"), dataset=[dataset(doi)]), target)
    assert sorted(ids(result, "relatedObject") + ids(result, "alternateIdentifier")) == [doi, handle, ark]
    assert len(ids(result, "relatedObject")) == related


def test_version_1_6_has_acknowledgements_as_another_description():
    texts = [
        {"text": text, "type": term("description.type", kind, 320)} for text, kind in (("A.", 318), ("Thanks.", 392))
    ]
    result = written(raid(description=texts), "raid@1.6")
    assert [number_of(each["type"]) for each in result.document["description"]] == [318, 6]
    assert rules(result, "derived") == {"raid/other-description"} and not lost(result)


@pytest.mark.parametrize(("is_public", "status"), [(True, "written"), (False, "invalid"), ("FALSE", "invalid")])
def test_metadata_that_is_not_public_gives_no_open_raid(is_public, status):
    record = crate(**{"https://w3id.org/ldac/terms#metadataIsPublic": is_public})
    (result,) = rdmgraph.convert(record, "raid", supplement=DEFAULTS, draft=True)
    assert result.status == status
    assert ("c_abf2" in result.document["access"]["type"]["id"]) == (status == "written")
    assert ("shared/withheld-record" in rules(result, "warning")) == (status == "invalid")
