"""A supplement's [subjects], and the codes that are suggested for it. The records are invented."""

import pytest
from support import DEFAULTS, rules
from support.raid_records import FIELDS, crate, dasch, dataset, language, link, plan, raid, subject

import rdmgraph
from rdmgraph import pipeline
from rdmgraph.io.source import Item
from rdmgraph.options import Options
from rdmgraph.stages.enrich.completion import complete
from rdmgraph.stages.enrich.subjects import open_disciplines
from rdmgraph.supplement.files import load_supplement
from rdmgraph.values.subjects import suggested_subject

MUSIC = {"de": "10405 Musikwissenschaft", "en": "10405 Musicology"}
KEYWORDS = [{"en": "mills", "de": "Mühlen"}]
FOREIGN = "https://example.org/fields/12"


def converted(document, subjects, target="raid", **defaults):
    supplement = [DEFAULTS, {"subjects": subjects, "defaults": defaults}]
    (result,) = rdmgraph.convert(document, target, supplement=supplement)
    assert result.status == "written"
    return result


def codes(result):
    assert rdmgraph.validate(result.document, from_format="raid").conforms
    return [each["id"].removeprefix(FIELDS) for each in result.document.get("subject", [])]


def findings_at(result, start):
    return {(each.kind, each.rule) for each in result.findings if each.pointer.startswith(start)}


@pytest.mark.parametrize("label", ["10405 Musicology", "musicology", "10603 Musicology", "Musikwissenschaft"])
def test_a_discipline_is_found_by_any_label_and_brings_the_keywords(label):
    result = converted(dasch(disciplines=[MUSIC], keywords=KEYWORDS), {label: "360306"})
    assert codes(result) == ["360306"]
    assert result.document["subject"][0]["keyword"] == [
        {"text": "mills", "language": language("eng")},
        {"text": "Mühlen", "language": language("deu")},
    ]
    assert findings_at(result, "/project/disciplines") == {("derived", "raid/discipline-as-code")}
    assert ("derived", "shared/supplied") in findings_at(result, f"/subjects/{label}")


def test_the_entry_with_the_very_number_comes_first():
    table = {"Musicology": "36", "10405 Musicology": "3603", "10603 Musicology": "3604"}
    assert codes(converted(dasch(disciplines=[MUSIC, {"en": "7 Musicology"}]), table)) == ["3603", "36"]


@pytest.mark.parametrize(
    "document",
    [
        dasch(disciplines=[link(FOREIGN, "Skos", text="Musicology")]),
        dasch(disciplines=[link(FOREIGN, "Skos")]),
        crate(about="Musicology"),
        crate({"@id": "#m", "@type": "DefinedTerm", "name": "Musicology"}, about={"@id": "#m"}),
        {"@context": "https://schema.org", "@type": "Dataset", "name": "Songs", "about": {"name": "Musicology"}},
        raid(subject=[{"id": FOREIGN, "schemaUri": "https://example.org/fields/"}]),
    ],
)
def test_a_discipline_of_any_source_takes_its_codes(document):
    assert codes(converted(document, dict.fromkeys(("Musicology", FOREIGN), ("3603", "4303")))) == ["3603", "4303"]
    assert "raid/subject-without-code" in rules(converted(document, {}), "lost")


def test_a_person_whom_a_crate_is_about_is_no_discipline():
    document = crate({"@id": "#law", "@type": "Person", "name": "Law"}, about=[{"@id": "#law"}, "History"])
    assert codes(converted(document, {"Law": "48", "History": "4303"})) == ["4303"]


def test_the_default_discipline_serves_only_a_record_with_none():
    table = {"Ecology": "3103"}
    result = converted(plan(dataset=[dataset("10.5555/a", keyword=["reeds"])]), table, discipline="Ecology")
    assert codes(result) == ["3103"] and result.document["subject"][0]["keyword"] == [{"text": "reeds"}]
    assert codes(converted(dasch(disciplines=[MUSIC]), table, discipline="Ecology")) == []


