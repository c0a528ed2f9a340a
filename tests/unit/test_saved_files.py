"""A file as people really save it gives the same document as a clean one."""

import gzip
import json
import re
import unicodedata
from functools import cache

import pytest
from support import EXAMPLES, SUPPLEMENT, example, patched, rules

import rdmgraph


def dumped(data):
    return json.dumps(data, indent=1, ensure_ascii=False)


def changed(data, change, key=""):
    if isinstance(data, dict):
        return change({name: changed(each, change, name) for name, each in data.items()}, key)
    return change([changed(each, change, key) for each in data] if isinstance(data, list) else data, key)


def rewritten(change):
    return lambda data: dumped(changed(data, change)).encode()


TERMS = (
    "status",
    "accessConditions",
    "typeOfData",
    "data_access",
    "personal_data",
    "language",
    "funding_status",
    "pid_system",
)
NUMBERS = ("leader", "contact", "version", "servicePoint", "byte_size", "value", "is_reused", "available")
ABSENT = {
    "persons": {"email": ""},
    "title": {"endDate": None},
    "dataset": {"issued": "", "keyword": None},
    "@graph": {"url": None},
}
FORMS = {
    "byte-order mark": lambda data: dumped(data).encode("utf-8-sig"),
    "UTF-16": lambda data: dumped(data).encode("utf-16"),
    "UTF-16 without a mark": lambda data: dumped(data).encode("utf-16-be"),
    "Windows-1252": lambda data: dumped(data).encode("cp1252"),
    "CRLF": lambda data: dumped(data).replace("\n", "\r\n").encode(),
    "CR": lambda data: dumped(data).replace("\n", "\r").encode(),
    "decomposed": lambda data: unicodedata.normalize("NFD", dumped(data)).encode(),
    "trailing commas": lambda data: re.sub(r"(?<![\[{])\n( *[\]}])", r",\n\1", dumped(data)).encode(),
    # The order of a text's languages is kept, since it says which comes first.
    "keys in another order": rewritten(
        lambda v, key: dict(reversed(v.items())) if isinstance(v, dict) and max(map(len, v), default=0) > 2 else v
    ),
    "gzip": lambda data: gzip.compress(dumped(data).encode()),
    "in a list": lambda data: dumped([data]).encode(),
    "stray spaces": rewritten(
        lambda value, key: f" {value}\u00a0" if isinstance(value, str) and key != "ldac" else value
    ),
    "capitals": rewritten(lambda value, key: value.upper() if key in TERMS and isinstance(value, str) else value),
    "null for absent": rewritten(lambda v, key: ABSENT[key] | v if key in ABSENT and isinstance(v, dict) else v),
    "one value for a list": rewritten(
        lambda v, key: v[0] if isinstance(v, list) and len(v) == 1 and key != "creator_id" else v
    ),
    "numbers as text": rewritten(lambda v, key: json.dumps(v) if key in NUMBERS and isinstance(v, int | float) else v),
}
CASES = [
    ("dasch-project.json", "dmp"),
    ("raid.json", "raid"),
    ("plan.json", "dmp"),
    ("collection/ro-crate-metadata.json", "ldac"),
]


def record(name):
    """An example with an accent, so that encodings differ."""
    return json.loads(dumped(example(name)).replace("nvented", "nventéd").replace("Tidal Words", "Tidal Wörds"))


@cache
def clean_document(name, target):
    [result] = rdmgraph.convert(record(name), target)
    assert result.status == "written"
    return result.document


# These examples have nothing that the form would change.
UNCHANGED = {("raid.json", "capitals")} | {
    ("collection/ro-crate-metadata.json", form) for form in ("capitals", "one value for a list", "numbers as text")
}


@pytest.mark.parametrize(
    ("name", "target", "form"), [(*case, form) for case in CASES for form in FORMS if (case[0], form) not in UNCHANGED]
)
def test_gives_the_clean_result(name, target, form, tmp_path):
    path = tmp_path / "мой файл.txt"
    path.write_bytes(FORMS[form](record(name)))
    assert path.read_bytes() != dumped(record(name)).encode()
    assert rdmgraph.convert(path, target).document == clean_document(name, target)


@pytest.mark.parametrize("form", ["trailing commas", "one value for a list", "numbers as text"])
def test_validate_still_names_what_breaks_the_standard(form, tmp_path):
    (tmp_path / "plan.json").write_bytes(FORMS[form](example("plan.json")))
    assert not rdmgraph.validate(tmp_path / "plan.json").conforms


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_supplement(encoding, tmp_path):
    (tmp_path / "more.txt").write_text(SUPPLEMENT.read_text(), encoding, newline="\r\n")
    documents = (
        rdmgraph.convert(EXAMPLES / "raid.json", "ldac", supplement=each).document
        for each in (SUPPLEMENT, tmp_path / "more.txt")
    )
    assert next(documents) == next(documents) is not None


def test_an_ambiguous_date_is_named_and_not_written():
    (result,) = rdmgraph.convert(patched(example("plan.json"), {"/dmp/project/0/end": "03/04/2029"}), "dmp")
    (finding,) = result.findings
    assert (finding.pointer, "ambiguous" in finding.message) == ("/dmp/project/0/end", True)
    assert "end" not in result.document["dmp"]["project"][0]


def test_a_repeated_key_and_a_raw_line_break_get_findings(tmp_path):
    text = dumped(example("plan.json")).replace(
        '"description": "An invented plan."', '"description": "Old",\n"description": "Two\nlines"'
    )
    (tmp_path / "plan.json").write_text(text, "utf-8")
    (result,) = rdmgraph.convert(tmp_path / "plan.json", "dmp")
    assert (rules(result, "warning"), rules(result, "repair")) == ({"json/repeated-key"}, {"json/raw-line-break"})
    assert result.document["dmp"]["description"] == "Two\nlines"
