"""The gaps workbook: what it asks, what it reads, and what the next run keeps. All records are invented."""

import json
import shutil
import tomllib
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment
from support import GONE, entities, example, invoke, patched, rules
from support.gap_answers import orcid
from support.gap_workbooks import choices, editing, fill_marked_cells, is_marked, row_about, rows_of, values
from support.ror_dumps import ror_id, ror_record, write_dump

import rdmgraph

TARGETS = "raid,dmp,ldac"
PROJECT = example("dasch-project.json")
CARBERRY, MUSTER = "https://orcid.org/0000-0002-1825-0097", "https://orcid.org/0000-0000-0000-0028"
DEPARTMENT, FUND = "Institut für Fährkunde, Hochschule Musterstadt", "Example Research Fund"
RECORDS = {
    # Its leader and contact has neither an ORCID nor an address.
    "a/mills.json": {f"/persons/0/{key}": GONE for key in ("authorityRefs", "email", "secondaryEmail")},
    # It names no leader and no date, and its contact is an organisation.
    "b/mills.json": {
        "/project/name": "=SUM(A1:A9)",
        "/project/contactPoint": "organization-1",
        "/datasets/0/attributions/0/roles": ["Fährmeister"],
        "/datasets/0/datePublished": GONE,
        "/persons/2/givenNames": ["@Noé_x0041_\x0b"],
    },
    "bells.json": {"/organizations/0/name": DEPARTMENT, "/organizations/0/url": GONE},
}


def gaps(*arguments, to=TARGETS, code=0):
    done = invoke("gaps", "records", "--to", to, *arguments)
    assert done.returncode == code, done.stderr
    return " ".join(done.stderr.split())


def converted(to, record="records", supplement="gaps.xlsx"):
    return rdmgraph.convert(record, to, supplement=supplement, draft=True)


def leaders(raid):
    return [each["id"] for each in raid["contributor"] if each.get("leader")]


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gaps")
    for number, (name, patch) in enumerate(RECORDS.items()):
        (path := folder / "records" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(patched(PROJECT, {"/project/shortcode": f"0F0{number}", **patch})))
    registry = [ror_record(1, "Hochschule Musterstadt"), ror_record(2, FUND, website="https://fund.example.org")]
    registry.append(ror_record(4, "Probetal University", city="Probetal"))
    arguments = ["--to", TARGETS, "--ror", write_dump(folder / "ror.zip", registry), "-o", "gaps.xlsx"]
    assert invoke("gaps", "records", *arguments, cwd=folder).returncode == 0
    return folder


