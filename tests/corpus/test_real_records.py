"""Real RAiDs, plans and crates."""

import json

import pytest
from support import (
    CORPUS,
    DEFAULTS,
    STAND_IN,
    SUPPLEMENT,
    cli,
    corpus_files,
    covers,
    leaves,
    needs_corpus,
    rules,
    schema_errors,
    short_name,
)
from support.crate_oracles import loads_in_ro_crate_py, roc_validator_issues

import rdmgraph

pytestmark = needs_corpus
RAIDS = corpus_files("raid/*")
PLANS = corpus_files("dmp/official*/*", "dmp/real/*", "dmp/mocks/*")
CRATES = [path for path in corpus_files("crates/*/*") if path.name != "cooee"]


def loaded(path):
    return json.loads(path.read_text("utf-8"))


@pytest.mark.parametrize("path", RAIDS + PLANS + CRATES, ids=short_name)
def test_converts_to_each_target_and_what_is_written_is_accepted(path, tmp_path):
    for target in ("raid", "dmp", "ldac", *(("dmp@1.1", "dmp@1.3", "dasch") if path in PLANS else ())):
        supplement = {**DEFAULTS, "defaults": {**DEFAULTS["defaults"], "identifier": "https://example.org/record"}}
        settings = {"shortcode": "0F0F", "discipline": "Testing"} if target == "dasch" else STAND_IN
        for result in rdmgraph.convert(path, target, supplement=supplement, settings=settings, draft=True):
            assert result.status == "written", (target, result.findings[0])
            if target == "ldac":
                assert loads_in_ro_crate_py(result.document, tmp_path)
                assert rdmgraph.validate(result.document).conforms
            else:
                assert schema_errors(result.document, target) == []


@pytest.mark.parametrize("source", ["dasch/v1/awg.json", "dmp/official/ex9-dmp-long.json", "raid/raid.json"])
def test_roc_validator_accepts_the_crate(source, tmp_path):
    assert (
        cli("convert", CORPUS / source, "--to", "ldac", "--with", SUPPLEMENT, "-o", tmp_path / "crate").returncode == 0
    )
    assert roc_validator_issues(tmp_path / "crate", tmp_path) == []


@pytest.mark.parametrize("path", RAIDS + PLANS, ids=short_name)
def test_validate_agrees_with_the_official_schemas(path):
    documents = loaded(path)
    documents = documents.get("items", [documents]) if isinstance(documents, dict) else documents
    for document, result in zip(documents, rdmgraph.validate(path), strict=True):
        targets = ["raid"] if path in RAIDS else ["dmp", "dmp@1.3", "dmp@1.1", "dmp@1.0"]
        accepted = any(not schema_errors(document, target) for target in targets)
        assert (result.status == "valid") == accepted or (path in RAIDS and accepted), result.findings[:1]
    for version in ("1.1", "1.2", "1.3") if path in PLANS else ():
        assert rdmgraph.validate(path, from_format=f"dmp@{version}").conforms != bool(
            schema_errors(documents[0], f"dmp@{version}")
        )


@pytest.mark.parametrize("path", RAIDS + PLANS, ids=short_name)
def test_a_valid_record_comes_back_equal_but_for_reported_repairs(path, tmp_path):
    target = "raid" if path in RAIDS else "dmp"
    for document in loaded(path) if isinstance(loaded(path), list) else [loaded(path)]:
        if not rdmgraph.validate(document, from_format="raid" if path in RAIDS else "dmp@1.2").conforms:
            continue
        (result,) = rdmgraph.convert(document, target)
        assert result.status == "written", result.findings[0]
        repairs = [each for each in result.findings if each.kind == "repair"]
        changed = set(leaves(document)) ^ set(leaves(result.document))
        parents = {each.pointer.rpartition("/")[0] for each in repairs}
        assert [c for c in changed if not any(c[0].startswith(parent + "/") for parent in parents)] == []
        assert rules(result, "lost") <= {"dmp/empty-identifier"}
        assert repairs or result.document == document
        (tmp_path / "graph.ttl").write_text(rdmgraph.convert(document, "turtle").document, "utf-8")
        assert rdmgraph.convert(tmp_path / "graph.ttl", target).document == result.document


