"""Where workbooks are found, how they join a crate, and which files are refused. All are invented."""

import json
import re

import pytest
from support import cli, invoke
from support.workbooks import LICENCE, ROOT_ID, at, collection, converted, save, with_cells, zipped

import rdmgraph
from rdmgraph import limits
from rdmgraph.io.inputs import items

JSON, WORKBOOK, ADDITIONAL = "ro-crate-metadata.json", "ro-crate-metadata.xlsx", "additional-ro-crate-metadata.xlsx"
CRATE = {
    "@context": ["https://w3id.org/ro/crate/1.2/context", {"my": "https://example.org/crate#"}],
    "@graph": [
        {"@id": JSON, "@type": "CreativeWork", "about": {"@id": "./"}},
        {
            "@id": "./",
            "@type": "Dataset",
            "name": "From JSON",
            "license": {"@id": LICENCE},
            "hasPart": {"@id": "a.txt"},
        },
        {"@id": "a.txt", "@type": "File", "contentSize": 1, "my:mood": "calm", "isPartOf": {"@id": "./"}},
    ],
}
ADDED = {
    "@context": [["name", "@id"], ["my", "https://example.org/book#"]],
    "Files": [["@id", "@type", "contentSize", "isRef_author", "my:mood"], ["a.txt", "File", 1, "#kim", "loud"]],
    "People": [["@id", "@type", "name", "shoeSize"], ["#kim", "Person", "Kim Lee", 40]],
}


def crate_folder(folder, added=ADDED, crate=CRATE):
    save(folder / ADDITIONAL, added)
    (folder / JSON).write_text(json.dumps(crate))
    (folder / "a.txt").write_text("a")
    return folder


def zip_of(folder):
    path = folder.with_suffix(".zip")
    path.write_bytes(zipped({f"wrap/{each.name}": each.read_bytes() for each in folder.iterdir()}))
    return path


