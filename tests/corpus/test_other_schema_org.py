"""Real schema.org records give their own title, people and terms in every target."""

import json

from support import SHARED, entities, listed, needs_corpus, root_of

import rdmgraph

FOLDER = SHARED / "samples/other/schema-org"
pytestmark = needs_corpus


def drafts(name):
    documents = [rdmgraph.convert(FOLDER / name, to, draft=True).document for to in ("raid", "dmp", "ldac")]
    return json.loads((FOLDER / name).read_text("utf-8")), documents[0], documents[1]["dmp"], documents[2]


def titles(raid, plan, crate):
    return {raid["title"][0]["text"], plan["title"], root_of(crate)["name"]}


def authors(crate):
    return [entities(crate)[each["@id"]]["name"] for each in listed(root_of(crate)["author"])]


def test_the_example_of_esip():
    source, raid, plan, crate = drafts("esip.jsonld")
    (dataset,), names = plan["dataset"], [each["name"] for each in source["creator"]["@list"]]
    assert titles(raid, plan, crate) == {source["name"]}
    assert [each["name"] for each in dataset["creator"]] == authors(crate) == names
    (download,) = dataset["distribution"]
    assert download["license"][0]["license_ref"] == root_of(crate)["license"]["@id"] == source["license"]
    assert (download["data_access"], download["download_url"]) == ("open", source["distribution"][0]["contentUrl"])
    assert dataset["dataset_id"]["identifier"] == source["identifier"]["value"]
    assert dataset["keyword"] == [each["name"] for each in source["keywords"]]
    assert [each["id"] for each in raid["organisation"]] == source["funding"]["funder"]["identifier"][1:]
    (description,) = {raid["description"][0]["text"], dataset["description"], root_of(crate)["description"]}
    assert description.startswith('"Winter ecology') and not {"<", "&"} & set(description)


def test_a_record_of_datacite():
    source, raid, plan, crate = drafts("gtex.json")
    (dataset,) = plan["dataset"]
    assert titles(raid, plan, crate) == {source["name"]}
    assert [each["name"] for each in dataset["creator"]] == authors(crate) == [source["author"]["name"]]
    assert dataset["dataset_id"]["identifier"] == root_of(crate)["@id"] == raid["relatedObject"][0]["id"]
    assert dataset["dataset_id"]["identifier"] == source["@id"] != plan["dmp_id"]["identifier"]
    funders = [each["funder_id"]["identifier"] for each in plan["project"][0]["funding"]]
    assert funders == [each["@id"] for each in source["funder"]]
    assert "license" not in dataset["distribution"][0] and "license" not in root_of(crate)


def test_the_export_of_raid():
    source, raid, plan, crate = drafts("raid.json")
    position, credit, contractor = source["member"]
    assert titles(raid, plan, crate) == {source["headline"]}
    (person,) = raid["contributor"]
    assert person["id"] == root_of(crate)["author"]["@id"] == position["member"]["@id"]
    held = [(each["id"], each["startDate"], each["endDate"]) for each in person["position"]]
    assert held == [(position["@id"], position["startDate"], position["endDate"])]
    assert [each["id"] for each in person["role"]] == [credit["@id"]]
    organisations = {each["id"]: each["role"][0]["id"] for each in raid["organisation"]}
    assert organisations == {each["member"]["@id"]: each["@id"] for each in (contractor, *source["funder"])}
    for key, name in (("subject", "knowsAbout"), ("relatedObject", "citation")):
        assert [each["id"] for each in raid[key]] == [each["@id"] for each in source[name]]
    assert {each["id"] for each in raid["relatedRaid"]} == {
        source[key][0]["@id"] for key in ("isPartOf", "isRelatedTo")
    }
    assert plan["project"][0]["project_id"][0]["identifier"] == source["@id"]
    assert source["parentOrganization"]["@id"] not in json.dumps([raid, plan, crate])
