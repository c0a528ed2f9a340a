"""Agents from a spreadsheet, however it was saved."""

import pytest
from support import example
from support.spreadsheets import ods, ods_cell, ods_row, xlsx

import rdmgraph

PROJECT = example("dasch-project.json")
ORCID = "0000-0000-0000-0036"
PLAIN = f"name,id,email,aliases\nNoé Exemple,{ORCID},ne@example.org,\n"
SAVED = {
    "plain": PLAIN.encode(),
    "byte order mark and CRLF": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "old Mac line ends": PLAIN.replace("\n", "\r").encode(),
    "semicolons in Windows-1252": PLAIN.replace(",", ";").encode("cp1252"),
    "tabs in UTF-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "sep line": ("sep=;\n" + PLAIN.replace(",", ";")).encode(),
    "other headings and empty rows": f'"ORCID","Name","E-Mail"\n,,\n"{ORCID}","Exemple, Noé",""\n\n'.encode(),
    "alias": f"name,id,aliases\nN. Exemple,https://orcid.org/{ORCID},Noe E.; Noé Exemple\n".encode(),
    "xlsx": xlsx({"Staff": [["Staff"], ["Prénom", "Nom", "ORCID iD", "Tél."], ["Noé", "Exemple", ORCID, 12]]}),
    "ods": ods(ods_row(ods_cell("Name"), ods_cell("ORCID")), ods_row(ods_cell("Noé Exemple"), ods_cell(ORCID))),
}


def convert(tmp_path, content):
    (path := tmp_path / "people.csv").write_bytes(content)
    return rdmgraph.convert(PROJECT, "raid", supplement=path)


@pytest.mark.parametrize("way", SAVED)
def test_any_usual_way_of_saving_gives_the_person_their_orcid(way, tmp_path):
    assert f"https://orcid.org/{ORCID}" in [
        each["id"] for each in convert(tmp_path, SAVED[way]).document["contributor"]
    ]


def test_an_organisation_gets_its_ror(tmp_path):
    raid = convert(tmp_path, b"name,id\nExample Research Fund,0examp280\n").document
    assert "https://ror.org/0examp280" in [each["id"] for each in raid["organisation"]]


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("name,id\nA,0000-0000-0000-0037\n", 2, "wrong check digit"),
        ("name,id\nA,\nB,https://isni.org/isni/0000000000000037\n", 3, "wrong check digit"),
        ("name,id\nA,https://ror.org/0examp281\n", 2, "wrong check digit"),
        ("name,email\nA,nowhere\n", 2, "not an e-mail address"),
        (f"name,email\nExemple, Noé,{ORCID}\n", 2, "under no heading"),
        (f"A,{ORCID}\n", 1, "header row"),
    ],
)
def test_a_slip_is_named_with_its_line(content, line, cause, tmp_path):
    with pytest.raises(rdmgraph.InputError, match=f"people.csv:{line}: .*{cause}"):
        convert(tmp_path, content.encode())
