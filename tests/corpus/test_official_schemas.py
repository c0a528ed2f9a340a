"""The standards' own JSON Schemas, which come with the corpus, accept what is written from invented records."""

import tomllib

import pytest
from support import DEFAULTS, EXAMPLES, ROOT, example, needs_corpus, schema_errors, short_name
from support.opencdmp_plans import full_plan, stock_plan

import rdmgraph

pytestmark = needs_corpus
WITH_SCHEMA = ("raid", "dmp", "dmp@1.1", "dmp@1.3", "dasch")


def written_cases():
    for path in sorted(ROOT.glob("tests/cases/*/*/case.toml")):
        case = tomllib.loads(path.read_text("utf-8"))
        target = [case["convert"], *case.get("then", ())][-1]["to"]
        if target in WITH_SCHEMA and case.get("status", "written") == "written":
            yield pytest.param(path.parent, target, id=short_name(path.parent))


@pytest.mark.parametrize(("folder", "target"), list(written_cases()))
def test_the_expected_documents_of_a_case(folder, target):
    expected = example(folder / "expected.json")
    documents = expected if isinstance(expected, list) else [expected]
    assert documents and [error for each in documents for error in schema_errors(each, target)] == []


@pytest.mark.parametrize("target", ["raid", "dmp"])
def test_a_merged_record(target):
    [result] = rdmgraph.convert(EXAMPLES / "merge", target, merge=True)
    assert schema_errors(result.document, target) == []


@pytest.mark.parametrize("target", ["raid", "dmp"])
@pytest.mark.parametrize("source", [full_plan(), stock_plan(), EXAMPLES / "opencdmp-plan.xml"])
def test_an_opencdmp_plan(source, target):
    [result] = rdmgraph.convert(source, target, supplement=DEFAULTS)
    assert result.status == "written" and schema_errors(result.document, target) == []
