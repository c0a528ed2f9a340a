"""The XML export, bad input, validation, and the RAiD files of OpenCDMP's transformer."""

import json

import pytest
from support import EXAMPLES, GONE, example, patched, rules
from support.opencdmp_plans import BLOCKS, OPEN, ORCID, VOCABULARY, as_xml, description, full_plan, plan, reference

import rdmgraph

FIELDS = "/descriptions/0/descriptionTemplate/definition/pages/0/sections/0/fieldSets/0/fields"


def from_text(tmp_path, text, name="plan.xml", **options):
    (tmp_path / name).write_text(text, "utf-8")
    [result] = rdmgraph.convert(tmp_path / name, **{"to": "raid@opencdmp", **options})
    return result


@pytest.mark.parametrize("target", ["raid", "raid@opencdmp"])
@pytest.mark.parametrize("generation", "AB")
def test_json_and_xml_give_the_same_raid(tmp_path, generation, target):
    source = full_plan(generation, finalizedAt=1717236000)
    [from_json] = rdmgraph.convert(source | {"createdAt": None, "updatedAt": None}, to=target)
    from_xml = from_text(tmp_path, as_xml(source), to=target)
    assert (from_xml.status, from_xml.document) == ("written", from_json.document)


def test_the_examples_are_one_plan():
    [from_json] = rdmgraph.convert(example("opencdmp-plan.json") | {"createdAt": None}, to="raid")
    [from_xml] = rdmgraph.convert(EXAMPLES / "opencdmp-plan.xml", to="raid")
    assert from_xml.document == from_json.document
    assert from_xml.document["contributor"][0]["id"] == ORCID


def test_a_finding_in_xml_has_an_xpath_and_a_line(tmp_path):
    text = as_xml(plan(blueprint={"raid.date.startDate": "2020", "raid.date.endDate": "soon"}))
    [finding] = [each for each in from_text(tmp_path, text).findings if each.rule == "opencdmp/invalid-date"]
    assert finding.pointer.startswith("/plan/blueprintValues/blueprintValue[2]")
    assert "soon" in "".join(text.split("\n")[finding.line - 1 : finding.line + 2])


def test_a_flat_blueprint_field_may_be_answered_by_a_reference():
    source = plan(blueprint={"raid.identifier.owner.id": None})
    picked = reference("organisations", "Example University", BLOCKS["organisation"]["id"])
    field = source["planBlueprint"]["definition"]["sections"][0]["fields"][0]
    source["references"] = [{"reference": picked, "data": {"blueprintFieldId": field["id"]}}]
    [result] = rdmgraph.convert(source, to="raid@opencdmp")
    assert result.document["identifier"] == {"owner": {"id": picked["reference"]}}


def test_the_keys_that_opencdmp_repeats_are_no_fault(tmp_path):
    text = json.dumps(full_plan()).replace('"category": 1', '"category": "1", "category": 1')
    result = from_text(tmp_path, text, "plan.json")
    assert (result.status, rules(result, "warning")) == ("written", {"shared/withheld-record"})


@pytest.mark.parametrize(
    ("text", "words", "line"),
    [
        ('<?xml version="1.0"?>\n<!DOCTYPE plan [<!ENTITY a "b">]><plan><title>&a;</title></plan>', "entity", 2),
        ('<!DOCTYPE plan SYSTEM "plan.dtd">\n<plan><title>A</title></plan>', "external references", 1),
        ("<plan>\n<title>&a;</title></plan>", "undefined entity", 2),
        ("<plan>\n\n<title>A</plan>", "not well-formed", 3),
        ("<plan/>", "empty", 1),
        ("<plan>" + "<a>" * 100 + "</a>" * 100 + "</plan>", "nested", 1),
    ],
)
def test_bad_xml_is_refused_with_its_cause(tmp_path, text, words, line):
    with pytest.raises(rdmgraph.InputError, match=f"plan.xml:{line}: .*{words}"):
        from_text(tmp_path, text)


@pytest.mark.parametrize("text", ["<descriptionTemplate/>", '{"title": "A"}'])
def test_something_else_named_as_a_plan_is_refused(tmp_path, text):
    with pytest.raises(rdmgraph.InputError, match="An OpenCDMP plan has"):
        from_text(tmp_path, text, from_format="opencdmp")


@pytest.mark.parametrize("wrong", [None, 7, "text", [], [[1]], {"a": {}}])
def test_a_member_of_the_wrong_type_does_not_stop_the_reader(wrong):
    pointers = ["/createdAt", "/properties", "/planBlueprint/definition", FIELDS + "/0/data", "/references", "/users"]
    source = patched(plan(description({"raid.title.text": "Kept"})), dict.fromkeys(pointers, wrong))
    [result] = rdmgraph.convert(source, to="raid@opencdmp")
    assert result.document["title"][1] == {"text": "Kept"}


@pytest.mark.parametrize("name", ["opencdmp-plan.json", "opencdmp-plan.xml"])
def test_the_examples_are_valid(name):
    [result] = rdmgraph.validate(EXAMPLES / name)
    assert (result.status, result.findings) == ("valid", [])


@pytest.mark.parametrize(
    ("patch", "kind", "rule"),
    [
        ({"/label": None}, "violation", "plan-needs-label"),
        ({"/accessType": 7}, "violation", "unknown-access-type"),
        ({"/descriptions/0/label": " "}, "violation", "description-needs-label"),
        ({FIELDS + "/0/id": GONE}, "violation", "field-needs-id"),
        ({"/users": ["Ana"]}, "violation", "object-expected"),
        ({FIELDS + "/0": GONE}, "warning", "answer-without-field"),
    ],
)
def test_each_rule_fires(patch, kind, rule):
    [result] = rdmgraph.validate(patched(example("opencdmp-plan.json"), patch))
    assert rules(result, kind) == {f"opencdmp/{rule}"}


def test_the_transformers_own_raid_file_is_read():
    position = {"id": VOCABULARY + "contributor.position.schema/307", "startDate": "2024", "endDate": None}
    role = {"id": "https://credit.niso.org/contributor-role/software", "schemaUri": "https://credit.niso.org"}
    exported = {
        "titles": [{"text": "Tides", "type": {"id": VOCABULARY + "title.type.id/380"}, "startDate": "2024-02-29"}],
        "date": {"startDate": "2024"},
        "Access": {"type": {"id": OPEN[:-1]}, "statement": {"text": None, "language": None}},
        "contributors": [{"id": ORCID, "language": position, "role": role, "leader": "Yes", "contact": "Yes"}],
    }
    [result] = rdmgraph.convert(exported, to="raid")
    [contributor] = result.document["contributor"]
    assert (contributor["leader"], contributor["position"][0]["id"]) == (True, position["id"])
    assert contributor["role"][0]["id"] == "https://credit.niso.org/contributor-roles/software/"
    assert result.document["access"]["type"]["id"] == OPEN
