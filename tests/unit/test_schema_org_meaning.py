"""What a schema.org dataset, catalogue or project means in each target. Every record is invented."""

import json

import pytest
from support import DEFAULTS, EXAMPLES, entities, example, listed, root_of, rules, slow

import rdmgraph
from rdmgraph.values.names import is_organisation

MIRA, JOSIAH = "https://orcid.org/0000-0000-0000-0028", "https://orcid.org/0000-0002-1825-0097"
BY, BY_NC = "https://creativecommons.org/licenses/by/4.0/", "https://creativecommons.org/licenses/by-nc/4.0/"
CC0 = "https://creativecommons.org/publicdomain/zero/1.0/"
TERMS = "https://vocabulary.raid.org/"
DOI, RAID = "https://doi.org/10.5555/cores", "https://raid.org/10.5555/hedge01"


def record(kind="Dataset", **values):
    return {"@context": "https://schema.org", "@type": kind, "name": "Cores", "description": "Ice.", **values}


def written(source, to, **options):
    result = rdmgraph.convert(source, to, supplement=DEFAULTS, **options)
    assert [each.status for each in result] == ["written"]
    return result


def datasets(source):
    return {each["title"]: each for each in written(source, "dmp").document["dmp"]["dataset"]}


def terms(dataset):
    return [
        (each["data_access"], [licence["license_ref"] for licence in each.get("license", ())])
        for each in dataset["distribution"]
    ]


def number(term):
    return term["id"].rstrip("/").rpartition("/")[2]


@pytest.mark.parametrize("values", [{"@id": DOI}, {"identifier": DOI}, {"sameAs": DOI}, {"identifier": {"url": DOI}}])
def test_a_doi_identifies_the_dataset_and_neither_plan_nor_project(values):
    plan = written(record(url="https://example.org/cores", funder="A Fund", **values), "dmp").document["dmp"]
    assert plan["dataset"][0]["dataset_id"] == {"identifier": DOI, "type": "doi"}
    assert "10.5555" not in json.dumps([plan["dmp_id"], plan["project"]])


def test_a_dataset_is_the_root_of_its_crate_and_the_rest_has_readable_ids():
    others = {"name": ["Cores", "Kerne"], "contributor": ["Ice Survey", {"name": "Cores, Inc."}, "Mira Muster"]}
    others["http://purl.org/dc/terms/conformsTo"] = "https://example.org/profile"
    result = written(record(creator={"name": "Noa Beispiel", "affiliation": "Pond Watch"}, **others), "rocrate")
    crate = result.document
    assert (root_of(crate)["name"], root_of(crate)["alternateName"]) == ("Cores", "Kerne")
    kinds = [entities(crate)[each["@id"]]["@type"] for each in root_of(crate)["contributor"]]
    assert kinds == ["Organization", "Organization", "Person"]
    assert {"shared/taken-for-organisation", "shared/taken-for-person"} <= rules(result, "derived")
    assert [each["@id"] for each in crate["@graph"] if "Dataset" in listed(each["@type"])] == ["./"]
    assert root_of(crate)["author"] == {"@id": "#noa-beispiel"}
    assert entities(crate)["#noa-beispiel"]["affiliation"] == {"@id": "#pond-watch"}
    assert entities(crate)["#pond-watch"]["@type"] == "Organization"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        *((each, True) for each in ("US Geological Survey", "NOAA", "Université Laval", "The World Bank", "Ice Labs")),
        *((each, False) for each in ("Ann Bank", "Noa Labbé", "Kim Lee (Ice Institute)", "Kim Lee, Ice Institute")),
    ],
)
def test_the_words_of_a_name_show_an_organisation(name, expected):
    assert is_organisation(name) is expected


def test_a_raid_takes_neither_staff_nor_identifiers_from_what_stands_beside_the_project():
    publisher = {"name": "Ice Press", "founder": MIRA, "employee": MIRA}
    identifiers = [DOI, "https://n2t.net/ark:/12345/cores"]
    source = record(identifier=identifiers, sponsor={"@type": "Person", "@id": MIRA}, publisher=publisher)
    raid = written(source, "raid").document
    assert [each["id"] for each in raid["contributor"]] == [JOSIAH]
    assert [each["id"] for each in raid["relatedObject"]] == [DOI]
    assert raid["alternateIdentifier"] == [{"id": identifiers[1], "type": "Dataset"}]


def test_what_a_record_says_twice_is_written_once_and_not_lost():
    identifier = {"@type": "PropertyValue", "value": "doi:10.5555/cores", "url": DOI}
    download = {"@type": "DataDownload", "contentUrl": "https://example.org/c.csv", "license": BY_NC}
    creator = {"@type": "Person", "@id": MIRA, "sameAs": MIRA, "name": "Mira Muster"}
    source = record(identifier=identifier, sameAs=DOI, license=BY_NC, distribution=download, creator=creator)
    result = written(source, "dmp")
    assert "related_identifier" not in result.document["dmp"]["dataset"][0]
    assert not rules(result, "lost")


