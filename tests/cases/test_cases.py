"""Each folder `<from>-<to>/<name>/` is one conversion of invented input. README.md says what is in it."""

import json
import os
import tomllib
from pathlib import Path

import pytest

import rdmgraph

HERE = Path(__file__).parent
CASES = sorted(path.parent for path in HERE.glob("*/*/case.toml"))


def outcome(case):
    """The documents as text, and one line for each status and finding."""
    results = rdmgraph.convert(**case["convert"])
    for step in case.get("then", ()):
        results = rdmgraph.convert(results.document, **step)
    lines = []
    for result in results:
        lines.append(f"{result.status} {result.part}".strip())
        lines += [f"  {each.kind} {each.rule} {each.pointer}: {each.message}" for each in result.findings]
    is_text = isinstance(results.document, str)
    document = results.document if is_text else json.dumps(results.document, ensure_ascii=False, indent=1) + "\n"
    return results, {"expected.txt" if is_text else "expected.json": document, "findings.txt": "\n".join(lines) + "\n"}


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: str(folder.relative_to(HERE)))
def test_case(folder, monkeypatch):
    monkeypatch.chdir(folder)
    case = tomllib.loads((folder / "case.toml").read_text("utf-8"))
    results, files = outcome(case)
    # These state the point of the case, so rewriting the expected files cannot lose it.
    written = json.dumps(results.document, ensure_ascii=False)
    assert [result.status for result in results] == [case.get("status", "written")] * len(results)
    assert [each for each in case.get("has", ()) if each not in written] == []
    assert [each for each in case.get("lacks", ()) if each in written] == []
    assert [each for each in case.get("reports", ()) if each not in files["findings.txt"]] == []
    for name, text in files.items():
        if os.environ.get("RDMGRAPH_REWRITE_CASES"):
            (folder / name).write_text(text, "utf-8")
        assert text == (folder / name).read_text("utf-8")
