"""Values under Dublin Core's, FOAF's, DCAT's and Dataverse's terms. All records here are invented."""

import json

import pytest
from support import DEFAULTS, GONE, STAND_IN, entities, listed, patched, root_of, slow
from support.invented_crates import crate, entity, link

import rdmgraph

CITATION = "https://dataverse.org/schema/citation/"
PREFIXES = {
    "dct": "http://purl.org/dc/terms/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcat": "http://www.w3.org/ns/dcat#",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "cc": "http://creativecommons.org/ns#",
    "relator": "http://id.loc.gov/vocabulary/relators/",
    "datacite": "http://purl.org/spar/datacite/",
    "core": "https://dataverse.org/schema/core#",
    "geo": "https://dataverse.org/schema/geospatial/",
    "dv": CITATION,
}
BY, BY_NC = (f"https://creativecommons.org/licenses/{each}/4.0/" for each in ("by", "by-nc"))
MIRA, NOA = "0000-0000-0000-0028", "0000-0000-0000-0036"


def record(root, *others, without=()):
    document = crate(*others, root=root, context=PREFIXES)
    return patched(document, {f"/@graph/1/{key}": GONE for key in without})


def converted(document, to, **options):
    (result,) = rdmgraph.convert(document, to, supplement=DEFAULTS, **options)
    assert result.status == "written", [each.message for each in result.findings if each.kind == "violation"]
    return result


def plan_of(document):
    return converted(document, "dmp").document["dmp"]


def dataset_of(document):
    return plan_of(document)["dataset"][0]


def licences(dataset):
    return sorted(each["license_ref"] for part in dataset["distribution"] for each in part.get("license", []))


def lost(result):
    return {each.pointer for each in result.findings if each.kind == "lost"}


@pytest.mark.parametrize(
    ("title", "description"),
    [("dct:title", "dct:description"), ("dc:title", "dc:description"), ("headline", "abstract")],
)
def test_no_default_replaces_a_title_or_description(title, description):
    dataset = dataset_of(record({title: "Lakes", description: "Of lakes."}, without=("name", "description")))
    assert (dataset["title"], dataset["description"]) == ("Lakes", "Of lakes.")


def test_the_term_of_schema_org_wins_and_only_a_value_that_differs_is_lost():
    result = converted(record({"dct:title": "Lakes", "abstract": "Invented."}), "dmp")
    assert result.document["dmp"]["dataset"][0]["title"] == "Kites"
    assert lost(result) & {"/@graph/1/dct:title", "/@graph/1/abstract"} == {"/@graph/1/dct:title"}


def test_a_stand_in_yields_to_a_sister():
    raid = converted(record({"headline": "News", "dct:title": "Lakes"}, without=("name",)), "raid").document
    assert [each["text"] for each in raid["title"]] == ["Lakes"]


def test_empty_markup_is_no_description():
    assert dataset_of(record({"description": "<p></p>", "abstract": "Of lakes."}))["description"] == "Of lakes."


def test_validate_judges_the_crate_as_it_stands():
    statuses = [rdmgraph.validate(record({"dct:title": "Lakes"}, without=gone))[0].status for gone in ((), ("name",))]
    assert statuses == ["valid", "invalid"]


def described_in_foaf():
    root = {
        "dct:creator": link("#mira"),
        "dc:contributor": "Noa Beispiel",
        "dct:publisher": link("#press"),
        "dct:issued": {"@value": "2019-03-04", "@type": "http://www.w3.org/2001/XMLSchema#date"},
        "dct:language": link("http://publications.europa.eu/resource/authority/language/DEU"),
        "dct:identifier": "https://doi.org/10.5555/lakes",
        "dcat:keyword": ["lakes", "ice"],
        "dct:subject": "Rivers, lakes and seas",
    }
    mira = {"foaf:givenName": "Mira", "foaf:surname": "Muster", "foaf:mbox": link("mailto:mira@example.org")}
    press = entity("#press", "foaf:Organization", legalName="Lake Press")
    return record(root, entity("#mira", "foaf:Person", **mira), press, without=("datePublished",))


