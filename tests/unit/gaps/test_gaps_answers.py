"""An answer in the gaps workbook reaches the record and the person that it was given for. All records are invented."""

import json
import tomllib
import zipfile
from pathlib import Path

import openpyxl
import pytest
from support import GONE, example, invoke, patched, rules
from support.gap_answers import orcid
from support.gap_workbooks import editing, is_marked, row_about, rows_of, values

import rdmgraph

UNDATED = patched(example("dasch-project.json"), {"/project/startDate": GONE})
NOE = "Noé Exemple"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(*titles, patch=None):
    records = [{"/project/name": each, "/project/shortcode": f"0F0{len(each)}"} for each in titles]
    lines = [json.dumps(patched(UNDATED, each | (patch or {}).get(each["/project/name"], {}))) for each in records]
    Path("all.jsonl").write_text("\n".join(lines))


def gaps(*arguments, code=0):
    done = invoke("gaps", "all.jsonl", "--to", "raid", "-o", "gaps.xlsx", *arguments)
    assert done.returncode == code, done.stderr
    return done.stderr


def raids(*supplements):
    return rdmgraph.convert("all.jsonl", "raid", supplement=["gaps.xlsx", *supplements], draft=True)


def test_answers_do_not_pass_to_a_record_that_has_taken_the_name():
    save("Kites", "Owls")
    gaps()
    with editing("gaps.xlsx") as book:
        row_about(book["Records"], "all.jsonl#1")["start_date"].value = "2001-01-01"
    assert [each.status for each in raids()] == ["written", "invalid"]
    save("Owls", "Kites")
    owls, _ = raids()
    assert owls.status == "invalid" and "shared/row-of-another-record" in rules(owls, "warning")
    assert "2001" not in rdmgraph.gaps("all.jsonl", "raid", supplement="gaps.xlsx")
    assert "“Kites”" in gaps("--with", "gaps.xlsx")
    assert [tuple(row.values()) for row in values("gaps.xlsx", "Records")] == [
        ("all.jsonl#1", "Owls", None),
        ("all.jsonl#2", "Kites", None),
        ("all.jsonl#1", "Kites", "2001-01-01"),
    ]
    with editing("gaps.xlsx") as book:
        book["Records"]["C2"] = "2002-02-02"
    assert raids()[0].document["date"]["startDate"] == "2002-02-02"


def test_namesakes_with_different_addresses_are_pointed_out():
    addresses = {"Kites": "ne@example.org", "Owls": "noe@example.net"}
    save("Kites", "Owls", patch={title: {"/persons/2/email": each} for title, each in addresses.items()})
    gaps()
    (row,) = values("gaps.xlsx", "People")
    assert "ne@example.org in all.jsonl#1, noe@example.net in all.jsonl#2" in row["why"]


def test_a_corrected_staff_list_comes_before_its_copy_in_the_workbook():
    save("Kites")
    Path("staff.csv").write_text(f"name,orcid\n{NOE},{orcid(11)}\nIn Norecord,{orcid(12)}\n", "utf-8")
    gaps("--with", "staff.csv")
    assert orcid(11) in json.dumps(raids().document)
    Path("staff.csv").write_text(f"name,orcid\n{NOE},{orcid(13)}\n", "utf-8")
    assert orcid(13) in json.dumps(raids("staff.csv").document)
    gaps("--with", "staff.csv", "--with", "gaps.xlsx")
    assert [(row["name"], row["id"]) for row in values("gaps.xlsx", "People")] == [(NOE, orcid(13))]
    with editing("gaps.xlsx") as book:
        book["People"]["B2"] = orcid(14)
    assert "shared/two-identifiers" in rules(raids("staff.csv")[0], "warning")


def test_what_set_gives_a_single_record_still_stands_in_when_it_is_in_the_workbook():
    save("Kites", patch={"Kites": {"/project/startDate": "spring 2015"}})
    gaps("--set", "start_date=2015-04-01", "--set", "rights_holder=Smith; Jones and Co")
    assert raids().conforms
    form = tomllib.loads(rdmgraph.gaps("all.jsonl", "raid", supplement="gaps.xlsx"))
    assert form["defaults"]["rights_holder"] == "Smith; Jones and Co"


def test_placeholders_are_no_answers_and_two_rows_must_agree():
    save("Kites")
    gaps()
    with editing("gaps.xlsx") as book:
        book["People"]["B2"] = "keine"
        book["Defaults"].append(["rights_holder", "n/a"])
        book["Defaults"].append(["rights_holder", "to be confirmed"])
        book["Defaults"].append(["language", "no"])
    assert tomllib.loads(rdmgraph.gaps("all.jsonl", "raid", supplement="gaps.xlsx"))["defaults"]["language"] == "no"
    assert "rights_holder" not in rdmgraph.gaps("all.jsonl", "raid", supplement="gaps.xlsx")
    with editing("gaps.xlsx") as book:
        book["Defaults"].append(["language", "de"])
    assert "has another language" in gaps("--with", "gaps.xlsx", code=2)


def test_sheets_may_be_deleted_and_renamed():
    save("Kites")
    gaps()
    with editing("gaps.xlsx") as book:
        del book["People"]
        book["Organisations"].cell(1, book["Organisations"].max_column + 1, "email")
        book["Records"]["C2"] = "2001-01-01"
        book["Records"].title = "Projekte"
        book.copy_worksheet(book["Projekte"])
    assert "“Projekte” has the same header" in gaps("--with", "gaps.xlsx") and raids().conforms
    book = openpyxl.load_workbook("gaps.xlsx")
    assert "Records" not in book and [row["name"].value for row in rows_of(book["People"])] == [NOE]
    assert not is_marked(book["Projekte"]["C2"])


