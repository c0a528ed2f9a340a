"""DaSCH v2 is read through its own context and queries."""

import json

import pytest
import rdflib
from support import GONE, ROOT, example, patched
from support.dasch_v2_store import BY, OTHER_FILES, PROJECT

import rdmgraph

PREFIXES = """
    PREFIX schema: <http://schema.org/> PREFIX sdo: <https://schema.org/> PREFIX dct: <http://purl.org/dc/terms/>
    PREFIX dsp: <http://ns.dasch.swiss/repository#> PREFIX sh: <http://www.w3.org/ns/shacl#>
"""
SCHEMA = rdflib.Namespace("http://schema.org/")


@pytest.fixture
def project(tmp_path):
    def written(patch=None):
        for name, entry in {**OTHER_FILES, "projects/bells": patched(PROJECT, patch or {})}.items():
            path = tmp_path / "store" / f"{name}.json"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(entry, indent=1))
        return path

    return written


def shared_graph(path, **options):
    (result,) = rdmgraph.convert(path, "ntriples", **options)
    return rdflib.Graph().parse(data=result.document, format="nt"), rdflib.Namespace(result.base + "#")


def test_each_key_reaches_its_place_in_v1(project):
    document = rdmgraph.convert(project({"/legalInfo/1/authorship": GONE}), "dasch").document
    written, (dataset,), (person,), (fund,), (grant,) = (
        document[key] for key in ("project", "datasets", "persons", "organizations", "grants")
    )
    assert written["teaserText"] == "Bells, in short."
    assert [written[key]["url"] for key in ("url", "secondaryURL")] == PROJECT["url"]
    assert written["dataManagementPlan"]["url"]["url"] == PROJECT["dataManagementPlan"]
    assert written["publications"][0]["url"][0]["url"] == "https://doi.org/10.5555/bells"
    assert (written["datasets"], written["grants"]) == ([dataset["__id"]], [grant["__id"]])
    assert (dataset["title"], dataset["abstracts"]) == ("Invented bells", [PROJECT["abstract"]])
    assert (dataset["accessConditions"], dataset["typeOfData"]) == ("restricted", ["Audio"])
    (licence,) = dataset["licenses"]
    assert (licence["license"]["url"], licence["license"]["text"], licence["date"]) == (BY, "CC BY 4.0", "2021-02-03")
    links = [each["url"] for each in dataset["additional"] if "url" in each]
    assert links == PROJECT["additionalMaterial"] + PROJECT["documentationMaterial"]
    assert [(each["agent"], each["roles"]) for each in dataset["attributions"]] == [("person-1", ["Project leader"])]
    assert person["affiliation"] == grant["funders"] == [fund["__id"]]
    assert person["authorityRefs"][0]["url"] == "https://orcid.org/0000-0002-1825-0097"


def test_a_valid_project_needs_no_repair_but_for_its_placeholders(project):
    findings = rdmgraph.convert(project(), "dasch").findings
    assert {each.rule for each in findings if each.kind == "repair"} == {"dasch/placeholder"}
    assert rdmgraph.validate(project()).conforms


def test_nodes_have_the_iris_of_v1(project):
    graph, node = shared_graph(project())
    addresses = {
        "project/secondaryURL": "https://bells.example.org",
        "project/publications/0/url/0": "https://doi.org/10.5555/bells",
        "datasets/0/licenses/0/license": BY,
        "datasets/0/additional/1": "https://bells.example.org/manual",
        "grants/0/url": "https://grants.example.org/17",
    }
    assert {path: str(graph.value(node[path], SCHEMA.url)) for path in addresses} == addresses
    assert graph.value(node["persons/0"], SCHEMA.identifier) == node["persons/0/authorityRefs/0"]


def test_copyright_and_embargo_are_the_datasets(project):
    graph, node = shared_graph(project({"/accessRights/embargoDate": "2099-01-01"}))
    stated = {(key.rpartition("/")[2], str(value)) for key, value in graph.predicate_objects(node["datasets/0"])}
    assert {("rightsHolder", "The Bell Society"), ("author", "Zora Example")} <= stated
    assert ("terms#embargoEnd", "2099-01-01") in stated