def test_people_dates_subjects_languages_and_identifiers_reach_a_plan():
    plan = plan_of(described_in_foaf())
    (dataset,) = plan["dataset"]
    assert [(each["name"], each["mbox"]) for each in dataset["creator"]] == [("Mira Muster", "mira@example.org")]
    assert [each["name"] for each in plan["contributor"]] == ["Mira Muster", "Noa Beispiel"]
    assert (dataset["issued"], dataset["language"]) == ("2019-03-04", "deu")
    assert dataset["dataset_id"]["identifier"] == "https://doi.org/10.5555/lakes"
    assert dataset["keyword"] == ["lakes", "ice", "Rivers, lakes and seas"]


def test_no_default_replaces_an_author_publisher_or_date_in_a_crate():
    written = converted(described_in_foaf(), "ldac").document
    root = root_of(written)
    author, publisher = (entities(written)[root[key]["@id"]] for key in ("author", "publisher"))
    assert (author["name"], publisher["name"], root["datePublished"]) == ("Mira Muster", "Lake Press", "2019-03-04")
    assert "Person" in author["@type"] and "Organization" in publisher["@type"]


def test_a_crate_keeps_its_statements_and_gets_only_what_it_lacks():
    stated = {"dct:title": "Lakes", "dct:creator": "Noa Beispiel", "creator": "Mira Muster", "dc:description": "Ice."}
    root = root_of(converted(record(stated, without=("description",)), "rocrate").document)
    assert stated.items() <= root.items()
    assert (root["name"], root["description"], root.get("author")) == ("Kites", "Ice.", None)


@pytest.mark.parametrize("key", ["dct:license", "cc:license", "dc:rights"])
def test_no_default_replaces_a_licence(key):
    document = record({key: link(BY_NC)}, without=("license",))
    assert licences(dataset_of(document)) == [BY_NC]
    assert root_of(converted(document, "rocrate").document)["license"] == link(BY_NC)


def test_a_second_licence_is_not_dropped():
    assert licences(dataset_of(record({"cc:license": link(BY_NC)}))) == [BY_NC, BY]


@pytest.mark.parametrize("rights", ["All rights reserved", link("#rights")])
def test_rights_in_words_are_terms(rights):
    described = entity("#rights", "dct:RightsStatement", **{"rdfs:label": "All rights reserved"})
    dataset = dataset_of(record({"dc:rights": rights}, described, without=("license",)))
    assert (dataset["rights"], licences(dataset)) == ("All rights reserved", [])


@pytest.mark.parametrize(
    ("stated", "access"),
    [
        ({"dc:rights": "info:eu-repo/semantics/openAccess"}, "open"),
        ({"dct:accessRights": link("http://publications.europa.eu/resource/authority/access-right/PUBLIC")}, "open"),
        ({"dc:rights": "info:eu-repo/semantics/closedAccess", "conditionsOfAccess": "open"}, "closed"),
        ({"core:termsOfAccess": "Ask the board.", "conditionsOfAccess": "open"}, "closed"),
        ({"core:restricted": True, "conditionsOfAccess": "open"}, "shared"),
    ],
)
def test_the_strictest_access_holds(stated, access):
    assert [each["data_access"] for each in dataset_of(record(stated))["distribution"]] == [access]


def test_the_terms_of_access_to_dataverse_s_files_close_free_data():
    free = {"isAccessibleForFree": True}
    terms = {"core:fileTermsOfAccess": {"core:termsOfAccess": "Ask the board."}}
    without, with_terms = (dataset_of(record(each)) for each in (free, free | terms))
    assert [each["distribution"][0]["data_access"] for each in (without, with_terms)] == ["open", "closed"]
    assert "Ask the board." in with_terms["rights"]


def test_a_distribution_keeps_its_own_licence():
    part = {"dct:title": "Table", "dct:license": link(BY_NC), "dcat:downloadURL": link("https://example.org/t.csv")}
    root = {"dcat:distribution": link("#table")}
    (table,) = dataset_of(record(root, entity("#table", "dcat:Distribution", **part)))["distribution"]
    assert (table["title"], table["download_url"]) == ("Table", "https://example.org/t.csv")
    assert [each["license_ref"] for each in table["license"]] == [BY_NC]


