"""Staff lists as offices keep them. All people and identifiers are invented."""

import pytest
from support.spreadsheets import xlsx

from rdmgraph import InputError
from rdmgraph.supplement.files import load_supplement

ORCID, OTHER = "0000-0000-0000-0036", "0000-0000-0000-0044"
IRI, ROR = f"https://orcid.org/{ORCID}", "https://ror.org/0examp280"
ZOE = {"name": "Zoë Fährmann", "ids": [IRI]}


@pytest.fixture
def read(tmp_path):
    """The agents of a list, each with what is filled in, and the findings by rule."""

    def read(content, name="staff.csv"):
        (path := tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        supplement = load_supplement([path], {})
        findings = {each.rule.removeprefix("supplement/"): each for each in supplement.findings}
        return [filled_in(agent) for agent in supplement.agents], findings

    return read


def filled_in(agent):
    found = {key: entry.value for key in ("name", "email") if (entry := getattr(agent, key))}
    found |= {key: [each.value for each in getattr(agent, key)] for key in ("ids", "job_titles", "affiliations")}
    return {key: value for key, value in (found | {"aliases": list(agent.aliases)}).items() if value}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("First name;Last name;ORCID iD", "Zoë;Fährmann"),
        ("Name;Vorname;ORCID-Nr.", "Fährmann;Zoë"),
        ("Nom;Prénom(s);Identifiant ORCID", "Fährmann;Zoë"),
        ("Nome;Cognome;Codice ORCID", "Zoë;Fährmann"),
        ("Name;Surname;ORCID (if any)", "Zoë;Fährmann"),
        ("Name;Vorname;ORCID URL", "Zoë Fährmann;Zoë"),
        ("Name;First name;Last name;orcid_id", "Zoë Fährmann;Zoë;Fährmann"),
        ("Name, Vorname;ORCID", "Fährmann Zoë"),
        ('Nachname / Nom;Vorname / Prénom;"ORCID\niD*"', "Fährmann;Zoë"),
        ("Name:;Spring term\nFull name;ORCID", "Zoë Fährmann"),
    ],
)
def test_headings(header, cells, read):
    assert read(f"{header}\n{cells};{ORCID}\n") == ([ZOE], {})


def test_a_name_of_three_words_is_matched_in_each_likely_form(read):
    agents, _ = read("First name,Middle name,Last name\nZoë,Ada,Fährmann\n")
    assert agents == [{"name": "Zoë Ada Fährmann", "aliases": ["Zoë Fährmann"]}]
    agents, _ = read("Cognome e nome\nDe Esempio Ugo\n")
    assert "Ugo De Esempio" in agents[0]["aliases"]


@pytest.mark.parametrize(
    "written",
    ["0000000000000036", "0000 0000 0000 0036", f"'{ORCID}", ORCID.replace("-", "\u2013"), f"orcid.org/{ORCID}"],
)
def test_forms_of_an_orcid(written, read):
    assert read(f"Name,ORCID\nZoë Fährmann,{written}\n") == ([ZOE], {})


@pytest.mark.parametrize("number", [36, 9000123456789, "2,1825E+08"])
def test_an_orcid_that_became_a_number_is_not_guessed(number, read):
    with pytest.raises(InputError, match=r"staff.xlsx:2: People!B2: .* is a number.*as text"):
        read(xlsx({"People": [["Name", "ORCID"], ["Zoë Fährmann", number]]}), "staff.xlsx")


def test_an_error_names_sheet_and_cell(read):
    with pytest.raises(InputError, match=r"Guests!C3: .*wrong check digit"):
        read(xlsx({"Guests": [["Guests"], [None, "Name", "ORCID"], [None, "Kim Lee", "0000-0000-0000-0037"]]}))


def test_a_link_counts_unless_the_cell_shows_a_value(read):
    def link(book):
        for row in "23":
            book["S"][f"B{row}"].hyperlink, book["S"][f"C{row}"].hyperlink = IRI, "mailto:zf@example.org?subject=a"

    rows = [["Name", "ORCID", "Email"], ["Zoë Fährmann", "ORCID", "Write"], ["Kim Lee", OTHER, "kl@example.org"]]
    kim = {"name": "Kim Lee", "ids": [f"https://orcid.org/{OTHER}"], "email": "kl@example.org"}
    assert read(xlsx({"S": rows}, link)) == ([ZOE | {"email": "zf@example.org"}, kim], {})


def test_an_ordinary_list_gives_its_people_and_no_warning(read):
    header = "#;ID;Titel;Name;Vorname;Typ;Funktion;E-Mail;E-Mail (privat);ORCID;Note;\n"
    agents, findings = read(
        f"Mitarbeitende\n\n{header}"
        f"1;012345678;Dr.;Fährmann;Zoë;Gast;Kuratorin;mailto:zf@example.org, z@example.org;p@example.org;{ORCID};a;b\n"
        f"{header}2;4711;;Na;Li;fest;-;keine;;n/a;;\n3;;;N.N.;;;Assistenz;office@example.org;;;;\n"
        ";;;Total;;;;;;1;;\nStand: 1.3.2024\n"
    )
    assert agents == [ZOE | {"email": "zf@example.org", "job_titles": ["Kuratorin"]}, {"name": "Li Na"}]
    assert {rule: each.kind for rule, each in findings.items()} == dict.fromkeys(
        ("columns-not-read", "rows-not-read", "further-address"), "lost"
    )
    named = "“#”, “ID”, “Titel”, “Typ”, “E-Mail (privat)”, “Note”, L (no heading)"
    assert findings["columns-not-read"].message == f"Passed over the columns {named}."
    assert "rows 7 (“3”), 8 (“Total”), 9 " in findings["rows-not-read"].message