@pytest.fixture(autouse=True)
def copy(first_run, tmp_path, monkeypatch):
    shutil.copytree(first_run, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def test_the_sheets_have_their_columns_help_and_frozen_headers():
    book = openpyxl.load_workbook("gaps.xlsx")
    expected = {
        "Records": "record, title",
        "People": "name, id, email, suggested id, accept, why, blocks, records",
        "Organisations": "name, id, suggested id, suggested name, accept, why, blocks, records",
        "Subjects": "label, code, suggested code, suggested name, accept, records",
        "Roles": "words, role, records",
        "Defaults": "key, value",
    }
    for name, columns in expected.items():
        assert ", ".join(cell.value for cell in book[name][1]).startswith(columns)
        assert book[name].freeze_panes == "B2" and book[name]["A1"].comment.text and book[name].max_row > 1


def test_each_record_is_asked_what_it_lacks_and_the_worst_comes_first():
    rows = rows_of(openpyxl.load_workbook("gaps.xlsx")["Records"])
    marked = {row["record"].value: {name for name, cell in row.items() if is_marked(cell)} for row in rows}
    assert list(marked.items()) == [
        ("b/mills.json", {"leader", "contact", "date_published", "rights_holder"}),
        ("a/mills.json", {"rights_holder"}),
        ("bells.json", {"rights_holder"}),
    ]
    assert [row["leader"].value for row in rows] == [None, "-", "-"]
    assert "leader" not in [row["key"] for row in values("gaps.xlsx", "Defaults")]


def test_a_records_own_people_are_offered_and_first_those_who_would_do():
    row = row_about(openpyxl.load_workbook("gaps.xlsx")["Records"], "b/mills.json")
    assert choices(row["leader"])[:2] == ["Josiah Carberry", "Mira Lu Muster"] and len(choices(row["leader"])) == 3
    with editing("gaps.xlsx") as book:
        row_about(book["Records"], "b/mills.json")["leader"].value = "Mira Lu Muster"
    assert leaders(converted("raid", "records/b").document) == [MUSTER]


def test_a_leader_without_an_orcid_is_asked_for_it_first():
    first, *others = rows_of(openpyxl.load_workbook("gaps.xlsx")["People"])
    assert (first["name"].value, first["blocks"].value, first["suggested id"].value) == ("Josiah Carberry", 1, CARBERRY)
    assert is_marked(first["id"]) and is_marked(first["email"])
    assert [(row["blocks"].value, is_marked(row["id"])) for row in others] == [(0, False)] * 2


def test_no_cell_is_a_formula_and_ids_are_text():
    book = openpyxl.load_workbook("gaps.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row if cell.value} == {"s", "n"}
    assert row_about(book["Records"], "b/mills.json")["title"].value == "=SUM(A1:A9)"
    assert {row["id"].number_format for row in rows_of(book["People"])} == {"@"}
    with editing("gaps.xlsx") as book:
        (row,) = (each for each in rows_of(book["People"]) if each["name"].value.startswith("@"))
        row["id"].value = orcid(7)
    assert orcid(7) in json.dumps(converted("raid", "records/b").document)


def test_left_unfilled_it_changes_nothing():
    before, after = (converted(TARGETS, "records/b", each) for each in (None, "gaps.xlsx"))
    assert [each.status for each in before] == ["invalid", "written", "invalid"]
    assert (after.document, after.findings) == (before.document, before.findings)


def test_the_marked_cells_suffice_and_each_record_keeps_its_own_leader():
    fill_marked_cells("gaps.xlsx")
    own = values("gaps.xlsx", "People")[0]["id"]
    results = converted(TARGETS)
    assert [each.status for each in results] == ["written"] * 9
    found = {Path(each.source).parent.name: leaders(each.document) for each in results if each.to_format == "raid"}
    assert found == {"a": [f"https://orcid.org/{own}"], "b": [f"https://orcid.org/{orcid(999)}"], "records": [CARBERRY]}


def test_the_toml_form_asks_the_same():
    form = tomllib.loads(rdmgraph.gaps("records", TARGETS, ror="ror.zip"))
    asked = {row["record"]: {k for k, cell in row.items() if cell is None} for row in values("gaps.xlsx", "Records")}
    assert {name: set(table) for name, table in form["records"].items()} == asked
    for sheet, table in (("Defaults", "defaults"), ("Subjects", "subjects"), ("Roles", "roles")):
        assert {next(iter(row.values())) for row in values("gaps.xlsx", sheet)} == set(form[table])
    organisations = [each["name"] for each in form["agent"] if each["type"] == "organization"]
    assert organisations == [row["name"] for row in values("gaps.xlsx", "Organisations")] == [FUND, DEPARTMENT]


@pytest.mark.parametrize(
    ("word", "is_taken", "warned"), [("Yes ", True, False), ("no", False, False), ("x", False, True)]
)
def test_a_suggestion_counts_only_with_a_yes(word, is_taken, warned):
    with editing("gaps.xlsx") as book:
        row_about(book["Organisations"], FUND)["accept"].value = word
    results = converted("raid", "records/bells.json")
    assert (ror_id(2) in json.dumps(results.document)) == is_taken
    assert ("supplement/not-accepted" in [each.rule for each in results.run_findings]) == warned


def test_a_typed_id_comes_before_the_suggestion():
    with editing("gaps.xlsx") as book:
        row = row_about(book["Organisations"], FUND)
        row["accept"].value, row["id"].value = "yes", ror_id(3)
    text = json.dumps(converted("raid", "records/bells.json").document)
    assert ror_id(3) in text and ror_id(2) not in text


@pytest.mark.parametrize("keeps_column", [True, False])
def test_an_accepted_parent_is_listed_and_does_not_become_the_departments_id(keeps_column):
    with editing("gaps.xlsx") as book:
        row = row_about(book["Organisations"], DEPARTMENT)
        assert (row["suggested id"].value, row["suggested as"].value) == (ror_id(1), "parent")
        row["accept"].value = "yes"
        if not keeps_column:
            book["Organisations"].delete_cols(row["suggested as"].column)
    raid, plan, crate = converted(TARGETS, "records/bells.json")
    roles = {each["id"]: each["role"][0]["id"] for each in raid.document["organisation"]}
    assert roles[ror_id(1)].endswith("/182") and "raid/parent-listed" in rules(raid, "derived")
    assert "dmp/parent-listed" in rules(plan, "derived")
    (affiliation,) = plan.document["dmp"]["contact"]["affiliation"]
    assert (affiliation["name"], affiliation["affiliation_id"]["identifier"]) == ("Hochschule Musterstadt", ror_id(1))
    (department,) = (each for each in crate.document["@graph"] if each.get("name") == DEPARTMENT)
    assert department["@id"] != ror_id(1) and department["parentOrganization"] == {"@id": ror_id(1)}
    assert entities(crate.document)[ror_id(1)]["name"] == "Hochschule Musterstadt"


def test_subjects_roles_and_defaults_are_read():
    with editing("gaps.xlsx") as book:
        code = row_about(book["Subjects"], "Ethnomusicology")["code"]
        (code.value,) = (each for each in choices(code) if each.startswith("360306 "))
        row_about(book["Roles"], "Fährmeister")["role"].value = "leader"
        book["Defaults"].append(["contact", "Mira Lu Muster"])
    (result,) = converted("raid", "records/b")
    (subject,) = result.document["subject"]
    assert subject["id"].endswith("/360306") and "ferries" in [each["text"] for each in subject["keyword"]]
    assert (result.status, leaders(result.document)) == ("written", [CARBERRY])


def test_a_title_is_an_answer_only_where_it_was_asked():
    Path("records/bells.json").write_text(
        json.dumps(patched(PROJECT, {"/project/name": GONE, "/project/alternativeNames": GONE}))
    )
    gaps("-o", "gaps.xlsx", to="raid")
    with editing("gaps.xlsx") as book:
        assert is_marked(cell := row_about(book["Records"], "bells.json")["title"])
        cell.value = "Bells; a census"
    form = tomllib.loads(rdmgraph.gaps("records", "raid", supplement="gaps.xlsx"))
    assert {name: each["title"] for name, each in form["records"].items() if "title" in each} == {
        "bells.json": "Bells; a census"
    }


def test_all_wrong_cells_are_named_at_once():
    with editing("gaps.xlsx") as book:
        book["People"]["B2"] = "0000-0002-1825-0098"
        (date := row_about(book["Records"], "b/mills.json")["date_published"]).value = "soon"
        book["Roles"].append([None, "leader"])
    said = gaps("--with", "gaps.xlsx", code=2)
    assert all(
        each in said for each in ("gaps.xlsx", "People!B2", "check digit", f"Records!{date.coordinate}", "Roles!B3")
    )


def test_a_column_that_nearly_has_our_name_is_pointed_out():
    with editing("gaps.xlsx") as book:
        book["People"]["C1"] = "emails"
        book["Roles"]["A1"] = "Wörter"
    found = converted("raid", "records/bells.json").run_findings
    assert [each.pointer for each in found if each.rule == "supplement/gaps-column"] == ["People!C1", "Roles!A1"]


def test_the_next_run_keeps_all_that_was_typed():
    with editing("gaps.xlsx") as book:
        people, records = book["People"], book["Records"]
        people["I1"], people["I2"], people["J2"] = "asked on", "=LEN(A2)", "no header"
        people["B2"], people["C2"], people["A2"].comment = "0000-0002-1825-0097", "jc@example.org", Comment("Ask", "me")
        people.append(["Ada Unlisted"])
        records.insert_cols(2)
        records["B1"], records["B3"] = "Status", "waiting"
        row_about(records, "b/mills.json")["leader"].value = "Mira Lu Muster"
        row_about(book["Organisations"], FUND)["accept"].value = "yes"
        row_about(book["Organisations"], DEPARTMENT)["accept"].value = "no"
        book.create_sheet("Mine")["A1"] = "=1+1"
        book["Roles"].insert_rows(1)
        book["Roles"]["B1"] = "Ask the office"
    for _ in range(2):
        gaps("--with", "gaps.xlsx", "-o", "gaps.xlsx")
        book = openpyxl.load_workbook("gaps.xlsx")
        row = row_about(book["People"], "Josiah Carberry")
        assert [row[key].value for key in ("id", "blocks", None)] == ["0000-0002-1825-0097", 0, "no header"]
        assert row["name"].row > 2 and row["asked on"].value == f"=LEN(A{row['name'].row})"
        assert row["name"].comment.text == "Ask" and row_about(book["People"], "Ada Unlisted")
        assert row_about(book["Records"], "a/mills.json")["Status"].value == "waiting"
        row = row_about(book["Records"], "b/mills.json")
        assert row["leader"].value == "Mira Lu Muster" and not is_marked(row["leader"]) and is_marked(row["contact"])
        said = {row["accept"]: row["suggested id"] for row in values("gaps.xlsx", "Organisations")}
        assert said == {"yes": ror_id(2), "no": ror_id(1)} and book["Mine"]["A1"].value == "=1+1"
        assert [cell.value for cell in book["Roles"]["B"][:2]] == ["Ask the office", "role"]


def test_the_values_of_other_supplements_pass_into_the_workbook_and_back():
    Path("old.toml").write_text(
        '[defaults]\nauthor = ["A. One", "B; Two"]\n[records."bells"]\nrights_holder = "Owl Trust"\n'
        f'[roles]\nChief = "leader"\n[subjects]\nMusic = "3603"\n'
        f'[[agent]]\nname = "Noé Exemple"\ntype = "person"\nid = "{orcid(5)}"\naliases = ["N. E."]\n',
        "utf-8",
    )
    for _ in range(2):
        gaps("--with", "old.toml", "-o", "next.xlsx", to="raid")
    direct, passed = (rdmgraph.gaps("records", "raid", supplement=each) for each in ("old.toml", "next.xlsx"))
    assert tomllib.loads(passed) == tomllib.loads(direct) and "B; Two" in passed


@pytest.mark.parametrize(("sheet", "cell"), [("People", "B2"), ("People", "K3"), ("Records", "B2"), ("Mine", "A1")])
def test_a_workbook_with_anything_typed_is_not_replaced(sheet, cell):
    with editing("gaps.xlsx") as book:
        (book[sheet] if sheet in book else book.create_sheet(sheet))[cell] = CARBERRY
    before = Path("gaps.xlsx").read_bytes()
    assert "--with" in gaps("-o", "gaps.xlsx", to="dmp", code=2)
    assert invoke("convert", "records/b", "--to", "dmp", "-o", "gaps.xlsx").returncode == 2
    assert Path("gaps.xlsx").read_bytes() == before


def test_an_untouched_one_is_replaced_even_among_the_inputs():
    shutil.move("gaps.xlsx", "records")
    assert "of 3 records" in gaps("-o", "records/gaps.xlsx", to="dmp")


def test_no_other_table_is_written_or_replaced():
    assert ".xlsx" in gaps("-o", "gaps.ods", code=2)
    book = openpyxl.Workbook()
    book.active.title = "People"
    book.active.append(["name", "id"])
    book.save("staff.xlsx")
    assert "input" in gaps("--with", "staff.xlsx", "-o", "staff.xlsx", to="dmp", code=2)
    assert "no gaps workbook" in gaps("-o", "staff.xlsx", to="dmp", code=2)


def test_a_name_that_holds_two_organisations_gets_a_row_for_each():
    joint = "Hochschule Musterstadt; Probetal University"
    record = patched(PROJECT, {"/organizations/0/name": joint, "/organizations/0/url": GONE})
    Path("records/bells.json").write_text(json.dumps(record))
    gaps("--ror", "ror.zip", "-o", "gaps.xlsx", to="raid")
    with editing("gaps.xlsx") as book:
        rows = [row for row in rows_of(book["Organisations"]) if row["name"].value == joint]
        found = {row["suggested id"].value: row["suggested as"].value for row in rows}
        for row in rows:
            row["accept"].value = "yes"
    assert found == {ror_id(1): "parent", ror_id(4): "parent"}
    assert {each["id"] for each in converted("raid", "records/bells.json").document["organisation"]} == set(found)


def test_an_answer_that_is_not_applied_is_explained():
    with editing("gaps.xlsx") as book:
        book["People"]["B2"] = MUSTER
    assert "People!A2" in gaps("--with", "gaps.xlsx", "-o", "gaps.xlsx", to="raid")
    assert is_marked(openpyxl.load_workbook("gaps.xlsx")["People"]["B2"])


def test_the_ror_dump_is_no_input_and_is_not_replaced():
    shutil.move("ror.zip", "records")
    done = invoke("convert", "records", "--to", "turtle", "--ror", "records/ror.zip", "-o", "all.ttl")
    assert done.returncode == 0 and "3 records" in done.stderr
    arguments = ["--to", "dmp", "--ror", "records/ror.zip", "-o", "records/ror.zip", "--force"]
    assert "This is an input" in invoke("convert", "records/b", *arguments).stderr
