"""Plans made of real records have their grant numbers and files, as read from the inputs without the product."""

import json
from collections import Counter

import pytest
import rdflib
from support import DEFAULTS, SHARED, corpus_files, corpus_sample, leaves, needs_corpus, short_name

import rdmgraph

pytestmark = needs_corpus
PLANS = corpus_files("dmp/official*/*", "dmp/real/*", "dmp/mocks/*")
HAS_NUMBER = rdflib.URIRef("http://ns.dasch.swiss/repository#hasNumber")


def grant_numbers(path):
    if path.suffix == ".ttl":
        return {str(each).strip() for each in rdflib.Graph().parse(path).objects(None, HAS_NUMBER)}
    stated = leaves(json.loads(path.read_text("utf-8")))
    return {
        value.strip() for at, value in stated if at.startswith(("/grants/", "/funding/")) and at.endswith("/number")
    }


def test_no_grant_number_of_a_dasch_project_is_missing():
    checked, missing = Counter(), {}
    for folder in ("v1", "v1-2021", "rdf", "v2/projects"):
        for path in corpus_files(f"dasch/{folder}/*"):
            if numbers := grant_numbers(path) - {""}:
                (result,) = rdmgraph.convert(path, "dmp", supplement=DEFAULTS)
                written = {value for at, value in leaves(result.document) if at.endswith("/grant_id/identifier")}
                missing |= dict.fromkeys(numbers - written, path)
                checked[folder] += len(numbers)
    assert missing == {}
    assert len(checked) == 4 and checked.total() > 170


@pytest.mark.parametrize("path", corpus_sample(PLANS, every=8), ids=short_name)
def test_a_plan_comes_back_through_dcso(path, tmp_path):
    as_json = rdmgraph.convert(path, "dmp", draft=True)
    as_turtle = rdmgraph.convert(path, "dmp", draft=True, syntax="turtle")
    for written, in_turtle in zip(as_json, as_turtle, strict=True):
        (tmp_path / "plan.ttl").write_text(in_turtle.document, "utf-8")
        (back,) = rdmgraph.convert(tmp_path / "plan.ttl", "dmp", draft=True)
        assert json.dumps(back.document) == json.dumps(written.document)
        assert back.values_carried == back.values_read


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac"])
@pytest.mark.parametrize(
    ("name", "has", "lacks"),
    [
        ("official.ttl", ["Example Project", "Data Management Office"], ["Ekaputra", "DCSO version 4.0.0"]),
        ("converted.jsonld", ["Impact of social media on suicide rates", "0000-0001-8811-8043"], ["_:b"]),
    ],
)
def test_plans_in_dcso_have_their_own_title_and_people(name, has, lacks, target):
    (result,) = rdmgraph.convert(SHARED / "samples/other/dcso" / name, target, draft=True)
    written = json.dumps(result.document)
    # A RAiD has no names, and this plan's ORCIDs are wrong.
    expected = has[:1] if (name, target) == ("official.ttl", "raid") else has
    assert [each for each in has + lacks if each in written] == expected


def test_the_distributions_of_a_large_crate_count_all_its_files():
    (folder,) = corpus_files("crates/*/art")
    graph = json.loads((folder / "ro-crate-metadata.json").read_text("utf-8"))["@graph"]
    formats = Counter(each["encodingFormat"] for each in graph if "File" in each["@type"])
    (dataset,) = rdmgraph.convert(folder, "dmp", supplement=DEFAULTS).document["dmp"]["dataset"]
    assert {each["format"][0]: int(each["title"].split()[0]) for each in dataset["distribution"]} == formats