@pytest.mark.parametrize("path", CRATES, ids=short_name)
def test_a_crate_keeps_every_statement(path, tmp_path):
    (result,) = rdmgraph.convert(path, "rocrate", draft=True)
    lost = [each for each in result.findings if each.kind == "lost"]
    assert all("conformsTo" in each.pointer or "datePublished" in each.pointer for each in lost), lost[:3]
    (source,) = (loaded(file) for file in path.iterdir())
    written = {value for _, value in leaves(result.document)}
    repairs = [each for each in result.findings if each.kind == "repair"]
    for pointer, value in leaves(source["@graph"], "/@graph"):
        is_word = pointer.endswith("/@id") or "/@type" in pointer or "datePublished" in pointer
        assert value in written or is_word or any(covers(each, pointer) for each in repairs), pointer
    (tmp_path / "graph.ttl").write_text(rdmgraph.convert(path, "turtle").document, "utf-8")
    assert rdmgraph.convert(tmp_path / "graph.ttl", "rocrate", draft=True).document == result.document


@pytest.mark.parametrize("path", corpus_files("dmp/mocks/*"), ids=short_name)
def test_extension_keys_survive(path):
    given, written = loaded(path)["dmp"], rdmgraph.convert(path, "dmp", draft=True).document["dmp"]
    extensions = [key for key in given if key.startswith(("dmproadmap_", "dmphub_"))]
    assert {key: written[key] for key in extensions} == {key: given[key] for key in extensions}


def test_legacy_raids_come_out_in_todays_vocabulary():
    results = rdmgraph.convert(corpus_files("raid/prod-*", "raid/test-*"), "raid", draft=True)
    assert len(results) > 94
    for result in results:
        assert "github.com" not in json.dumps(result.document)
        assert schema_errors(result.document, "raid") == []
        assert result.status == "written" or rules(result, "violation")


def test_plans_keep_their_values_in_a_crate():
    results = rdmgraph.convert(corpus_files("dmp/real/*"), "ldac", draft=True)
    assert sum(each.values_carried for each in results) / sum(each.values_read for each in results) >= 0.9


@pytest.mark.parametrize("path", corpus_files("dmp/official/*"), ids=short_name)
def test_official_examples_come_back_from_the_crate(path):
    back = rdmgraph.convert(rdmgraph.convert(path, "ldac", supplement=DEFAULTS).document, "dmp").document
    given = {leaf for leaf in leaves(loaded(path)["dmp"]) if leaf[1] != ""}
    assert len(given & set(leaves(back["dmp"]))) / len(given) >= 0.95, given - set(leaves(back["dmp"]))


def test_malformed_plans_are_mended_or_refused_at_their_place():
    for result in rdmgraph.convert(corpus_files("dmp/malformed/*"), "dmp", draft=True):
        if result.status == "unreadable":
            assert "column" in result.findings[0].message and result.findings[0].line > 1
        else:
            assert "json/trailing-comma" in rules(result, "repair")


@pytest.mark.parametrize("path", corpus_files("crates/ldac/*"), ids=short_name)
def test_no_research_participant_reaches_a_raid_or_plan(path):
    (source,) = (loaded(file) for file in path.iterdir())
    roles = ("speaker", "signer", "interviewee", "participant", "performer", "singer")
    ids = {value for key, value in leaves(source["@graph"]) if any(f"{role}/" in key for role in roles)}
    names = {
        str(each["name"])
        for each in source["@graph"]
        if "name" in each and (each.get("@id") in ids or "peaker" in str([each.get("role"), each.get("@type")]))
    }
    for target in ("raid", "dmp") if names else ():
        written = {value for _, value in leaves(rdmgraph.convert(path, target, draft=True).document)}
        assert not written & (names | ids)