def test_a_plan_has_the_sponsor_of_a_grant_and_gives_no_person_a_ror():
    creator = {"@type": "Person", "name": "Noa Beispiel", "url": "https://ror.org/02s6k3f65"}
    grant = {"@type": "Grant", "identifier": "7", "sponsor": "Ice Fund"}
    result = written(record(creator=creator, funding=grant, contactPoint={"email": "ice@example.org"}), "dmp")
    plan = result.document["dmp"]
    assert plan["project"][0]["funding"][0]["funder_id"]["identifier"] == "Ice Fund"
    assert "ror.org" not in json.dumps(plan)
    (warning,) = (each for each in result.findings if each.rule == "shared/contact-stands-in")
    assert "“ice@example.org”" in warning.message


def test_an_organisation_stays_one_on_its_way_through_a_plan():
    plan = written(record(creator="Ice Survey"), "dmp").document
    crate = written(plan, "rocrate").document
    assert {each["@type"] for each in crate["@graph"] if each.get("name") == "Ice Survey"} == {"Organization"}


def test_validate_reads_sister_terms():
    terms = {"http://purl.org/dc/terms/license": BY, "abstract": "Ice."}
    (result,) = rdmgraph.validate({"@context": "https://schema.org", "@type": "Dataset", "name": "Cores", **terms})
    assert (result.status, result.findings) == ("valid", [])


def test_a_variable_without_a_value_reaches_the_crate():
    variable = {"@type": "PropertyValue", "name": "depth", "unitText": "m"}
    crate = written(record(variableMeasured=variable), "rocrate").document
    assert entities(crate)[root_of(crate)["variableMeasured"]["@id"]] == {"@id": "#variable-depth", **variable}


def test_a_file_among_the_parts_is_a_distribution_with_its_own_terms():
    file = {"@type": "MediaObject", "@id": "https://example.org/a.wav", "license": BY_NC}
    (download,) = datasets(record(license=CC0, hasPart=file))["Cores"]["distribution"]
    assert (download["download_url"], download["license"][0]["license_ref"]) == (file["@id"], BY_NC)


def test_texts_links_and_datatypes_give_the_same():
    addresses = {"url": "https://example.org/c", "license": BY_NC, "sameAs": DOI, "creator": MIRA}
    addresses |= {"isPartOf": DOI + "-all", "citation": DOI + "-paper", "contentUrl": "https://example.org/c.csv"}
    addresses |= {"funder": "https://ror.org/02s6k3f65", "identifier": "https://hdl.handle.net/1/2"}
    plain = record(**addresses, datePublished="2020-01-02", isAccessibleForFree=False)
    linked = record(
        **{key: {"@id": value} for key, value in addresses.items()},
        datePublished={"@type": "Date", "@value": "2020-01-02"},
        isAccessibleForFree={"@id": "https://schema.org/False"},
    )
    crate = written(plain, "rocrate").document
    assert written(linked, "rocrate").document == crate
    assert root_of(crate)["conditionsOfAccess"] == "restricted" and root_of(crate)["author"] == {"@id": MIRA}


@pytest.mark.parametrize(
    ("values", "access", "licences"),
    [
        ({"isAccessibleForFree": False}, "shared", []),
        ({"isAccessibleForFree": True, "license": "All rights reserved"}, "open", []),
        ({"isAccessibleForFree": True, "conditionsOfAccess": "Ask the owner"}, "closed", []),
        ({"conditionsOfAccess": "unrestricted", "license": {"name": "Our terms", "license": CC0}}, "open", [CC0]),
        ({"license": {"@type": "Dataset", "text": "CC0", "url": CC0}}, "closed", [CC0]),
    ],
)
def test_a_dataset_keeps_its_terms_against_a_default_licence(values, access, licences):
    assert terms(datasets(record(**values))["Cores"]) == [(access, licences)]


def test_free_data_has_no_licence():
    assert "rocrate/needs-licence" in rules(rdmgraph.convert(record(isAccessibleForFree=True), "rocrate"), "violation")


@pytest.mark.parametrize(
    ("keywords", "expected"),
    [
        ("ice, snow", ["ice", "snow"]),
        ("ice; snow, wet", ["ice", "snow, wet"]),
        (["ice", "snow, wet"], ["ice", "snow, wet"]),
        ({"@type": "DefinedTerm", "name": "snow, wet"}, ["snow, wet"]),
    ],
)
def test_keywords(keywords, expected):
    assert datasets(record(keywords=keywords))["Cores"]["keyword"] == expected