def test_an_own_code_stays_and_each_code_is_written_once():
    disciplines = [link(FIELDS + "4303", text="History"), MUSIC, {"en": "Songs"}]
    table = {"History": "43", "Musicology": ["3603", "4303"], "Songs": "3603"}
    assert codes(converted(dasch(disciplines=disciplines), table)) == ["4303", "3603"]
    document = raid(subject=[subject("4303"), {"id": FOREIGN, "schemaUri": "https://example.org/fields/"}])
    assert codes(converted(document, {FOREIGN: "4303"})) == ["4303"]


def test_a_number_before_a_label_is_no_code_and_the_losses_say_what_would_help():
    result = converted(dasch(disciplines=[{"en": "4303 Folklore"}], keywords=KEYWORDS), {})
    waiting = [each for each in result.findings if each.rule == "raid/subject-without-code"]
    assert codes(result) == [] and {each.pointer.split("/")[2] for each in waiting} == {"disciplines", "keywords"}
    assert all("subjects" in each.fix and "4303 Folklore" in each.message for each in waiting)


@pytest.mark.parametrize("target", ["dasch", "dmp", "rocrate"])
def test_other_targets_keep_the_label(target):
    document = dasch(disciplines=[MUSIC], keywords=KEYWORDS)
    coded, plain = (converted(document, table, target) for table in ({"Musicology": "360306"}, {}))
    assert "10405 Musicology" in str(coded.document)
    assert (coded.document, coded.findings) == (plain.document, plain.findings)


@pytest.mark.parametrize("document", [dasch(disciplines=[MUSIC], keywords=KEYWORDS), crate(about="Musicology")])
def test_a_dump_keeps_the_code_or_takes_it_later(document, tmp_path):
    table, dump = {"Musicology": "360306"}, tmp_path / "dump.ttl"
    for first, then in ((table, {}), (table, {"Musicology": "36"}), ({}, table)):
        dump.write_text(converted(document, first, "turtle").document, "utf-8")
        result = converted(dump, then)
        assert result.document["subject"] == converted(document, table).document["subject"]
        assert "shared/computed-statement" not in rules(result, "warning")


def test_the_open_disciplines_are_those_with_no_code_yet():
    document = dasch(disciplines=[MUSIC, link(FIELDS + "4303"), {"en": "Law"}, link(FOREIGN), link(FIELDS + "4377")])
    options = Options("2026-01-01T00:00:00Z", "raid", supplement=load_supplement([{"subjects": {"Law": "48"}}], {}))
    (record,) = pipeline.read(Item("record", "record", data=document), options)
    complete(record, options)
    assert open_disciplines(record.graph) == [(MUSIC["en"], MUSIC["de"]), (FOREIGN,)]


@pytest.mark.parametrize(
    ("labels", "code"),
    [
        (["10402 ARCHAEOLOGY"], "4301"),
        (["Archeology"], "4301"),
        (["Pediatrics"], "3213"),
        (["Human-centered computing"], "4608"),
        (["Strategy, management & organizational behavior"], "3507"),
        (["Theology"], "5005"),
        (["Palaeontology"], "370506"),
        (["History of art"], "360102"),
        (["Unheard of", "Musikwissenschaft"], "360306"),
        (["Religious studies, Theology"], "50"),
        (["Art history and art theory"], "3601"),
        (["History (without prehistory)"], "4303"),
        (["Philosophy of history"], None),
        (["History and philosophy"], None),
        (["Architecture (software)"], None),
        (["Stratigraphy"], None),
        (["Macrobiology"], None),
        (["Sociology", "Psychologie"], None),
        (["4303"], None),
        ([" , "], None),
        ([], None),
    ],
)
def test_a_suggestion_is_the_field_that_the_label_names(labels, code):
    suggested = suggested_subject(labels)
    assert (suggested and suggested.code) == code
