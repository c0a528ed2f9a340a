"""Crates from five further producers give their own title, people and terms, whatever the defaults say."""

import json

import pytest
from support import DEFAULTS, SHARED, entities, listed, needs_corpus, root_of

import rdmgraph

pytestmark = needs_corpus

# The title, a creator or collector, that person's ORCID, and the terms, as each file gives them.
SAMPLES = {
    "arc.json": (
        "ARC Administrative Crate Example",
        "Kevin Schneider",
        "0000-0002-2198-5262",
        "ALL RIGHTS RESERVED BY THE AUTHORS",
    ),
    "biodt.json": ("BioDT - pDT Grassland", "Thomas Banitz", "0000-0001-8541-789X", "https://eupl.eu/"),
    "dataverse.json": (
        "Water stable isotope data of Lake Balaton from 1991-2008",
        "Cserny, Tibor",
        None,
        "creativecommons.org/licenses/by-nc-nd/4.0",
    ),
    "describo-item.json": (
        "Recordings in South Efate",
        "Nick Thieberger",
        None,
        "Open (subject to agreeing to PDSC access conditions)",
    ),
    "rohub.jsonld": (
        "Livestock detection using DeepForest (Jupyter Notebook) published in the Environmental Data Science book",
        "Ethan P. White",
        "0000-0001-6728-7745",
        "https://choosealicense.com/no-permission/",
    ),
}


def draft(name, to):
    (result,) = rdmgraph.convert(SHARED / "samples/other/crates" / name, to, supplement=DEFAULTS, draft=True)
    return result


@pytest.mark.parametrize("name", SAMPLES)
def test_a_raid_has_the_title_and_lists_or_reports_the_person(name):
    title, person, orcid, _ = SAMPLES[name]
    result = draft(name, "raid")
    assert result.document["title"][0]["text"] == title
    assert "A supplied" not in json.dumps(result.document)
    listed_ids = [each["id"] for each in result.document.get("contributor", [])]
    unlisted = " ".join(each.message for each in result.findings if each.rule == "raid/contributor-needs-identifier")
    assert (f"https://orcid.org/{orcid}" in listed_ids) if orcid else (f"“{person}”" in unlisted)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_plan_has_the_title_the_person_and_the_terms(name):
    title, person, _, terms = SAMPLES[name]
    plan = draft(name, "dmp").document["dmp"]
    (dataset,) = plan["dataset"]
    assert dataset["title"] == title
    assert person in [each["name"] for each in plan["contributor"]]
    licences = {each["license_ref"] for part in dataset["distribution"] for each in part.get("license", [])}
    assert all(terms in each for each in licences or [dataset["rights"]])


@pytest.mark.parametrize("name", SAMPLES)
def test_an_ldac_crate_has_the_title_the_person_and_the_terms(name):
    title, person, _, terms = SAMPLES[name]
    crate = draft(name, "ldac").document
    root, described = root_of(crate), entities(crate)
    assert root["name"] == title
    people = [each for key in ("author", "contributor", "collector") for each in listed(root.get(key, []))]
    assert person in [described[each["@id"]]["name"] for each in people]
    assert terms in json.dumps(described[root["license"]["@id"]])