def test_a_plain_date_is_not_taken_for_that_of_publication():
    result = converted(record({"dc:date": "2019-03-04"}, without=("datePublished",)), "rocrate")
    assert (root_of(result.document)["dc:date"], root_of(result.document)["datePublished"]) == (
        "2019-03-04",
        "2024-05-01",
    )


@pytest.mark.parametrize("key", ["ldac:speaker", "schema:speaker", "relator:ive"])
def test_a_participant_is_no_staff_under_a_sister_term(key):
    speaker = entity("#noa", "foaf:Person", **{"foaf:name": "Noa Beispiel"})
    plan = plan_of(record({"dct:contributor": ["Noa Beispiel", "Mira Muster"], key: link("#noa")}, speaker))
    assert "Mira Muster" in json.dumps(plan) and "Noa" not in json.dumps(plan)


def test_a_schema_org_record_has_sister_terms_too():
    stated = {"@type": "Dataset", "dct:title": "Lakes", "abstract": "Of lakes.", "dct:license": link(BY_NC)}
    dataset = dataset_of({"@context": ["https://schema.org/", PREFIXES], **stated})
    assert (dataset["title"], dataset["description"], licences(dataset)) == ("Lakes", "Of lakes.", [BY_NC])


def test_a_job_title_from_credit_is_a_role():
    title = "https://credit.niso.org/contributor-roles/supervision"
    mira = entity(f"https://orcid.org/{MIRA}", "Person", name="Mira Muster", jobTitle=link(title))
    raid = converted(record({"creator": link(mira["@id"])}, mira), "raid").document
    roles = {each["id"]: [role["id"] for role in each["role"]] for each in raid["contributor"]}
    assert roles[mira["@id"]] == [title + "/"]


def dataverse(**compounds):
    """Each key has the fields of its compounds. As in Dataverse, their type is that key and their name a caption."""
    made = [
        entity(f"#{key}/{number}", key, name=" ; ".join(fields.values()), **fields)
        for key, several in compounds.items()
        for number, fields in enumerate(listed(several))
    ]
    root = {key: [link(each["@id"]) for each in made if each["@type"] == [key]] for key in compounds}
    return record({"dct:title": "Lakes", **root}, *made, without=("name", "description"))


def author(name, orcid):
    return {"dv:authorName": name, "datacite:AgentIdentifier": orcid, "datacite:AgentIdentifierScheme": "ORCID"}


DEPOSIT = dataverse(
    **{
        "dct:creator": [
            author("Muster, Mira", MIRA) | {"dv:authorAffiliation": "Lake Station"},
            {"dv:authorName": "Ice Survey"},
        ],
        "dv:datasetContact": {"dv:datasetContactName": "Muster, Mira", "dv:datasetContactEmail": "mira@example.org"},
        "dct:contributor": [
            {"dv:contributorType": "Hosting Institution", "dv:contributorName": "Seehaus, Zug"},
            {"dv:contributorType": "Rights Holder", "dv:contributorName": "Beispiel, Noa"},
        ],
        "dv:producer": {"dv:producerName": "Lake Lab"},
        "dv:dsDescription": {"dv:dsDescriptionValue": "Of lakes."},
        "dv:keyword": [{"dv:keywordValue": "lakes"}, {"dv:keywordValue": "ice"}],
        "sponsor": {"dv:grantNumberAgency": "Lake Fund", "dv:grantNumberValue": "LF-7"},
        "dv:otherId": {"dv:otherIdAgency": "doi", "dv:otherIdValue": "10.5555/lakes"},
        "dct:isReferencedBy": {"dct:bibliographicCitation": "Ice, 2020", "datacite:ResourceIdentifier": "10.5555/ice"},
        "temporalCoverage": {"dv:timePeriodCoveredStart": "1991"},
        "geo:geographicCoverage": {"geo:country": "Switzerland", "geo:city": "Zug"},
    }
)