@pytest.mark.parametrize("packed", [False, True])
def test_a_folder_or_zip_brings_its_files_but_not_the_workbook(tmp_path, packed):
    folder = save(tmp_path / "songs" / WORKBOOK, collection()).parent
    (folder / "one.txt").write_text("la")
    (folder / f"~${WORKBOOK}").write_text("its user's name")
    done = invoke("convert", zip_of(folder) if packed else folder, "--to", "ldac", "-o", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    written = {each.name: each.read_text() for each in (tmp_path / "out").glob("[!.]*")}
    assert set(written) == {JSON, "one.txt", "README.html", "ro-crate-preview.html"}
    assert "Wilhelmina" not in "".join(written.values())


def test_a_workbook_that_the_crate_describes_is_copied(tmp_path):
    sheets = collection()
    sheets["Files"].append([WORKBOOK, "File", ROOT_ID])
    invoke("convert", save(tmp_path / "songs" / WORKBOOK, sheets).parent, "--to", "ldac", "-o", tmp_path / "out")
    assert (tmp_path / "out" / WORKBOOK).is_file()


@pytest.mark.parametrize("named", [[""], [JSON], [ADDITIONAL], [ADDITIONAL, JSON], None])
def test_an_additional_workbook_adds_to_its_crate(tmp_path, named):
    folder = crate_folder(tmp_path / "c")
    found, result = converted([folder / name for name in named] if named else zip_of(folder))
    assert (found["./"]["name"], found["#kim"]["shoeSize"]) == ("From JSON", "40")
    assert (found["a.txt"]["author"], found["a.txt"]["contentSize"]) == ({"@id": "#kim"}, 1)
    moods = {(str(key), str(value)) for _, key, value in result.graph if key.endswith("mood")}
    assert moods == {("https://example.org/crate#mood", "calm"), ("https://example.org/book#mood", "loud")}
    assert result.values_carried == result.values_read
    (own,) = (each for each in result.findings if each.rule.startswith("workbook/"))
    assert own.source.endswith(ADDITIONAL) and own.pointer == "People!D1"


@pytest.mark.parametrize(
    ("root_id", "written", "kept"),
    [("./", ROOT_ID, ROOT_ID), ("urn:x:1", "./", "urn:x:1"), ("urn:x:1", ROOT_ID, "urn:x:1")],
)
def test_an_additional_root_sheet_adds_to_the_root(tmp_path, root_id, written, kept):
    crate = json.loads(json.dumps(CRATE).replace('"./"', f'"{root_id}"'))
    added = {
        "RootDataset": [["Name", "Value"], ["@id", written], ["name", "From the sheet"], ["version", "2"]],
        "Objects": [["@id", "@type", "isRef_pcdm:memberOf"], ["#o", "RepositoryObject", written]],
    }
    found, result = converted(crate_folder(tmp_path / "c", added, crate))
    assert (found[kept]["name"], found[kept]["version"]) == (["From JSON", "From the sheet"], "2")
    assert found["#o"]["pcdm:memberOf"] == found["a.txt"]["isPartOf"] == {"@id": kept}
    assert at(result.findings, "workbook/differs-from-crate") == ["RootDataset!B3"]
    assert at(result.findings, "workbook/second-id") == ["RootDataset!B2"] * (written not in ("./", kept))


def other_forms():
    descriptor, root, file = CRATE["@graph"]
    aliased = json.dumps(CRATE["@graph"]).replace('"@id"', '"id"').replace('"@type"', '"type"')
    aliases = {"id": "@id", "type": "@type", "graph": "@graph"}
    expanded = re.sub(r'"(?!@|my:)(\w+)":', r'"http://schema.org/\1":', json.dumps(CRATE["@graph"]))
    return {
        "aliases": {"@context": [*CRATE["@context"], aliases], "graph": json.loads(aliased)},
        "base": CRATE | {"@context": [*CRATE["@context"], {"@base": "https://example.org/c/"}]},
        "framed": {"@context": CRATE["@context"], **descriptor, "about": root | {"hasPart": file}},
        "expanded": json.loads(expanded),
        "envelope": {"data": CRATE},
    }


@pytest.mark.parametrize("form", other_forms())
def test_an_additional_workbook_adds_to_a_crate_in_any_form(tmp_path, form):
    added = ADDED | {"RootDataset": [["Name", "Value"], ["version", "2"]]}
    found, result = converted(crate_folder(tmp_path / "c", added, other_forms()[form]))
    root = found[found[JSON]["about"]["@id"]]
    assert (root["name"], root["version"], root["hasPart"]) == ("From JSON", "2", {"@id": "a.txt"})
    assert found[found["a.txt"]["author"]["@id"]]["name"] == "Kim Lee"
    assert not at(result.findings, "rocrate/repeated-id") and result.values_carried == result.values_read


def test_an_additional_workbook_adds_to_a_workbook(tmp_path):
    save(tmp_path / WORKBOOK, collection())
    save(tmp_path / ADDITIONAL, {"More": [["@id", "isRef_author"], ["one.txt", "#uni"]]})
    assert converted(tmp_path)[0]["one.txt"]["author"] == {"@id": "#uni"}


def test_validate_judges_a_crate_with_its_additional_workbook(tmp_path):
    folder = crate_folder(tmp_path / "c", {"People": [["@id", "@type"], ["#kim"]]})
    invoke("validate", folder, "--report", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    assert "People!B2 · rocrate/entity-needs-type" in page and "/@graph/1 · rocrate/needs-description" in page
    assert "<caption>People</caption>" in page and "From JSON" in page


def test_a_member_of_a_distributed_collection_may_have_an_additional_workbook(tmp_path):
    top, member = (json.loads(json.dumps(CRATE).replace('"./"', f'"urn:x:{name}"')) for name in ("top", "member"))
    member["@graph"][1]["memberOf"] = {"@id": "urn:x:top"}
    (crate_folder(tmp_path / "all/top", crate=top) / ADDITIONAL).unlink()
    crate_folder(tmp_path / "all/member", crate=member)
    assert converted(tmp_path / "all")[0]["member/a.txt"]["author"]["@id"].endswith("#kim")
    assert [len(at(each.findings, "workbook/unknown-term")) for each in rdmgraph.validate(tmp_path / "all")] == [0, 1]


@pytest.mark.parametrize(("named", "title", "unread"), [("", "From JSON", WORKBOOK), (WORKBOOK, "River songs", JSON)])
def test_of_two_descriptions_one_is_read_and_the_other_named(tmp_path, named, title, unread):
    save(tmp_path / WORKBOOK, collection())
    (tmp_path / JSON).write_text(json.dumps(CRATE))
    found, result = converted(tmp_path / named)
    assert found[found[JSON]["about"]["@id"]]["name"] == title
    assert [each.message.split()[0] for each in result.findings if each.rule == "workbook/two-descriptions"] == [unread]


def test_a_crate_that_is_read_through_its_workbook_is_not_overwritten(tmp_path):
    folder = crate_folder(tmp_path / "c")
    done = invoke("convert", folder / ADDITIONAL, "--to", "rocrate", "--draft", "-o", folder / JSON)
    assert "This is an input" in done.stderr and json.loads((folder / JSON).read_text()) == CRATE


def test_a_folder_scan_takes_only_the_spreadsheets_that_describe_a_crate(tmp_path):
    save(tmp_path / "staff.xlsx", {"Staff": [["name", "email"], ["Kim", "kim@example.org"]]})
    save(tmp_path / "deposit.xlsx", collection())
    save(tmp_path / "songs" / WORKBOOK, collection())
    save(tmp_path / "songs" / "payload.xlsx", collection())
    for name in ("~$deposit.xlsx", "cut.xlsx", "old.xls"):
        (tmp_path / name).write_bytes(b"PK\x03\x04\xff")
    assert [(item.stem, item.error) for item in items([tmp_path])] == [("deposit", None), ("songs", None)]


def test_a_linked_additional_workbook_does_not_lead_a_scan_out_of_its_folder(tmp_path):
    folder = crate_folder(tmp_path / "c")
    (folder / ADDITIONAL).rename(tmp_path / "outside.xlsx")
    (folder / ADDITIONAL).symlink_to(tmp_path / "outside.xlsx")
    assert "leads out" in next(items([folder])).error.cause


def test_workers_and_a_pipe_take_workbooks(tmp_path):
    path = save(tmp_path / "a.xlsx", collection())
    arguments = ("validate", "-", crate_folder(tmp_path / "c"), "-j", 2, "--report", tmp_path / "r.json")
    cli(*arguments, input=path.read_bytes(), encoding=None)
    records = json.loads((tmp_path / "r.json").read_text())["records"]
    assert [(each["status"], each["from"]) for each in records] == [("valid", "ldac"), ("invalid", "rocrate")]


def test_the_other_commands_take_workbooks(tmp_path):
    path, folder = save(tmp_path / "a.xlsx", collection()), crate_folder(tmp_path / "c")
    assert "start_date" in invoke("gaps", path, "--to", "raid").stdout
    merged = rdmgraph.convert([path, {"dmp": {"title": "A plan"}}], "dmp", merge=True, draft=True).document["dmp"]
    assert (merged["title"], merged["dataset"][0]["title"]) == ("A plan", "River songs")
    sources = "SELECT ?name { ?record prov:wasDerivedFrom/dct:source ?name }"
    assert invoke("load", path, folder, "--store", tmp_path / "store").returncode == 0
    for where in ([path, folder], ["--store", tmp_path / "store"]):
        done = invoke("query", sources, *where, "--format", "csv")
        assert sorted(done.stdout.split()) == ["a.xlsx", ADDITIONAL, "name", JSON]


def refusal(path, **choices):
    with pytest.raises(rdmgraph.InputError) as raised:
        rdmgraph.validate(path, **choices)
    assert raised.value.source == str(path)
    return raised.value.rule, raised.value.cause


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("a.xls", OLE, "an .xls file"),
        ("a.xlsx", OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        ("a.ods", zipped({"mimetype": "", "content.xml": ""}), "OpenDocument"),
        ("a.xlsb", zipped({"[Content_Types].xml": "", "xl/workbook.bin": ""}), "binary workbook"),
        ("a.xlsx", b"@id,name\n", "no workbook"),
        ("a.xlsx", b"", "empty"),
        ("a.xlsx", zipped({"a": "b"})[:40], "damaged"),
        ("a.xlsx", zipped({"a": "b"}), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_readable_workbook_says_what_it_is(tmp_path, name, data, words):
    (tmp_path / name).write_bytes(data)
    assert words in refusal(tmp_path / name)[1]


def test_another_spreadsheet_or_format_is_refused(tmp_path):
    path = save(tmp_path / "staff.xlsx", {"Staff": [["name", "email"], ["Kim", "kim@example.org"]]})
    assert refusal(path)[0] == "unknown-format"
    assert "not as dmp" in refusal(save(path, collection()), from_format="dmp")[1]


def test_xml_entities_are_refused(tmp_path):
    path = with_cells(save(tmp_path / "a.xlsx", collection()), '<!DOCTYPE a [<!ENTITY b "c">]>', b"<worksheet")
    assert refusal(path)[0] == "xml-entities"


@pytest.mark.parametrize(
    ("limit", "size", "xml"),
    [
        ("WORKBOOK_UNPACKED_BYTES", 2**20, " " * 2**21),
        ("WORKBOOK_RATIO_FROM_BYTES", 2**20, " " * 2**21),
        ("RECORD_VALUES", 500, "<row><c><v>1</v></c></row>" * 501),
        ("RECORD_VALUES", 500, f'<row><c t="str"><v>about</v></c><c t="str"><v>[{"a," * 501}]</v></c></row>'),
        ("RECORD_BYTES", 2**16, f'<row><c t="str"><v>{"a" * 2**17}</v></c></row>'),
        ("NESTING_DEPTH", 64, "<a>" * 2**16),
    ],
    ids=["unpacked", "ratio", "cells", "list", "text", "depth"],
)
def test_limits_hold(tmp_path, monkeypatch, limit, size, xml):
    path = save(tmp_path / "a.xlsx", collection())
    monkeypatch.setattr(limits, limit, size)
    assert rdmgraph.validate(path).conforms
    assert refusal(with_cells(path, xml))[0] == "too-large"


def test_a_sheet_costs_only_its_filled_cells(tmp_path):
    path = with_cells(save(tmp_path / "a.xlsx", collection()), '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')
    invoke("validate", path, "--report", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    assert "RootDataset!XFD1048576 · workbook/not-read" in page and len(page) < 30_000
