"""Each folder `<from>-<to>/<name>/` is one conversion of invented input. README.md says what is in it."""

import json
import os
import tomllib
from pathlib import Path

import pytest
from support import short_name

import rdmgraph
from rdmgraph.formats import registry

HERE = Path(__file__).parent
CASES = {path.parent: tomllib.loads(path.read_text("utf-8")) for path in sorted(HERE.glob("*/*/case.toml"))}


def source_family(name):
    return registry.reader_named(name).name


def target_family(name):
    """A variant belongs to the format before its @, and a writer without mappings gives the shared graph."""
    return name.partition("@")[0] if registry.writer_named(name).mappings else "rdf"


def outcome(case):
    """The first conversion's folder, the last one's results, and the files that are expected of them."""
    results = rdmgraph.convert(**case["convert"])
    pair = f"{source_family(results[0].from_format)}-{target_family(results[0].to_format)}"
    for step in case.get("then", ()):
        results = rdmgraph.convert(results.document, **step)
    lines = []
    for result in results:
        lines.append(f"{result.status} {result.part}".strip())
        lines += [f"  {each.kind} {each.rule} {each.pointer}: {each.message}" for each in result.findings]
    if isinstance(results.document, str):
        # A dump names the version that wrote it.
        files = {"expected.txt": results.document.replace(f"rdmgraph {rdmgraph.__version__}", "rdmgraph VERSION")}
    else:
        files = {"expected.json": json.dumps(results.document, ensure_ascii=False, indent=1) + "\n"}
    return pair, results, files | {"findings.txt": "\n".join(lines) + "\n"}


@pytest.mark.parametrize("folder", CASES, ids=short_name)
def test_case(folder, monkeypatch):
    monkeypatch.chdir(folder)
    case = CASES[folder]
    pair, results, files = outcome(case)
    assert pair == folder.parent.name
    # These state the point of the case, so rewriting the expected files cannot lose it.
    written = files.get("expected.txt") or json.dumps(results.document, ensure_ascii=False)
    assert case.keys() & {"status", "has", "lacks", "reports"}
    assert case.keys() <= {"status", "has", "lacks", "reports", "convert", "then"}
    assert [result.status for result in results] == [case.get("status", "written")] * len(results)
    assert [each for each in case.get("has", ()) if each not in written] == []
    assert [each for each in case.get("lacks", ()) if each in written] == []
    assert [each for each in case.get("reports", ()) if each not in files["findings.txt"]] == []
    for name, text in files.items():
        if os.environ.get("RDMGRAPH_REWRITE_CASES"):
            (folder / name).write_text(text, "utf-8")
        assert text == (folder / name).read_text("utf-8")


def written_cases():
    return {folder: case["convert"] for folder, case in CASES.items() if case.get("status", "written") == "written"}


def test_every_pair_of_formats_has_a_case():
    sources = {source.name.partition("@")[0] for source in registry.readers()}
    pairs = {f"{source}-{target_family(to.name)}" for source in sources for to in registry.writers()}
    assert pairs == {folder.parent.name for folder in written_cases()}


def test_every_variant_has_a_case():
    targets = {registry.writer_named(each["to"]).name for each in written_cases().values()}
    assert targets == {each.name for each in registry.writers()}
    written = {name for each in registry.writers() for name in (each.name, *each.aliases)}
    only_read = {name for each in registry.readers() for name in each.aliases} - written
    assert only_read <= {each.get("from_format") for each in written_cases().values()}
