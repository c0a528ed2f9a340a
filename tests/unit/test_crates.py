"""Crates as people have them."""

import json

from support import entities, example, rules

import rdmgraph

CRATE = example("collection/ro-crate-metadata.json")


def with_entities(*more, context=()):
    return {"@context": [*CRATE["@context"], *context], "@graph": [*CRATE["@graph"], *more]}


def test_what_parsers_would_drop_is_mended_and_unknown_terms_pass_through():
    odd = {
        "@id": "#a place#2",
        "@type": "Place, Harbour",
        "depth": 1.5,
        "x:tide": {"@value": "1.50", "@type": "x:metres"},
    }
    crate = with_entities(odd, context=[{"@base": None, "x": "https://example.org/terms#"}])
    (result,) = rdmgraph.convert(crate, "rocrate")
    written = entities(result.document)["#a%20place%232"]
    assert (written["@type"], written["depth"]) == (["Place", "Harbour"], 1.5)
    assert written["x:tide"] == {"@type": "https://example.org/terms#metres", "@value": "1.50"}
    assert {"rocrate/invalid-id", "rocrate/undefined-term"} <= rules(result, "repair")
    assert rdmgraph.validate(result.document).conforms and not rdmgraph.validate(crate).conforms


def test_old_ldac_names_are_folded_and_local_objects_get_uris():
    old = {
        "@id": "#item",
        "@type": "RepositoryObject",
        "memberOf": {"@id": "./"},
        "modality": {"@id": "txc:SignLanguage"},
    }
    context = [{"@vocab": "http://schema.org/", "txc": {"@id": "http://purl.archive.org/textcommons/terms#"}}]
    crate = rdmgraph.convert(with_entities(old, context=context), "ldac").document
    (item,) = (each for each in crate["@graph"] if each.get("identifier") == "#item")
    assert item["@id"].startswith("arcp://name,") and item["pcdm:memberOf"] == {
        "@id": "https://doi.org/10.5555/harbour"
    }
    assert item["ldac:communicationMode"] == {"@id": "https://w3id.org/ldac/terms#SignedLanguage"}


def test_two_crates_never_share_a_local_id():
    other = json.loads(json.dumps(CRATE).replace("Harbour Stories", "Other Stories"))
    first, second = (
        {s for s in result.graph.subjects() if s.endswith("#place")}
        for result in rdmgraph.convert([CRATE, other], "turtle")
    )
    assert len(first | second) == 2
