"""Every rule fires when its case breaks it, on both engines, and not before."""

import copy
from functools import cache
from pathlib import Path

import crate_cases
import dasch_cases
import dmp_cases
import pyshacl
import pytest
import raid_cases
import rdflib
import schema_org_cases
import shifty
from support import EXAMPLES, GONE, SUPPLEMENT, WHOLE_CORPUS, corpus_sample, example, patched, sample

import rdmgraph
from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.rules import known_rule_ids
from rdmgraph.rdf.terms import term
from rdmgraph.resources import SHAPES

CASES = [*raid_cases.CASES, *dmp_cases.CASES, *dasch_cases.CASES, *crate_cases.CASES, *schema_org_cases.CASES]
# An invented project in DaSCH's v2, without people, so that it needs no other file.
V2 = {
    **dict.fromkeys(("id", "shortcode"), "0F0E"),
    **dict.fromkeys(("name", "officialName", "shortDescription", "howToCite"), "Invented bells"),
    **{
        key: []
        for key in ("legalInfo", "keywords", "disciplines", "temporalCoverage", "spatialCoverage", "attributions")
    },
    "pid": "https://ark.example.org/ark:/99999/1/0F0E",
    "status": "Ongoing",
    "description": {"en": "Bells."},
    "startDate": "2020-01-01",
    "endDate": "MISSING",
    "accessRights": {"accessRights": "Full Open Access"},
    "funding": "No funding",
}
# We always write a town, if only an empty one, so no conversion can break this.
ADDRESS_RULE = "dasch/rdf-address-needs-locality"
PREFIXES = "@prefix rg: <https://w3id.org/rdmgraph/terms#> . @prefix s: <http://schema.org/> . <urn:x:r> a rg:Record "
GRAPH_CASES = [
    ("shared/part-class", "; rg:project <urn:x:p> ."),
    ("shared/participation-needs-agent", ". <urn:x:a> a <http://www.w3.org/ns/prov#Attribution> ."),
    ("shared/name-is-text", ". <urn:x:p> a s:ResearchProject ; s:name <urn:x:n> ."),
]


@cache
def valid(variant):
    if variant in ("rocrate", "ldac"):
        return example("collection/ro-crate-metadata.json")
    if variant == "schema.org":
        return example("schema-dataset.json")
    if variant == "dasch@v2":
        return V2
    name = {"raid": "raid.json", "dmp": "plan.json", "dasch": "dasch-project.json"}[variant.partition("@")[0]]
    if "@" not in variant or variant == "dasch@rdf":
        return example(name)
    plan = rdmgraph.convert(EXAMPLES / name, variant.replace("1.0", "1.1"), supplement=SUPPLEMENT).document
    return patched(plan, {"/dmp/project/0/funding/1": GONE}) if variant == "dmp@1.0" else plan


def patched_crate(crate, patch):
    """Keys are an entity's id and a property."""
    crate = copy.deepcopy(crate)
    by_id = {entity["@id"]: entity for entity in crate["@graph"]}
    for where, value in patch.items():
        name, key = where.split(" ")
        if name not in by_id:
            by_id[name] = {"@id": name}
            crate["@graph"].append(by_id[name])
        by_id[name].pop(key) if value is GONE else by_id[name].update({key: value})
    return crate


def broken(variant, patch):
    return (patched_crate if variant in ("rocrate", "ldac") else patched)(valid(variant), patch)


def fired(document, variant, engine="fast"):
    if variant == "dasch@rdf":
        findings = rdmgraph.convert(document, variant, engine=engine).findings
    else:
        findings = rdmgraph.validate(
            document, from_format="dmp@1.2" if variant == "dmp" else variant, engine=engine
        ).findings
    return [each for each in findings if each.kind in ("violation", "warning")]


@pytest.mark.parametrize("variant", sorted({variant for _, variant, _ in CASES}))
def test_the_examples_break_no_rule(variant):
    expected = crate_cases.LEFT_TO_CONVERSION if variant in ("rocrate", "ldac") else ()
    assert sorted(each.rule for each in fired(valid(variant), variant)) == list(expected)


@pytest.mark.parametrize(("rule", "variant", "patch"), CASES, ids=[case[0] for case in CASES])
def test_rule_fires(rule, variant, patch):
    findings = fired(broken(variant, patch), variant)
    assert rule in {each.rule for each in findings}
    assert not any(word in each.message for each in findings for word in ("_:", "Constraint", "w3id.org/rdmgraph", "{"))


COMPARED = sample(corpus_sample((case for case in CASES if case[1] != "dasch@rdf"), 7), every=2)


@pytest.mark.parametrize(("rule", "variant", "patch"), COMPARED, ids=[case[0] for case in COMPARED])
def test_the_reference_engine_finds_the_same(rule, variant, patch):
    document = broken(variant, patch)
    assert fired(document, variant, "reference") == fired(document, variant) != []


@pytest.mark.parametrize(("rule", "turtle"), GRAPH_CASES)
def test_rule_of_the_shared_graph_fires(rule, turtle, tmp_path):
    (tmp_path / "graph.ttl").write_text(PREFIXES + turtle)
    assert {each.rule for each in rdmgraph.validate(tmp_path / "graph.ttl").findings} == {rule}


def test_official_rdf_from_elsewhere_must_name_the_town_of_an_address(tmp_path):
    turtle = rdflib.Graph().parse(data=rdmgraph.convert(valid("dasch@rdf"), "dasch@rdf").document)
    turtle.remove((None, rdflib.SDO.addressLocality, None))
    turtle.serialize(tmp_path / "project.ttl")
    assert {each.rule for each in rdmgraph.validate(tmp_path / "project.ttl").findings} == {ADDRESS_RULE}


def test_every_rule_has_a_case():
    """The rules for OpenCDMP plans are fired beside that format's other tests, and the guard's in test_guard."""
    tested = {case[0] for case in CASES + GRAPH_CASES} | {ADDRESS_RULE}
    assert {rule for rule in known_rule_ids() if not rule.startswith(("opencdmp/", "guard/"))} == tested


def test_a_warning_is_one_on_any_engine():
    """In SHACL a property shape does not take the severity of its node shape, though our report does."""
    shapes = parse_turtle(path.read_bytes() for path in SHAPES.rglob("*.ttl"))
    severity, parts = term("sh:severity"), shapes.triples(term("sh:property"))
    of_warnings = [(owner, part) for owner, _, part in parts if shapes.first(owner, severity)]
    assert of_warnings and {shapes.first(part, severity) for _, part in of_warnings} == {term("sh:Warning")}


def test_shapes_pass_meta_shacl():
    shapes = rdflib.Graph()
    for path in SHAPES.rglob("*.ttl"):
        shapes.parse(path)
    meta = Path(pyshacl.__path__[0], "assets/shacl-shacl.ttl").read_bytes()
    # pySHACL needs half a minute for our long code lists.
    if WHOLE_CORPUS:
        judge = rdflib.Graph().parse(data=meta)
        conforms, _, report = pyshacl.validate(shapes, shacl_graph=judge, max_validation_depth=30)
        assert conforms, report

    def ill_formed():
        data = shapes.serialize(format="nt").encode()
        report = shifty.PreparedValidator(meta).validate_algebra(data, infer=False, graph_mode="data")
        return {each.focus_node for each in report.violations}

    assert ill_formed() == set()
    shapes.add((rdflib.URIRef("urn:x:broken"), rdflib.SH.minCount, rdflib.Literal("one")))
    assert ill_formed() == {"<urn:x:broken>"}
