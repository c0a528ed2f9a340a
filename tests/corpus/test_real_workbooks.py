"""The sample workbooks give the graphs that the reference reader gives, apart from its faults."""

import json
import warnings
from collections import Counter
from datetime import datetime

import openpyxl
import pytest
from support import SHARED, needs_corpus, sample
from support.workbooks import read, save, statements, untidied

import rdmgraph

pytestmark = needs_corpus
SAMPLES = SHARED / "samples/workbooks"
NAMES = sorted(path.name for path in SAMPLES.glob("*"))
LDAC = "https://w3id.org/ldac/terms#"
# How often each fault of the reference reader shows. No other difference is allowed.
FAULTS = {
    "crate-o-additional": {"date": 6},
    "custom-terms": {"empty value": 5, "undefined prefix": 6},
    "government-documents": {"empty value": 1},
    "no-context": {"undefined prefix": 6},
    "older-template": {"replaced row": 4},
    "reverse": {"undefined prefix": 6},
    "udhr": {"empty value": 1},
}


def workbook(name):
    return SAMPLES / name / "ro-crate-metadata.xlsx"


def corrected(expected):
    """The reference reader's statements without its faults, and how many there were."""
    found, faults = set(), Counter()
    for subject, key, value in statements(expected):
        if value == "":
            faults["empty value"] += 1
            continue
        if isinstance(value, str) and value.endswith("(Coordinated Universal Time)"):
            faults["date"] += 1
            value = datetime.strptime(value[:15], "%a %b %d %Y").date().isoformat()
        elif isinstance(value, tuple) and value[0].startswith("undefined"):
            faults["undefined prefix"] += 1
            value = (LDAC + value[0].removeprefix("undefined"),)
        found.add((subject, key, value))
    return found, faults


def test_all_samples_are_there():
    assert len(NAMES) == 14


@pytest.mark.parametrize("name", NAMES)
def test_a_sample_gives_the_graph_beside_it(name):
    expected = json.loads((SAMPLES / name / "expected.json").read_text("utf-8"))
    wanted, faults = corrected(expected)
    crate, findings = read(workbook(name))
    repeated = [each.message for each in findings if each.rule == "workbook/repeated-id"]
    kept = {each for each in statements(crate) - wanted if any(f"“{each[0]}”" in message for message in repeated)}
    assert statements(crate) - kept == wanted
    assert faults + Counter({"replaced row": len(kept)}) == Counter(FAULTS.get(name, {}))
    expected["@context"][1] |= {"ldac": LDAC} if faults["undefined prefix"] else {}
    assert crate["@context"] == expected["@context"]


@pytest.mark.parametrize("name", NAMES)
def test_titles_spaces_empty_rows_and_letter_case_change_nothing(name, tmp_path):
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(workbook(name), data_only=True, read_only=True)
        sheets = {
            sheet.title: [row for row in sheet.iter_rows(max_col=30, max_row=200, values_only=True) if any(row)]
            for sheet in book
        }
    book.close()
    crate, findings = read(save(tmp_path / "untidy.xlsx", untidied(sheets)))
    original, own = read(workbook(name))
    assert crate == original
    assert [each.rule for each in findings] == [each.rule for each in own]


@pytest.mark.parametrize("name", sample(["ldaca-template", "udhr", "government-documents"], every=3))
@pytest.mark.parametrize("target", ["ldac", "dmp", "raid"])
def test_a_sample_converts_as_its_crate_does(name, target):
    crate = json.loads((SAMPLES / name / "expected.json").read_text("utf-8"))
    ours, theirs = (rdmgraph.convert(each, target, draft=True).document for each in (workbook(name), crate))
    if target == "ldac":
        assert statements(ours) == statements(theirs)
    else:
        assert "Speaker" not in json.dumps(ours)
        for plan in (ours, theirs):
            plan.get("dmp", {}).update(created="", modified="")
        assert ours == theirs
