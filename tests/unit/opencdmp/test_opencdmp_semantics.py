"""The rows and rules of the transformer's semantics page, as `raid@opencdmp` writes them."""

from functools import cache

import pytest
from support import covers, example, leaves, rules
from support.opencdmp_plans import (
    BLOCKS,
    ORCID,
    SINGLE,
    VOCABULARY,
    description,
    full_plan,
    plan,
    reference,
    select,
    tagged,
    typed,
)

import rdmgraph

START, EXPIRY, TITLE = "raid.date.startDate", "raid.access.embargoExpiry", "raid.title.text"
PRIMARY = {"id": VOCABULARY + "title.type.id/380", "schemaUri": VOCABULARY + "title.type.schema/376"}


def export(source):
    [result] = rdmgraph.convert(source, to="raid@opencdmp")
    assert result.status == "written"
    return result


@cache
def full_export(generation):
    return dict(leaves(export(full_plan(generation)).document))


def titles(source):
    return [each.get("text") for each in export(source).document["title"][1:]]


def test_the_fixture_has_every_tag():
    assert len(tagged(*BLOCKS)) == 57


@pytest.mark.parametrize("generation", "AB")
@pytest.mark.parametrize(("tag", "value"), tagged(*BLOCKS).items())
def test_each_tag_fills_its_field(tag, value, generation):
    _, block, *keys = tag.split(".")
    index = [] if block in SINGLE else ["1" if block == "title" else "0"]
    if keys[0] in ("position", "role"):
        keys.insert(1, "0")
    written = full_export(generation).get("/".join(["", block, *index, *keys]))
    assert written == (None if tag == "raid.contributor.schemaUri" else value)


def test_nothing_else_is_written():
    assert len(full_export("A")) == 56 + len(["text", "type.id", "type.schemaUri", "startDate"])


def test_defaults_of_a_plan_without_tags():
    result = export(plan())
    assert result.document == {
        "title": [{"text": "Tidal Words", "type": PRIMARY, "startDate": "2024-02-29"}],
        "date": {"startDate": "2024-05-01", "endDate": "2024-05-01"},
    }
    assert "opencdmp/date-from-update" in rules(result, "derived")


def test_a_finalized_plan_ends_its_primary_title():
    assert export(plan(finalizedAt="2024-06-02T01:00:00+02:00")).document["title"][0]["endDate"] == "2024-06-01"


@pytest.mark.parametrize(("generation", "winner"), [("A", "2003"), ("B", "2001")])
def test_which_single_value_wins(generation, winner):
    descriptions = [description({START: year}, label=year) for year in ("2002", "2003", "soon")]
    result = export(plan(*descriptions, blueprint={START: "2001"}, generation=generation))
    assert result.document["date"]["startDate"] == winner
    assert {"opencdmp/overridden", "opencdmp/invalid-date"} <= rules(result, "lost")


def test_a_description_overrides_member_by_member():
    source = plan(description({"raid.identifier.version": "4", EXPIRY: "2027"}), blueprint=tagged(*SINGLE))
    document = export(source).document
    assert (document["identifier"]["version"], document["identifier"]["id"]) == ("4", BLOCKS["identifier"]["id"])
    assert document["access"]["embargoExpiry"] == "2027"


def test_the_first_field_with_a_tag_is_read_even_if_blank():
    source = plan(description([{TITLE: "One", TITLE + "#2": "Two"}, {TITLE: " ", TITLE + "#2": "Three"}]))
    assert titles(source) == ["One"]
    assert "opencdmp/not-first-field" in rules(export(source), "lost")
    assert export(plan(blueprint={START: "2001", START + "#2": "2002"})).document["date"]["startDate"] == "2001"


def test_one_entry_for_each_item_with_a_value_in_the_order_of_the_form():
    first = description([{TITLE: "c"}, {TITLE: ""}, {TITLE: "a"}, {"raid.title.endDate": "2020"}], {TITLE: "b"})
    sets = first["properties"]["fieldSets"]
    first["properties"]["fieldSets"] = {key: {"items": sets[key]["items"][::-1]} for key in reversed(sets)}
    assert titles(plan(first, description({TITLE: "c"}, label="Second"))) == ["c", "a", None, "b", "c"]


@pytest.mark.parametrize(("generation", "expected"), [("A", []), ("B", ["Listed"])])
def test_lists_come_from_the_blueprint_in_generation_b_only(generation, expected):
    source = plan(blueprint={TITLE: "Listed"}, generation=generation)
    assert titles(source) == expected
    assert ("opencdmp/wrong-level" in rules(export(source), "lost")) == (not expected)


def test_the_three_date_forms():
    valid = ["2024", "2024-02", "2024-02-29", "2000-02-29", "2023-12-31"]
    invalid = ["2023-02-29", "1900-02-29", "2024-04-31", "2024-13", "01/02/2024", "2024-1-2", "2024-01-02T00:00"]
    result = export(plan(description([{"raid.title.startDate": each} for each in invalid + valid])))
    assert [each["startDate"] for each in result.document["title"][1:]] == valid
    assert sum(each.rule == "opencdmp/invalid-date" for each in result.findings) == len(invalid)