@pytest.mark.parametrize("language", ["de", "de-CH", "German", "https://iso639-3.sil.org/code/deu"])
def test_a_language_is_an_entity(language):
    crate = written(record(inLanguage=language), "ldac").document
    assert root_of(crate)["inLanguage"] == {"@id": "https://iso639-3.sil.org/code/deu"}
    assert entities(crate)["https://iso639-3.sil.org/code/deu"]["name"] == "German"


def test_a_content_url_is_a_distribution():
    source = record(contentUrl="https://example.org/c 1.csv", fileFormat="text/csv", contentSize=12)
    (download,) = datasets(source)["Cores"]["distribution"]
    assert (download["download_url"], download["format"]) == ("https://example.org/c%201.csv", ["text/csv"])
    assert download["byte_size"] == 12


def test_authors_that_are_also_given_as_creators_are_listed_once_and_in_order():
    people = [{"@id": MIRA, "name": "Muster, Mira"}, {"name": "Beispiel, Noa"}]
    creators = datasets(record(creator=people, author=people))["Cores"]["creator"]
    assert [each["name"] for each in creators] == ["Muster, Mira", "Beispiel, Noa"]


def test_a_citation_of_the_dataset_itself_is_no_other_work():
    own, other = "Muster (2020). Cores. doi:10.5555/cores", "Muster (2021). Cores. doi:10.5555/article"
    root = root_of(written(record(identifier=DOI, citation=[own, other]), "rocrate").document)
    assert (root["creditText"], root["citation"]) == (own, {"@id": "https://doi.org/10.5555/article"})


def test_related_works_are_inputs_and_lend_nothing():
    plan = written(EXAMPLES / "schema-dataset.json", "dmp").document["dmp"]
    assert len(plan["dataset"]) == 1 and "Kartograf" not in json.dumps(plan) and BY_NC not in json.dumps(plan)
    result = written(EXAMPLES / "schema-dataset.json", "raid")
    reasons = {each.pointer: each.rule for each in result.findings if each.kind == "lost"}
    assert reasons["/creator/1/name"] == "raid/contributor-needs-identifier"
    assert reasons["/creator/1/affiliation"] == "raid/organisation-needs-ror"
    assert not {"/@type", "/creator/0/@type", "/creator/0/creator/@type"} & reasons.keys()
    related = result.document["relatedObject"]
    assert {number(each): [*map(number, each["category"])] for each in related} == {
        "pond-frogs": ["190"],
        "pond-map": ["191"],
        "counting-frogs": ["191"],
    }


def test_a_closed_part_keeps_its_terms_and_the_whole_is_not_open():
    closed = {"@type": "Dataset", "name": "Deep", "isAccessibleForFree": False, "license": BY_NC}
    parts = [closed | {"contentUrl": "https://example.org/deep.csv"}, {"@type": "Dataset", "name": "Shallow"}]
    source = record(license=CC0, isAccessibleForFree=True, hasPart=parts)
    found = datasets(source)
    assert (terms(found["Deep"]), terms(found["Shallow"])) == ([("shared", [BY_NC])], [("open", [CC0])])
    assert [each["title"] for each in found["Cores"]["distribution"]] == ["Other parts of Cores", "Deep"]
    assert root_of(written(source, "ldac").document)["conditionsOfAccess"] == "restricted"


def test_a_datasets_project_keeps_its_own_address():
    project = {"@type": "ResearchProject", "name": "Ice project", "url": "https://example.org/project"}
    source = record(url="https://example.org/cores", producer=project)
    root = root_of(written(source, "rocrate").document)
    assert (root["name"], root["url"]) == ("Cores", "https://example.org/cores")
    assert written(source, "raid").document["title"][0]["text"] == "Ice project"


@pytest.mark.parametrize("link", ["dataset", "hasPart"])
def test_the_datasets_of_a_catalogue_inherit_nothing(link):
    listing = [
        {"@type": "Dataset", "name": "Trees", "license": BY_NC, "isAccessibleForFree": True},
        {"@type": "Dataset", "name": "Drains", "url": "https://example.org/drains"},
    ]
    source = record("DataCatalog", license=CC0, isAccessibleForFree=True, **{link: listing})
    result = rdmgraph.convert(source, "dmp", draft=True, settings={"date_published": "2020-01-01"})
    found = {each["title"]: terms(each) for each in result.document["dmp"]["dataset"]}
    assert found == {"Trees": [("open", [BY_NC])], "Drains": [("closed", [])]}
    assert "schema.org/catalogue-terms" in rules(result, "lost")