@pytest.mark.parametrize("header", [["Key", "Value"], ["Record", "Title", "Year"]])
def test_a_staff_list_with_another_sheet_is_no_gaps_workbook(header):
    book = openpyxl.Workbook()
    for row in (["Name", "ORCID"], [f"Prof. Dr. {NOE}", orcid(11)]):
        book.active.append(row)
    for row in (header, ["Updated", "2026"]):
        (book["Info"] if "Info" in book else book.create_sheet("Info")).append(row)
    book.save("staff.xlsx")
    assert orcid(11) in json.dumps(rdmgraph.convert(UNDATED, "raid", supplement="staff.xlsx", draft=True).document)


def test_a_staff_list_is_read_as_offices_spell_it():
    rows = [f"EXEMPLE Noé,https://orcid.org/my-orcid?orcid={orcid(11)},ne@example.org", "Ben Beispiel,,ausgetreten"]
    Path("staff.csv").write_text("\n".join(["Name,ORCID,E-Mail", *rows]), "utf-8")
    results = rdmgraph.convert(UNDATED, "raid", supplement="staff.csv", draft=True)
    assert orcid(11) in json.dumps(results.document)
    assert any("ausgetreten" in each.message for each in results.run_findings if each.kind == "warning")


def test_the_language_of_the_material_is_not_asked_as_that_of_the_metadata():
    save("Kites", patch={"Kites": {"/datasets/0/languages": GONE}})
    assert invoke("gaps", "all.jsonl", "--to", "ldac", "-o", "gaps.xlsx").returncode == 0
    (row,) = rows_of(openpyxl.load_workbook("gaps.xlsx")["Records"])
    assert is_marked(row["material_language"]) and "language" not in row


@pytest.mark.parametrize(("shapes", "code"), [("", 0), ("<twoCellAnchor/>", 2)])
def test_only_a_drawing_with_something_in_it_keeps_a_workbook_from_being_rewritten(shapes, code):
    save("Kites")
    gaps()
    with zipfile.ZipFile("gaps.xlsx", "a") as archive:
        archive.writestr("xl/drawings/drawing1.xml", f"<wsDr>{shapes}</wsDr>")
    assert ("pictures" in gaps("--with", "gaps.xlsx", code=code)) == bool(code)


@pytest.mark.parametrize("other", [["Subjects", "Label", "Teacher"], ["Records", "Record", "Title", "Owner"]])
def test_a_staff_list_may_have_a_sheet_with_one_of_our_names(other):
    book = openpyxl.Workbook()
    for row in (["Our staff"], ["Name", "ORCID"], [NOE, orcid(11)]):
        book.active.append(row)
    book.create_sheet(other[0]).append(other[1:])
    book.save("staff.xlsx")
    assert orcid(11) in json.dumps(rdmgraph.convert(UNDATED, "raid", supplement="staff.xlsx", draft=True).document)


def test_identifiers_in_a_column_or_sheet_of_ones_own_are_pointed_out():
    def unread():
        return [each.pointer for each in raids().run_findings if each.rule == "supplement/gaps-column"]

    save("Kites")
    gaps()
    with editing("gaps.xlsx") as book:
        book["People"]["I1"], book["People"]["I2"] = "ORCID", "asked on Monday"
    assert unread() == []
    with editing("gaps.xlsx") as book:
        book["People"]["I2"] = orcid(11)
        book.create_sheet("Staff").append(["Name", "ORCID"])
    assert unread() == ["People!I1", "Staff!A1"]


def test_notes_names_and_corrected_suggestions_are_kept():
    save("Kites")
    gaps()
    with editing("gaps.xlsx") as book:
        book["Help"]["C4"], book["Help"]["A40"], book["Help"]["B40"] = "Ask Kim", "People", "Due in May"
        book["Records"].append(["boats.json"])
        book["People"]["A2"] = "Noé Exemplaire"
        row_about(book["Subjects"], "Ethnomusicology")["suggested code"].value = "3603"
    for _ in range(2):
        gaps("--with", "gaps.xlsx")
        notes = [text for label, text in openpyxl.load_workbook("gaps.xlsx")["Help"].values if label == "Your note"]
        assert notes == ["Ask Kim", "Due in May"]
        assert [row["record"] for row in values("gaps.xlsx", "Records")] == ["all.jsonl", "boats.json"]
        assert [row["name"] for row in values("gaps.xlsx", "People")] == [NOE, "Noé Exemplaire"]
        assert "3603" in [row["suggested code"] for row in values("gaps.xlsx", "Subjects")]


@pytest.mark.parametrize(
    ("code", "is_doubted"),
    [
        ("2103", True),
        ("2103 Historical Studies", True),
        ("1301 Arts", False),
        ("https://linked.data.gov.au/def/anzsrc-seo/2020/2103", False),
        ("4303", False),
    ],
)
def test_a_code_that_may_be_of_2008_gets_a_warning(code, is_doubted):
    results = rdmgraph.convert(UNDATED, "raid", supplement={"subjects": {"Ethnomusicology": code}}, draft=True)
    assert len(results.document["subject"]) == 1
    assert [each.rule for each in results.run_findings] == ["supplement/objective-code"] * is_doubted