def test_the_blueprint_needs_a_full_embargo_date():
    result = export(plan(blueprint={EXPIRY: "2026-12"}))
    assert "access" not in result.document
    assert "opencdmp/partial-embargo-date" in rules(result, "lost")


def test_only_yes_and_true_set_a_flag():
    answers = {"Yes": "Yes", "true": "Yes", "TRUE": "Yes", "No": None, "false": None, "1": None, "y": None}
    items = [{f"raid.contributor.{key}": each for key in ("id", "leader", "contact")} for each in answers]
    contributors = export(plan(description(items))).document["contributor"]
    assert {each["id"]: each.get("leader") for each in contributors} == answers
    assert {each["id"]: each.get("contact") for each in contributors} == answers


@pytest.mark.parametrize(
    ("tag", "value", "rule"),
    [
        ("raid.title.type.id", "Primary", "invalid-term"),
        ("raid.title.type.id", VOCABULARY + "description.type.id/326", "invalid-term"),
        ("raid.title.type.schemaUri", "https://example.org/", "invalid-term"),
        ("raid.title.language.id", "qqq", "invalid-term"),
        ("raid.alternateUrl.url", "https://example.org/a b", "invalid-url"),
        ("raid.alternateUrl.url", "https://example.org/100%", "invalid-url"),
    ],
)
def test_an_invalid_value_is_skipped_with_a_finding_at_its_place(tag, value, rule):
    source = plan(description({tag: value}))
    result = export(source)
    [pointer] = [pointer for pointer, each in leaves(source) if each == value]
    assert result.document == export(plan()).document
    assert [each.rule for each in result.findings if covers(each, pointer)] == [f"opencdmp/{rule}"]


@pytest.mark.parametrize(
    ("answer", "text"),
    [
        (select(["b", "A"], ("A", "a"), ("B", "b")), "a"),
        (typed("radiobox", {"textValue": "B"}, options=[{"label": "B", "value": "b"}]), "b"),
        (typed("tags", {"textListValue": ["z", "y"]}), "z"),
        (typed("datePicker", {"dateValue": -86400}), "1969-12-31"),
        (typed("checkBox", {"booleanValue": False}), "false"),
        (typed("number", {"numberValue": 3.0}), "3"),
        (typed("datasetIdentifier", {"externalIdentifier": {"identifier": "x1", "type": "doi"}}), "x1"),
        (typed("referenceTypes", {"references": [reference("taxonomies", "Label", "r1")]}), "r1"),
        (typed("richTextarea", {"textValue": "<p>As it is </p>"}), "<p>As it is </p>"),
    ],
)
def test_what_each_type_of_field_gives(answer, text):
    assert titles(plan(description({TITLE: answer}))) == [text]


def test_a_choice_that_is_no_option_is_skipped():
    source = plan(description({TITLE: select(["c"], ("A", "a"))}))
    assert titles(source) == []
    assert "opencdmp/not-an-option" in rules(export(source), "lost")


@pytest.mark.parametrize(("generation", "expected"), [("A", ["r1"]), ("B", ["r1", "r2"])])
def test_generation_b_makes_an_entry_of_each_pick(generation, expected):
    picks = typed("referenceTypes", {"references": [reference("taxonomies", each, each) for each in ("r1", "r2")]})
    assert titles(plan(description({TITLE: picks}), generation=generation)) == expected


def test_tags_on_sections_options_and_reference_types():
    person = reference("researchers", "Josiah Carberry", ORCID)
    person["type"]["definition"] = {"referenceIdSemantics": ["raid.contributor.id"]}
    choice = select(["boss"], ("Boss", "boss"))
    choice["data"]["options"][0]["semantics"] = [
        {"key": "raid.contributor.leader", "value": "Yes"},
        {"key": "raid.contributor.position.startDate", "value": "2001"},
    ]
    sets = [{"who": typed("referenceTypes", {"references": [person]})}, {"what": choice}]
    source = plan(blueprint=[*sets, {"raid.contributor.position.startDate": "2002"}], generation="B")
    source["planBlueprint"]["definition"]["sections"][0]["semantics"] = ["raid.contributor"]
    expected = {"id": ORCID, "leader": "Yes", "position": [{"startDate": "2002"}]}
    assert export(source).document["contributor"] == [expected]


def test_another_format_is_written_in_the_same_vocabulary():
    result = export(example("raid.json"))
    document = result.document
    assert document["title"][0]["type"] == PRIMARY
    assert document["identifier"]["version"] == "3"
    first, second = document["contributor"]
    assert (first["leader"], "leader" in second, "schemaUri" in first) == ("Yes", False, False)
    assert [each["id"] for each in first["role"]] == ["https://credit.niso.org/contributor-role/supervision"]
    assert document["relatedObject"][0]["category"]["schemaUri"] == VOCABULARY + "relatedObject.category.schema/385"
    assert {"/subject", "/contributor/0/role/1"} <= {each.pointer for each in result.findings if each.kind == "lost"}