def test_a_project_has_the_datasets_that_it_made_and_not_those_that_it_cites():
    def dataset(name):
        return {"@type": "Dataset", "name": name}

    made = dataset("Made") | {"producer": {"@id": RAID}}
    links = {"subjectOf": dataset("Ours"), "citation": [dataset("Cited"), made], "isBasedOn": dataset("Base")}
    project = record("ResearchProject", **links) | {"@id": RAID}
    source = {"@context": project.pop("@context"), "@graph": [project, dataset("Beside")]}
    assert set(datasets(source)) == {"Ours", "Made", "Beside"}


def test_neither_a_founder_nor_a_member_leads():
    result = rdmgraph.convert(record("ResearchProject", founder=MIRA, member=JOSIAH), "raid", draft=True)
    assert {each["id"] for each in result.document["contributor"]} == {MIRA, JOSIAH}
    assert {"raid/needs-leader", "raid/needs-contact"} <= rules(result, "violation")


def role(term, holder, **values):
    kind = "Person" if "orcid" in holder else "Organization"
    return {"@type": "Role", "@id": term, "member": {"@type": kind, "@id": holder}, **values}


def landing_page(leader_until="2025-12-31"):
    position = TERMS + "contributor.position.schema/"
    return record(
        "ResearchProject",
        name="HV | Hedges | Valley | Hedge rows",
        headline="Hedges | Valley",
        foundingDate="2023-01-01",
        dissolutionDate="2025-12-31",
        parentOrganization={"@type": "Organization", "@id": "https://ror.org/0examp183"},
        member=[
            role(position + "307", MIRA, startDate="2023-02-01", endDate=leader_until),
            role("https://credit.niso.org/contributor-roles/software/", MIRA, roleName="Software"),
            role(TERMS + "organisation.role.schema/182", "https://ror.org/02s6k3f65", startDate="2023-03-01"),
        ],
        funder=role(TERMS + "organisation.role.schema/186", "https://ror.org/0examp280", roleName="Funder"),
        knowsAbout={"@type": "DefinedTerm", "@id": "https://linked.data.gov.au/def/anzsrc-for/2020/310304"},
        citation={"@type": "CreativeWork", "@id": DOI, "additionalType": TERMS + "relatedObject.category.id/191"},
        hasPart={"@type": "ResearchProject", "@id": RAID + "a"},
        isRelatedTo={"@id": RAID + "b", "relationshipType": TERMS + "relatedRaid.type.schema/204"},
    ) | {"@id": RAID}


def test_the_landing_page_of_a_raid_comes_back_as_that_raid():
    result = written(landing_page(), "raid")
    raid = result.document
    titles = {each["text"]: number(each["type"]) for each in raid["title"]}
    assert titles == {"Hedges | Valley": "5", "HV": "4", "Hedge rows": "4"}
    assert raid["date"] == {"startDate": "2023-01-01", "endDate": "2025-12-31"}
    mira = raid["contributor"][0]
    assert (mira["id"], mira["leader"], [*map(number, mira["role"])]) == (MIRA, True, ["software"])
    assert [(number(each), each["startDate"], each["endDate"]) for each in mira["position"]] == [
        ("307", "2023-02-01", "2025-12-31")
    ]
    roles = {number(each): [*map(number, each["role"])] for each in raid["organisation"]}
    assert roles == {"02s6k3f65": ["182"], "0examp280": ["186"]}
    assert [*map(number, raid["subject"])] == ["310304"]
    assert [(each["id"], *map(number, each["category"])) for each in raid["relatedObject"]] == [(DOI, "191")]
    assert {each["id"]: number(each["type"]) for each in raid["relatedRaid"]} == {RAID + "a": "201", RAID + "b": "204"}
    assert raid["alternateIdentifier"] == [{"id": RAID, "type": "raid"}]
    assert "raid/minted-already" in rules(result, "warning")
    assert "schema.org/registration-agency" in rules(result, "lost")


def test_a_principal_investigator_who_left_does_not_lead():
    assert "raid/needs-leader" in rules(rdmgraph.convert(landing_page("2024-01-31"), "raid"), "violation")


@slow
@pytest.mark.parametrize(("source", "to"), [(example("schema-dataset.json"), "ldac"), (landing_page(), "raid")])
def test_both_engines_agree(source, to):
    fast, reference = written(source, to), written(source, to, engine="reference")
    assert (reference.document, reference.findings) == (fast.document, fast.findings)


def test_a_dump_keeps_the_meaning(tmp_path):
    source = example("schema-dataset.json")
    dump = tmp_path / "dump.ttl"
    dump.write_text(rdmgraph.convert(source, "turtle").document, "utf-8")
    assert written(dump, "rocrate").document == written(source, "rocrate").document
