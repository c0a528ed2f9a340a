"""What a depositor is told, and where. All workbooks are invented."""

import json
import re
import tomllib

import pytest
from support import invoke
from support.workbooks import ORCID, ROOT_ID, at, collection, converted, save

import rdmgraph
from rdmgraph.rdf.rules import known_rule_ids
from rdmgraph.resources import MAPPINGS


def errors(path, sheets):
    findings = rdmgraph.validate(save(path / "a.xlsx", sheets), from_format="ldac").findings
    return [each for each in findings if each.kind == "violation"]


def test_a_complete_workbook_is_valid_with_no_word_of_what_it_cannot_hold(tmp_path):
    (result,) = rdmgraph.validate(save(tmp_path / "a.xlsx", collection()))
    assert (result.status, result.from_format) == ("valid", "ldac")
    assert not [each for each in result.findings if re.search("JSON|descriptor|context|metadata", each.message)]


@pytest.mark.parametrize(
    ("sheet", "row", "cells", "rule", "pointer", "words"),
    [
        ("RootDataset", 7, ["isRef_license"], "rocrate/needs-licence", "RootDataset!B7", "Fill in this cell"),
        ("RootDataset", 5, [], "rocrate/needs-description", "RootDataset!B14", "description in A14"),
        ("RootDataset", 11, [], "ldac/needs-rights-holder", "RootDataset!B14", "isRef_dct:rightsHolder in A14"),
        ("RootDataset", 6, ["datePublished", "soon"], "rocrate/date-published-form", "RootDataset!B6", ""),
        ("RootDataset", 12, [], "ldac/root-profile", "RootDataset!B14", "profile#Collection"),
        ("People", 3, [f"{ROOT_ID}/singer", None, "S"], "rocrate/entity-needs-type", "People!B3", "under @type"),
        ("Objects", 3, [f"{ROOT_ID}/2", "RepositoryObject"], "ldac/object-needs-collection", "Objects!D3", "memberOf"),
        (
            "Objects",
            3,
            [f"{ROOT_ID}/2", "RepositoryCollection", "C"],
            "ldac/collection-needs-language",
            "Objects!G3",
            "inLanguage in G1",
        ),
        ("Objects", 3, ["#2", "RepositoryObject", "O", ROOT_ID], "ldac/uri-identifier", "Objects!A3", "URI"),
        ("Files", 3, ["two.txt", "File"], "rocrate/data-entity-not-linked", "Files!C3", "isRef_isPartOf"),
        ("Files", 3, ["a b.txt", "File", ROOT_ID], "workbook/unfit-value", "Files!A3", "%20"),
        ("People", 4, ["#x", "Guest Singer"], "workbook/unfit-value", "People!B4", "without spaces"),
    ],
)
def test_an_error_names_the_cell_to_fix(tmp_path, sheet, row, cells, rule, pointer, words):
    sheets = collection()
    sheets[sheet][row - 1 : row] = [cells]
    (error,) = errors(tmp_path, sheets)
    assert (error.rule, error.pointer, error.line) == (rule, pointer, int(re.search(r"\d+$", pointer)[0]))
    assert words in (error.fix or "") and "JSON" not in error.message


def test_doing_what_the_fixes_say_makes_room_for_each_missing_value(tmp_path):
    sheets = collection()
    complete = dict(sheets["RootDataset"])
    del sheets["RootDataset"][3:]
    added = {}
    for error in errors(tmp_path, sheets):
        header, row = re.match(r"Add a row with (\S+) in A(\d+)", error.fix).groups()
        added[int(row)] = [header, complete[header]]
    sheets["RootDataset"] += [added.get(row, []) for row in range(4, max(added) + 1)]
    assert len(added) == 10 and errors(tmp_path, sheets) == []


def test_the_advice_is_on_rules_that_exist():
    assert set(tomllib.loads((MAPPINGS / "rocrate/workbook.toml").read_text("utf-8"))["rules"]) <= known_rule_ids()


