"""What a run says about its supplement, and which input a [records] table is for. All names are invented."""

import json
import zipfile
from pathlib import Path

import pytest
from support import EXAMPLES, example, invoke

import rdmgraph
from rdmgraph.api.arguments import make_options
from rdmgraph.batch import supplement_audit
from rdmgraph.batch.supplement_audit import SupplementAudit
from rdmgraph.io.inputs import items
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result
from rdmgraph.supplement.files import load_supplement
from rdmgraph.supplement.model import Entry
from rdmgraph.supplement.near_misses import Mentions
from rdmgraph.supplement.use import Mention, Use

KITES = {
    "@context": "https://schema.org/",
    "@type": "Dataset",
    "name": "Kites",
    "creator": {"@type": "Person", "name": "Zoë Fährmann"},
}
TYPOS = """[records."kite.json"]
title = "Paper kites"
[records."empty.json"]
title = ""
[[agent]]
name = "Zoë Fährman"
email = "zf@example.org"
[[agent]]
name = "Nothing Filled"
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("kites.json").write_text(json.dumps(KITES, indent=1))
    Path("with.toml").write_text(TYPOS, "utf-8")


def said(supplement, source="kites.json", **choices):
    return rdmgraph.convert(source, "turtle", supplement=supplement, **choices).run_findings


def test_slips_are_named_with_both_places():
    Path("boats.json").write_text(json.dumps(KITES | {"creator": "Kim Lee"}))
    table, near, count = found = said("with.toml", ["boats.json", "kites.json"])
    assert (table.rule, table.position) == ("supplement/unused-record", "with.toml:2")
    assert "“kite.json”" in table.message and "The nearest is kites.json." in table.message
    assert (near.rule, near.position) == ("supplement/near-miss", "with.toml:6")
    assert "“Zoë Fährman” is not used. Is it meant for “Zoë Fährmann” in kites.json:7?" in near.message
    assert (count.rule, count.message[:12]) == ("supplement/unused-entries", "1 entry fits")
    assert said("with.toml", ["boats.json", "kites.json"], jobs=2) == found


def test_every_verb_says_it_once_with_what_the_reader_found(monkeypatch):
    of_reader = Finding("warning", "json/encoding", "with.toml", "", 1, "Said by the reader.")

    def loaded(*arguments):
        supplement = load_supplement(*arguments)
        supplement.findings.append(of_reader)
        return supplement

    monkeypatch.setattr("rdmgraph.api.arguments.load_supplement", loaded)
    expected = said("with.toml")
    assert len(expected) == 4 and expected[0] == of_reader
    assert tuple(rdmgraph.query("ASK {}", "kites.json", supplement="with.toml").findings) == expected
    assert rdmgraph.load("kites.json", store="store", supplement="with.toml").run_findings == expected
    for line in ("convert --to turtle,ntriples -o out", "load --store store"):
        done = invoke(*line.split(), "kites.json", "--with", "with.toml", "--report", "r.json")
        assert done.returncode == 0 and done.stderr.count("Said by the reader.") == 1
        assert json.loads(Path("r.json").read_text("utf-8"))["findings"] == [each.as_json() for each in expected]


def test_a_long_staff_list_is_one_finding():
    Path("staff.csv").write_text("name,email\n" + "".join(f"Person {n},p{n}@example.org\n" for n in range(2000)))
    (finding,) = said("staff.csv")
    assert finding.source == "staff.csv" and finding.message.startswith("2,000 entries fit no person")


def test_entries_that_a_default_or_an_affiliation_names_are_used():
    agents = [
        {"name": "Zoë Fährmann", "affiliation": "EU"},
        {"name": "Example University", "aliases": ["EU"], "type": "organization"},
        {"name": "Kim Lee", "email": "kl@example.org"},
    ]
    assert said({"agent": agents, "defaults": {"contact": "kl@example.org"}}) == ()
    assert [each.message for each in said({"agent": agents})] == [
        "1 entry fits no person or organisation in the records: “Kim Lee”."
    ]


def test_an_entry_of_the_wrong_type_is_a_near_miss():
    near, _ = said({"agent": [{"name": "Zoë Fährmann", "type": "organization", "email": "zf@example.org"}]})
    assert "another type than “Zoë Fährmann” in kites.json:7" in near.message


def test_roles_and_subjects():
    project = example("dasch-project.json")
    project["datasets"][0]["attributions"][0]["roles"] = ["Boat keeper (2020)", "Rope maker"]
    roles = {"boat keeper": "leader", "rope makr": "leader"}
    subjects = {"Music, musicology": "3603", "Astronomy": "5101"}
    near, *counts = said({"roles": roles, "subjects": subjects}, project)
    assert "“rope makr” is not used. Is it meant for “Rope maker”" in near.message
    assert [each.message for each in counts] == [
        "1 entry fits no role in the records: “rope makr”.",
        "1 entry fits no subject in the records: “Astronomy”.",
    ]


def test_a_subject_is_used_with_a_number_before_it_or_through_a_default():
    subjects = {"subjects": {"History": "4303"}}
    assert said(subjects, KITES | {"about": "10301 History"}) == ()
    assert said(subjects | {"defaults": {"discipline": "History"}}) == ()
    assert len(said(subjects)) == 1


def test_the_table_of_an_unreadable_input_is_not_to_blame():
    Path("cut.json").write_text("{")
    tables = {name: {"title": "T"} for name in ("cut.json", "cut.json#2", "gone.json")}
    (finding,) = said({"records": tables}, ["cut.json", "kites.json"])
    assert "gone.json" in finding.message


@pytest.mark.parametrize(
    ("entry", "name", "is_near"),
    [
        ("Meier, Anna", "Anna Maier", True),
        ("Catherine Dunn", "Katherine Dunn", True),
        ("J. Carberry", "Josiah Carberry", True),
        ("Jürg Müller", "Juerg Mueller", True),
        ("Anne Marie Dunn", "Annemarie Dunn", True),
        ("Meier Anna", "Anna Meier", True),
        ("Anna Meier", "Otto Meier", False),
        ("Christian Buder", "Christine Obert", False),
        ("University of Bern", "University of Bonn", False),
    ],
)
def test_what_is_near(entry, name, is_near):
    assert bool(Mentions("agent", [Mention("agent", name, "", "person")]).nearest([entry])) is is_near


def test_a_near_miss_outlives_the_names_that_are_dropped(monkeypatch):
    monkeypatch.setattr(supplement_audit, "_HELD", 3)
    audit = SupplementAudit(make_options(supplement="with.toml").supplement)
    for name in ("Zoë Fährmann", *(f"Person {n}" for n in range(20))):
        audit.add(Result("x", None, None, "written", use=Use(without_entry=(Mention("agent", name, "x:1"),))))
        assert len(audit._held) < 3
    assert "Zoë Fährmann" in audit.findings()[1].message


def test_an_entry_shows_its_cell():
    entry = Entry("x", "gaps.xlsx", "People!C4", 4)
    assert (entry.position, str(entry.error("No."))) == ("gaps.xlsx People!C4", "gaps.xlsx:4: People!C4: No.")


def titles_given(tables):
    """By input, the name of the table whose title it gets."""
    supplement = load_supplement([{"records": {name: {"title": name} for name in tables}}], {})
    given = ((item, supplement.given_for([item], False).values) for item in items(["in"]))
    return {f"{item.name}#{item.number or ''}": values["title"][0].value for item, values in given if values}


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        (["a/x.json", "x.json", "x"], {"in/a/x.json#": "a/x.json", "in/b/x.json#": "x.json"}),
        (["b\\x.json"], {"in/b/x.json#": "b\\x.json"}),
        (["./in/b/x.json"], {"in/b/x.json#": "./in/b/x.json"}),
        (["Zürich.json"], {"in/Zu\u0308rich.json#": "Zürich.json"}),
        (["l#2", "in/l.jsonl"], {"in/l.jsonl#1": "in/l.jsonl", "in/l.jsonl#2": "l#2"}),
        (["a/c/"], {"in/a/c/ro-crate-metadata.json#": "a/c/"}),
        (["b/c", "c"], {"in/a/c/ro-crate-metadata.json#": "c", "in/b/c/ro-crate-metadata.json#": "b/c"}),
        (["a/z.zip", "z"], {"in/a/z.zip/top/ro-crate-metadata.json#": "a/z.zip"}),
        (["top/ro-crate-metadata.json", "z.zip"], {"in/a/z.zip/top/ro-crate-metadata.json#": "z.zip"}),
        (["n/a/x.json", "x.json#2"], {}),
    ],
)
def test_which_input_a_table_is_for(tables, expected):
    crates = [f"{each}/c/ro-crate-metadata.json" for each in "ab"]
    for name in ("a/x.json", "b/x.json", "Zu\u0308rich.json", "l.jsonl", *crates):
        Path("in", name).parent.mkdir(parents=True, exist_ok=True)
        Path("in", name).write_text('{"a": 1}\n' * (2 if name == "l.jsonl" else 1))
    with zipfile.ZipFile("in/a/z.zip", "w") as archive:
        archive.writestr("top/ro-crate-metadata.json", "{}")
    assert titles_given(tables) == expected


def test_a_table_fits_from_another_folder(tmp_path):
    assert said({"records": {f"{tmp_path.name}/kites.json": {"title": "T"}}}) == ()


def test_a_table_can_name_one_record_of_a_dump():
    dumps = rdmgraph.convert([EXAMPLES / "raid.json", "kites.json"], "nquads").document
    Path("dump.nq").write_text("".join(dumps), "utf-8")
    results = rdmgraph.convert("dump.nq", "turtle", supplement={"records": {"dump.nq#2": {"publisher": "Kite Press"}}})
    assert [(each.use.names[0], "Kite Press" in each.document) for each in results] == [
        ("dump#1", False),
        ("dump#2", True),
    ]


def test_a_catalogues_tables_are_counted_when_one_record_is_converted():
    tables = {name: {"title": "T"} for name in ("owls.json", "bells.json", "mills.json", "ferries.json", "rait.json")}
    results = rdmgraph.convert(EXAMPLES / "raid.json", "ntriples", supplement={"records": tables})
    near, counted = (each.message for each in results.run_findings)
    assert "“rait.json”" in near and counted.startswith("4 entries fit no input")
