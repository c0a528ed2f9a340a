"""A crate's frame is standard JSON-LD, and its shapes hold under any base. The crates here are invented."""

import json
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from pyld import jsonld
from support import DEFAULTS, entities, example, slow

import rdmgraph
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.lift.json_ld.known import crate_terms

CONTEXT = "https://w3id.org/ro/crate/1.2/context"
SITE = "https://example.org/"
# With each of the terms for which RO-Crate has two keys, under the one that we do not write.
CRATE = {
    "@context": CONTEXT,
    "@graph": [
        {"@id": "ro-crate-metadata.json", "@type": "CreativeWork", "about": {"@id": SITE + "bells"}},
        {
            "@id": SITE + "bells",
            "@type": ["Dataset", "RepositoryCollection"],
            "name": "Bells",
            "hasMember": {"@id": SITE + "peal"},
            "hasPart": {"@id": SITE + "peal.wav"},
            "citation": {"@id": SITE + "journal"},
        },
        {"@id": SITE + "peal", "@type": "RepositoryObject", "name": "A peal"},
        {"@id": SITE + "peal.wav", "@type": "MediaObject", "path": SITE + "files/peal.wav"},
        {"@id": SITE + "journal", "@type": "Journal", "name": "Belfry Notes"},
    ],
}


def offline(url, options):
    if url == CONTEXT:
        document = {"@context": crate_terms("1.2")}
    else:
        document = json.loads(Path(url2pathname(urlparse(url).path)).read_bytes())
    return {"contextUrl": None, "documentUrl": url, "document": document}


@pytest.mark.parametrize(("target", "member"), [("rocrate", "hasMember"), ("ldac", "pcdm:hasMember")])
def test_pyld_runs_the_frame_file_and_picks_our_keys(target, member):
    path = MAPPINGS / target / "frame.jsonld"
    ours = rdmgraph.convert(CRATE, target, supplement=DEFAULTS).document
    framed = jsonld.frame(ours, json.loads(path.read_bytes()), {"documentLoader": offline, "base": path.as_uri()})
    for crate in (entities(ours), entities(framed)):
        assert crate[SITE + "bells"][member] == {"@id": SITE + "peal"}
        assert crate[SITE + "peal.wav"]["@type"] == "File" and "contentUrl" in crate[SITE + "peal.wav"]
        assert crate[SITE + "journal"]["@type"] == "Periodical"
    assert entities(framed)[SITE + "bells"].keys() == entities(ours)[SITE + "bells"].keys()


@pytest.mark.parametrize("engine", ["fast", pytest.param("reference", marks=slow)])
@pytest.mark.parametrize("base", ["https://w3id.org/rdmgraph/record/", "https://data.example.org/a+b/"])
def test_shapes_know_local_ids_under_any_base(base, engine):
    crate = example("collection/ro-crate-metadata.json")
    works = ("#some-paper", "https://papers.example.org/1")
    crate["@graph"][1]["citation"] = [{"@id": name} for name in works]
    crate["@graph"] += [{"@id": name, "@type": "ScholarlyArticle", "name": "A paper"} for name in works]
    (result,) = rdmgraph.convert(crate, "ldac", base=base, engine=engine)
    assert result.status == "written"
    warned = [each.pointer for each in result.findings if each.rule == "rocrate/citation-address"]
    assert warned == ["/@graph/1/citation/0/@id"]