@pytest.mark.parametrize(("header", "status"), [("description", "written"), ("isRef_license", "invalid")])
def test_a_broken_cell_stops_a_conversion_only_if_it_holds_terms(tmp_path, header, status):
    sheets = collection()
    sheets["Files"] = [["@id", "@type", header], ["one.txt", "File", "#REF!"]]
    result = converted(save(tmp_path / "a.xlsx", sheets))[1]
    assert (result.status, at(result.findings, "workbook/error-value")) == (status, ["Files!C2"])


def test_a_crate_carries_all_but_what_is_set_aside_and_keeps_the_order(tmp_path):
    sheets = collection()
    sheets["RootDataset"] += [["keywords", "[z, a]"], ["keywords", "m"]]
    sheets["Authors"] = [["@id", "@type", "name"], [ORCID, "Person", "Josiah Carberry"], ["#only-an-id"]]
    found, result = converted(save(tmp_path / "a.xlsx", sheets), "ldac")
    assert [(each.rule, each.pointer) for each in result.findings if each.kind == "lost"] == [
        ("workbook/ignored", "People!D3")
    ]
    assert result.values_read - result.values_carried == 1
    assert found[ROOT_ID]["keywords"] == ["z", "a", "m"]


def test_losses_name_the_header_the_row_or_the_sheet_and_a_speaker_is_no_staff(tmp_path):
    (result,) = rdmgraph.convert(save(tmp_path / "a.xlsx", collection()), "raid", draft=True)
    lost = {each.pointer: each for each in result.findings if each.kind == "lost"}
    assert lost["RootDataset!B13"].message == "The raid output has no place for “English” under “inLanguage”."
    assert lost["Files!A2:C2"].message == "The raid output has no place for the rows of the sheet “Files”."
    assert lost["People!A3:C3"].rule == "shared/participant"
    assert [each["id"] for each in result.document["contributor"]] == [ORCID]


def test_the_terminal_and_both_reports_show_the_cells_but_nothing_private(tmp_path):
    sheets = collection()
    sheets["People"] += [["#x", None, "<b>X</b>"], ["#y", None, "Y"]]
    sheets["Sorted"] = [["#z", "Wilhelmina"], ["@id", ".real name"]]
    save(tmp_path / "a.xlsx", sheets)
    done = invoke("validate", "a.xlsx", "--report", "r.json", cwd=tmp_path)
    assert done.returncode == 1 and "a.xlsx:4  People!B4  error" in done.stderr and "like it: People!B5)" in done.stderr
    first = json.loads((tmp_path / "r.json").read_text())["records"][0]["findings"][0]
    assert (first["source"], first["pointer"], first["line"]) == ("a.xlsx", "People!B4", 4)
    invoke("convert", "a.xlsx", "--to", "raid", "--report", "r.html", cwd=tmp_path)
    page = (tmp_path / "r.html").read_text()
    assert "<caption>People</caption>" in page and '<mark class="carried">River songs</mark>' in page
    assert '<mark class="lost">&lt;b&gt;X&lt;/b&gt;</mark>' in page and "Wilhelmina" not in page
    links = set(re.findall(r'href="#([^"]+)"', page))
    assert len(links) > 5 and links <= set(re.findall(r' id="([^"]+)"', page))


@pytest.mark.parametrize(
    ("wanted", "cells"),
    [
        ("Files!B2", ["Files!B2"]),
        ("files!2", ["Files!A2", "Files!B2", "Files!C2"]),
        ("'Other things'!C:C", ["Other things!C2", "Other things!C3", "Other things!C4"]),
        ("Files", ["Files!A2", "Files!B2", "Files!C2"]),
    ],
)
def test_explain_takes_a_cell_row_column_or_sheet(tmp_path, wanted, cells):
    save(tmp_path / "a.xlsx", collection())
    done = invoke("explain", "a.xlsx", "--to", "raid", "--at", wanted, cwd=tmp_path)
    assert re.findall(r"^a\.xlsx:\d  (.*)", done.stdout, re.MULTILINE) == cells
    assert done.stdout.count("lost (") == len(cells)