@pytest.mark.parametrize(("key", "words"), [("funding", "No funding"), ("dataManagementPlan", "not accessible")])
def test_words_in_place_of_grants_or_a_plan_are_reported(project, key, words):
    (result,) = rdmgraph.convert(project({f"/{key}": words}), "dasch")
    assert words not in json.dumps(result.document)
    assert [(each.kind, each.rule) for each in result.findings if each.pointer == f"/{key}"] == [("lost", "no-home")]


def test_a_year_that_cannot_be_read_is_not_replaced_by_a_default(project):
    def published(patch):
        supplement = {"defaults": {"date_published": "2024-05-01"}}
        return "2024-05-01" in json.dumps(
            rdmgraph.convert(project(patch), "ldac", supplement=supplement, draft=True).document
        )

    assert published({})
    assert not published({"/dataPublicationYear": "soon"})


@pytest.mark.parametrize(
    ("patch", "key"),
    [
        ({"/shortDescription": GONE}, "shortDescription"),
        ({"/legalInfo": GONE}, "legalInfo"),
        ({"/funding": GONE}, "funding"),
        ({"/attributions/0/contributor": "person-9"}, "contributor"),
    ],
)
def test_a_violation_names_the_key_as_v2_has_it(project, patch, key):
    (violation,) = rdmgraph.validate(project(patch)).findings
    assert f"“{key}”" in violation.message


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_a_local_mapping_in_the_vocabulary_of_v1_reads_v2(project, tmp_path, engine):
    (tmp_path / "own/dasch/in").mkdir(parents=True)
    (tmp_path / "own/dasch/in/a.rq").write_text(
        PREFIXES
        + """CONSTRUCT { ?dataset schema:comment ?teaser, ?access, ?address } WHERE {
            ?project dsp:hasTeaser ?teaser ; dsp:hasDataset ?dataset .
            ?dataset dsp:hasAccessConditions ?access ; dsp:hasLicense ?licence .
            ?licence a dsp:License ; dsp:hasURL ?link . ?link sdo:url ?address }"""
    )
    graph, node = shared_graph(project(), mappings=[tmp_path / "own"], engine=engine)
    comments = set(map(str, graph.objects(node["datasets/0"], SCHEMA.comment)))
    assert comments == {"Bells, in short.", "Open Access with Restrictions", BY}


def test_a_local_shape_in_the_vocabulary_of_v1_judges_v2(project, tmp_path):
    shapes = tmp_path / "own.ttl"
    shapes.write_text(
        PREFIXES
        + """<urn:x:licensed> a sh:PropertyShape ; sh:targetClass dsp:Dataset ;
            sh:path dsp:hasLicense ; sh:minCount 1 ; sh:message "A dataset needs a licence." ."""
    )
    assert rdmgraph.validate(project(), shapes=[shapes]).conforms
    assert not rdmgraph.validate(project({"/legalInfo/1": GONE}), shapes=[shapes]).conforms


def test_two_entries_with_one_id_are_reported_with_that_id(tmp_path):
    project = example(ROOT / "tests/cases/dasch-dasch/v2-embargo/input.json") | {"contactPoint": ["a", "b"]}
    person = {"id": "person-1", "givenNames": ["Ada"], "familyNames": ["Quill"]}
    for name, content in {"projects/p": project, "persons/a": person, "persons/b": person}.items():
        (path := tmp_path / f"{name}.json").parent.mkdir(exist_ok=True)
        path.write_text(json.dumps(content))
    findings = rdmgraph.convert(tmp_path / "projects/p.json", "dasch", draft=True).findings
    [warning] = [each for each in findings if (each.rule, each.pointer) == ("dasch/id-twice", "/id")]
    assert warning.source.endswith("b.json") and "“person-1”" in warning.message