@pytest.mark.parametrize(("heading", "meant"), [("ORICD", "ORCID"), ("emial", "Email"), ("ORCID of PI", "ORCID")])
def test_a_heading_with_a_slip_is_pointed_out(heading, meant, read):
    agents, findings = read(f"Name,{heading}\nKim Lee,{ORCID}\n")
    assert (agents, findings["near-heading"].kind) == ([{"name": "Kim Lee"}], "warning")
    assert f"Did you mean “{meant}”?" in findings["near-heading"].message


def test_a_heading_that_only_starts_like_ours_is_passed_over(read):
    header = "Employee #,Name,Institution address,Position number,Email address (work)"
    agents, findings = read(f"{header}\nE17,Kim Lee,Example Street,P3,kl@example.org\n")
    assert (agents, list(findings)) == ([{"name": "Kim Lee", "email": "kl@example.org"}], ["columns-not-read"])
    assert read(f"ORCID,Employee\n{ORCID},Zoë Fährmann\nSource: the ORCID registry in 2024\n")[0] == [ZOE]


def test_a_supervisors_columns_are_not_the_persons(read):
    assert read(f"Name,ORCID,Name,ORCID\nKim Lee,,Zoë Fährmann,{ORCID}\n")[0] == [{"name": "Kim Lee"}]


def test_other_sheets_are_passed_over(read):
    def hide(book):
        book["Former"].sheet_state = "hidden"

    sheets = {
        "Rooms": [["Room"], [1]],
        "Staff": [["Name", "ORCID"], ["Zoë Fährmann", ORCID]],
        "Former": [["Name"], ["Kim Lee"]],
        "Partners": [["Organisation", "ROR ID"], ["Example Fund", ROR]],
    }
    agents, findings = read(xlsx(sheets, hide))
    assert agents == [ZOE, {"name": "Example Fund", "ids": [ROR]}]
    assert (findings["sheet-not-read"].pointer, len(findings)) == ("Former!A1", 1)
    with pytest.raises(InputError, match="No visible sheet has one"):
        read(xlsx({"Rooms": sheets["Rooms"]}))


@pytest.mark.parametrize(
    ("cell", "cause"), [("=A1", "no saved result"), ("#N/A", "error"), ("asked 1.3.2024", "no ORCID")]
)
def test_a_cell_that_gives_no_value_gets_a_warning(cell, cause, read):
    agents, findings = read(xlsx({"S": [["Name", "ORCID"], ["Kim Lee", cell], ["Noa Muster", cell]]}))
    finding = findings["cell-not-read"]
    assert (agents, finding.kind, finding.pointer) == ([{"name": "Kim Lee"}, {"name": "Noa Muster"}], "warning", "S!B2")
    assert cause in finding.message
    assert "1 more" in finding.message


def test_a_ror_beside_a_person_is_their_affiliations(read):
    agents, _ = read(
        f"Name,ORCID,Affiliation,ROR\nZoë Fährmann,{ORCID},Example University,{ROR}\nKim Lee,,,0examp280\n"
    )
    assert agents == [
        ZOE | {"affiliations": ["Example University"]},
        {"name": "Kim Lee", "affiliations": [ROR]},
        {"name": "Example University", "ids": [ROR]},
    ]


@pytest.mark.parametrize(
    ("rows", "key"),
    [
        (f"Kim Lee,,{ROR}\nNoa Muster,,{ROR}", "affiliations"),
        (f"Kim Lee,kim.lee@example.org,{ROR}", "affiliations"),
        (f"Exemplia,info@example.org,{ROR}", "ids"),
        (f"Example Fund,,{ROR}\nKim Lee,lee@example.org,{ROR}", "ids"),
    ],
)
def test_whose_a_ror_is_where_no_column_says(rows, key, read):
    assert read(f"Name,Email,ROR\n{rows}\n")[0][0][key] == [ROR]


@pytest.mark.parametrize(
    ("name", "content", "shown", "line"),
    [
        ("a.csv", "name;email\r\nJiří Vzořák;jv@example.org\r\n".encode("cp1250"), "“Jiøí Vzoøák”", 2),
        ("a.csv", "name\rKim Lee\rZoë Fährmann\r".encode("mac_roman"), "“Zo\u2018 FŠhrmann”", 3),
        ("a.toml", '[defaults]\nleader = "Jiří Vzořák"\n'.encode("cp1250"), "“Jiøí Vzoøák”", 2),
    ],
)
def test_a_legacy_code_page_gets_a_warning_with_a_name_as_read(name, content, shown, line, read):
    finding = read(content, name)[1]["code-page"]
    assert (finding.kind, finding.line) == ("warning", line)
    assert shown in finding.message
    assert "UTF-8" in finding.fix


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_unicode_gets_no_warning(encoding, read):
    assert read(f"name,id\nZoë Fährmann,{ORCID}\n".encode(encoding)) == ([ZOE], {})


def test_toml_with_a_heading_in_a_text_is_toml(read):
    assert read('agent.name = "Kim Lee"\ndefaults.title = """\nPerson\n"""\n', "a.toml")[0] == [{"name": "Kim Lee"}]


def test_a_web_page_named_as_a_workbook_is_refused(read):
    with pytest.raises(InputError, match="no workbook, whatever its name says"):
        read("<html><table></table></html>", "staff.xls")
