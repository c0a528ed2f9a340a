"""Real DaSCH projects, judged by the standards' own schemas and shapes."""

import json
import tomllib

import pytest
from support import (
    CORPUS,
    DEFAULTS,
    corpus_files,
    corpus_sample,
    leaves,
    needs_corpus,
    rules,
    schema_errors,
    short_name,
)
from support.gap_answers import filled_in

import rdmgraph

pytestmark = needs_corpus
V1 = corpus_files("dasch/v1/*.json")


def test_a_default_leader_never_replaces_the_one_that_a_project_names():
    led = 0
    for path, result in zip(V1, rdmgraph.convert(V1, "raid", supplement=DEFAULTS), strict=True):
        source = json.loads(path.read_text("utf-8"))
        roles = [value.lower() for pointer, value in leaves(source) if "/roles/" in pointer]
        if any(role in ("project leader", "principal investigator", "projektleitung") for role in roles):
            leaders = [each["id"] for each in (result.document or {}).get("contributor", ()) if each.get("leader")]
            assert DEFAULTS["agent"][0]["id"] not in leaders, path
            assert leaders or rules(result, "violation") == {"raid/needs-leader"}, path
            led += 1
    assert led > 10


def test_a_plan_needs_only_a_contact_with_an_address():
    written = 0
    for path in V1:
        source = json.loads(path.read_text("utf-8"))
        agents = {agent["__id"]: agent for agent in source.get("persons", []) + source.get("organizations", [])}
        has_address = "email" in agents.get(source["project"].get("contactPoint"), {})
        (result,) = rdmgraph.convert(path, "dmp")
        assert (result.status == "written") == has_address, path
        assert all(each.fix for each in result.findings if each.kind == "violation")
        if has_address:
            written += 1
            assert schema_errors(result.document, "dmp") == []
            given = path.read_text("utf-8")
            assert all(value in given for key, value in leaves(result.document) if key.endswith("/mbox"))
    assert written == 41


@pytest.mark.parametrize("target", ["raid", "ldac"])
def test_every_refusal_says_what_to_supply(target):
    refusals = [each for each in rdmgraph.convert(corpus_sample(V1, 6), target).findings if each.kind == "violation"]
    assert refusals
    assert all("supplement" in each.fix and each.line for each in refusals)


@pytest.mark.parametrize("path", V1, ids=short_name)
def test_v1_comes_back_equal(path):
    (result,) = rdmgraph.convert(path, "dasch", draft=True)
    source = json.loads(path.read_text("utf-8"))
    repaired = {each.pointer for each in result.findings if each.kind == "repair"}
    assert {pointer for pointer, _ in set(leaves(source)) ^ set(leaves(result.document))} <= repaired
    assert repaired or result.document == source
    # Three finished projects lack their url in DaSCH's own files.
    assert (result.status == "written") == (schema_errors(result.document, "dasch") == [])


def test_validate_chooses_draft_or_final_by_status():
    invalid = {result.source.rpartition("/")[2] for result in rdmgraph.validate(V1) if result.status == "invalid"}
    assert invalid == {"mssl.json", "samaria-ivories.json", "wiborada.json"}


def test_the_v2_folder_gives_each_project_a_record_of_its_own():
    results = rdmgraph.convert(CORPUS / "dasch/v2", "nquads")
    assert len({result.base for result in results}) == len(results) == len(corpus_files("dasch/v2/projects/*"))
    assert rdmgraph.validate(CORPUS / "dasch/v2").conforms


def test_v0_is_refused_by_name():
    with pytest.raises(rdmgraph.InputError, match="before July 2021"):
        rdmgraph.convert(CORPUS / "dasch/v0-unsupported.json", "raid")


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac", "rocrate", "dasch"])
def test_all_projects_conform_once_the_blocking_entries_are_filled(target):
    paths = corpus_sample(V1, 6)
    supplement = tomllib.loads(filled_in(rdmgraph.gaps(paths, target)))
    results = rdmgraph.convert(paths, target, supplement=supplement)
    assert len(results) == len(paths) > 8
    assert [(each.source, each.message) for each in results.findings if each.kind == "violation"] == []
    if target in ("raid", "dmp"):
        assert [error for result in results for error in schema_errors(result.document, target)] == []