def test_the_compounds_of_dataverse_reach_a_plan_and_their_captions_do_not():
    result = converted(DEPOSIT, "dmp")
    plan = result.document["dmp"]
    (dataset,) = plan["dataset"]
    assert (dataset["description"], dataset["keyword"]) == ("Of lakes.", ["lakes", "ice"])
    assert [each["name"] for each in dataset["creator"]] == ["Muster, Mira", "Ice Survey"]
    assert (plan["contact"]["mbox"], plan["contact"]["contact_id"]["identifier"]) == ("mira@example.org", MIRA)
    roles = {each["name"]: each["role"] for each in plan["contributor"]}
    assert roles == {
        "Seehaus, Zug": ["HostingInstitution"],
        "Beispiel, Noa": ["RightsHolder"],
        "Lake Lab": ["Producer"],
    }
    assert any(each.message.startswith("The role “Producer”") for each in result.findings)
    (funding,) = plan["project"][0]["funding"]
    assert (funding["funder_id"]["identifier"], funding["grant_id"]["identifier"]) == ("Lake Fund", "LF-7")
    assert dataset["dataset_id"]["identifier"] == "10.5555/lakes"
    assert [each["identifier"] for each in dataset["related_identifier"]] == ["10.5555/ice"]
    assert " ; " not in json.dumps(plan)
    assert "/@graph/2/dv:authorAffiliation" in lost(result)


def test_the_compounds_of_dataverse_become_the_entities_of_a_crate_once():
    written = converted(DEPOSIT, "ldac").document
    root = root_of(written)

    def linked(key):
        return [
            (entities(written)[each["@id"]]["name"], entities(written)[each["@id"]]["@type"])
            for each in listed(root[key])
        ]

    assert linked("author") == [("Muster, Mira", "Person"), ("Ice Survey", "Organization")]
    contributors = [("Seehaus, Zug", "Organization"), ("Beispiel, Noa", "Person"), ("Lake Lab", "Organization")]
    assert linked("contributor") == contributors
    assert linked("accountablePerson") == [("Muster, Mira", "Person")]
    assert linked("dct:rightsHolder") == [("Beispiel, Noa", "Person")]
    assert linked("spatialCoverage") == [("Zug, Switzerland", "Place")]
    assert "1991/.." in root["temporalCoverage"]
    assert entities(converted(written, "ldac").document).keys() == entities(written).keys()


def test_the_compounds_of_a_resource_map_have_no_type_and_become_no_entities():
    file = {"@type": "ore:AggregatedResource", "name": "lakes.tab", "core:restricted": True}
    document = {
        "@context": ["https://schema.org/", PREFIXES, {"ore": "http://www.openarchives.org/ore/terms/"}],
        "@type": "Dataset",
        "dct:title": "Lakes",
        "dct:creator": author("Muster, Mira", MIRA),
        "dct:publisher": {"@type": "foaf:Agent", "foaf:name": "Seehaus"},
        "dv:depositor": "Muster, Mira",
        "sponsor": {"dv:grantNumberAgency": "Lake Fund"},
        "dct:isReferencedBy": {"dct:bibliographicCitation": "Ice, 2020", "distribution": "https://example.org/ice"},
        "ore:aggregates": file,
    }
    written = converted(document, "ldac").document
    root, described = root_of(written), entities(written)
    assert root["author"] == root["ldac:depositor"] == link(f"https://orcid.org/{MIRA}")
    assert "Organization" in described[root["publisher"]["@id"]]["@type"]
    assert [described[root["citation"]["@id"]][key] for key in ("@type", "name")] == ["CreativeWork", "Ice, 2020"]
    assert described[root["distribution"]["@id"]]["conditionsOfAccess"] == "restricted"
    assert not {"sponsor", "dct:creator"} & root.keys()


def test_namesakes_with_two_identifiers_stay_two():
    document = dataverse(**{"dct:creator": [author("Muster, M.", MIRA), author("Muster, M.", NOA)]})
    raid = converted(document, "raid", settings=STAND_IN).document
    assert {f"https://orcid.org/{each}" for each in (MIRA, NOA)} <= {each["id"] for each in raid["contributor"]}


@slow
@pytest.mark.parametrize("document", [DEPOSIT, described_in_foaf()], ids=["dataverse", "foaf"])
def test_both_engines_read_sister_terms_alike(document, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1750000000")
    fast, reference = (converted(document, "dmp", engine=each) for each in ("fast", "reference"))
    assert (fast.document, fast.findings) == (reference.document, reference.findings)
