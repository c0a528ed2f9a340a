"""Real RAiDs, plans and crates."""

import json
from itertools import filterfalse

import pytest
from support import (
    CORPUS,
    DEFAULTS,
    corpus_files,
    corpus_sample,
    covers,
    leaves,
    needs_corpus,
    rules,
    schema_errors,
    short_name,
)

import rdmgraph

pytestmark = needs_corpus
RAIDS = corpus_files("raid/*")
PLANS = corpus_files("dmp/official*/*", "dmp/real/*", "dmp/mocks/*")
CRATES = [path for path in corpus_files("crates/*/*") if path.name != "cooee"]


def loaded(path):
    return json.loads(path.read_text("utf-8"))


def records_in(path):
    document = loaded(path)
    return document if isinstance(document, list) else document.get("items", [document])


def graph_of(crate):
    (document,) = (loaded(file) for file in crate.iterdir())
    return document["@graph"]


@pytest.mark.parametrize("path", RAIDS, ids=short_name)
def test_validate_agrees_with_raids_schema_but_for_the_services_own_rules(path):
    for document, result in zip(records_in(path), rdmgraph.validate(path), strict=True):
        if schema_errors(document, "raid"):
            assert result.status == "invalid"
            continue
        # The service checks these in code, so its schema lets them pass.
        people = document["contributor"]
        is_broken = {
            "raid/needs-leader": not any(each.get("leader") for each in people),
            "raid/needs-contact": not any(each.get("contact") for each in people),
            "raid/contributor-needs-identifier": not all(each.get("id") for each in people),
            "raid/contributor-scheme": any(
                each.get("id") and not each["id"].startswith(each["schemaUri"]) for each in people
            ),
        }
        assert rules(result, "violation") == {rule for rule in is_broken if is_broken[rule]}


@pytest.mark.parametrize("path", PLANS, ids=short_name)
def test_validate_agrees_with_the_schema_of_each_version(path):
    accepted = {version: not schema_errors(loaded(path), f"dmp@{version}") for version in ("1.0", "1.1", "1.2", "1.3")}
    assert rdmgraph.validate(path).conforms == any(accepted.values())
    for version in ("1.1", "1.2", "1.3"):
        assert rdmgraph.validate(path, from_format=f"dmp@{version}").conforms == accepted[version]


def unexplained(document, result):
    """The values that are gone from their position, have not moved to another, and have no finding."""
    given, written = set(leaves(document)), set(leaves(result.document))
    moved = [str(value) for _, value in written - given]

    def is_explained(pointer, value):
        about = [each for each in result.findings if covers(each, pointer)]
        own = [each for each in about if each.pointer == pointer]
        # A repair may join texts, and a licence without a start date becomes part of the dataset's `rights`.
        may_be_joined = pointer.endswith("/license_ref") or any(each.kind == "repair" for each in about)
        return (
            str(value).removeprefix("mailto:") in moved
            or (may_be_joined and any(str(value) in each for each in moved))
            or any(each.kind == "lost" for each in about)
            or any(each.kind == "repair" or each.rule == "shared/licence-address" for each in own)
        )

    return [leaf for leaf in given - written if not is_explained(*leaf)]


@pytest.mark.parametrize("path", corpus_sample(RAIDS + PLANS, 3), ids=short_name)
def test_each_value_comes_back_or_is_reported_and_a_second_trip_changes_nothing(path, tmp_path):
    target = "raid" if path in RAIDS else "dmp"
    for document in corpus_sample(records_in(path), 10):
        (result,) = rdmgraph.convert(document, target, draft=True)
        assert unexplained(document, result) == []
        assert rdmgraph.convert(result.document, target, draft=True).document == result.document
        (tmp_path / "graph.ttl").write_text(rdmgraph.convert(document, "turtle").document, "utf-8")
        assert rdmgraph.convert(tmp_path / "graph.ttl", target, draft=True).document == result.document


@pytest.mark.parametrize(("target", "version", "count"), [("raid", "raid", 5), ("dmp", "dmp@1.2", 14)])
def test_valid_records_come_back_equal_but_for_reported_repairs(target, version, count):
    documents = [each for path in (RAIDS if target == "raid" else PLANS) for each in records_in(path)]
    valid = [each for each in documents if rdmgraph.validate(each, from_format=version).conforms]
    assert len(valid) == count
    for document in valid:
        (result,) = rdmgraph.convert(document, target)
        assert result.status == "written", result.findings[0]
        repairs = [each for each in result.findings if each.kind == "repair"]
        changed = set(leaves(document)) ^ set(leaves(result.document))
        parents = {each.pointer.rpartition("/")[0] or each.pointer for each in repairs}
        assert [c for c in changed if not any(c[0].startswith(parent + "/") for parent in parents)] == []
        assert rules(result, "lost") <= {"dmp/empty-identifier"}
        assert repairs or result.document == document


def is_large(crate):
    return sum(each.stat().st_size for each in crate.iterdir()) > 100_000


@pytest.mark.parametrize(
    "path", corpus_sample(filterfalse(is_large, CRATES), 2) + corpus_sample(filter(is_large, CRATES), 5), ids=short_name
)
def test_a_crate_keeps_every_statement(path, tmp_path):
    (result,) = rdmgraph.convert(path, "rocrate", draft=True)
    lost = [each for each in result.findings if each.kind == "lost"]
    assert all("datePublished" in each.pointer or each.rule == "rocrate/profile-not-met" for each in lost), lost[:3]
    written = {value for _, value in leaves(result.document)}
    # A repair of the whole document would excuse anything.
    repairs = [each for each in result.findings if each.kind == "repair" and each.pointer]
    for pointer, value in leaves(graph_of(path), "/@graph"):
        is_word = pointer.endswith("/@id") or "/@type" in pointer or "datePublished" in pointer
        assert value in written or is_word or any(covers(each, pointer) for each in repairs), pointer
    (tmp_path / "graph.ttl").write_text(rdmgraph.convert(path, "turtle").document, "utf-8")
    assert rdmgraph.convert(tmp_path / "graph.ttl", "rocrate", draft=True).document == result.document


@pytest.mark.parametrize(("name", "count"), [("complete-dmp-id", 3), ("complete", 6), ("full-dmptool", 3)])
def test_extension_keys_survive(name, count):
    path = CORPUS / f"dmp/mocks/cdluc3--{name}.json"
    given, written = loaded(path)["dmp"], rdmgraph.convert(path, "dmp", draft=True).document["dmp"]
    extensions = [key for key in given if key.startswith(("dmproadmap_", "dmphub_"))]
    assert len(extensions) == count
    assert {key: written[key] for key in extensions} == {key: given[key] for key in extensions}


def test_legacy_raids_come_out_in_todays_vocabulary_and_lack_at_most_a_contact():
    paths = corpus_files("raid/prod-*", "raid/test-*")
    documents = [each for path in paths for each in records_in(path)]
    assert len(documents) == 104 and sum("github.com" in json.dumps(each) for each in documents) == 91
    for document, result in zip(documents, rdmgraph.convert(paths, "raid", draft=True), strict=True):
        assert "github.com" not in json.dumps(result.document)
        assert schema_errors(result.document, "raid") == []
        # A contact was once a position, and is now a flag.
        has_contact = any(each.get("contact") or "contact-person" in str(each) for each in document["contributor"])
        expected = ("written", set()) if has_contact else ("invalid", {"raid/needs-contact"})
        assert (result.status, rules(result, "violation")) == expected


def test_plans_keep_their_values_in_a_crate():
    results = rdmgraph.convert(corpus_files("dmp/real/*"), "ldac", draft=True)
    assert sum(each.values_carried for each in results) / sum(each.values_read for each in results) >= 0.9


@pytest.mark.parametrize("path", corpus_files("dmp/official/*"), ids=short_name)
def test_official_examples_come_back_from_the_crate(path):
    back = rdmgraph.convert(rdmgraph.convert(path, "ldac", supplement=DEFAULTS).document, "dmp").document
    given = {leaf for leaf in leaves(loaded(path)["dmp"]) if leaf[1] != ""}
    assert len(given & set(leaves(back["dmp"]))) / len(given) >= 0.95, given - set(leaves(back["dmp"]))


def test_malformed_plans_are_mended_or_refused_at_their_place():
    *mended, refused = rdmgraph.convert(corpus_files("dmp/malformed/*"), "dmp", draft=True)
    assert [(each.status, "json/trailing-comma" in rules(each, "repair")) for each in mended] == [("written", True)] * 3
    assert refused.status == "unreadable" and refused.source.endswith("tuw2021--6.json")
    assert "column" in refused.findings[0].message and refused.findings[0].line > 1


def participants(graph):
    """The entities that a crate links as participants, or that have such a role themselves."""
    roles = ("speaker", "signer", "interviewee", "participant", "performer", "singer")
    ids = {value for key, value in leaves(graph) if any(f"{role}/" in key for role in roles)}
    return [
        each
        for each in graph
        if each.get("@id") in ids or any(role in str([each.get("role"), each.get("@type")]).lower() for role in roles)
    ]


WITH_PARTICIPANTS = [path for path in CRATES if participants(graph_of(path))]


def test_nine_crates_have_participants():
    assert len(WITH_PARTICIPANTS) == 9


@pytest.mark.parametrize("target", ["raid", "dmp", "dasch"])
@pytest.mark.parametrize("path", WITH_PARTICIPANTS, ids=short_name)
def test_no_research_participant_reaches_another_format(path, target):
    marks = {str(each[key]) for each in participants(graph_of(path)) for key in ("@id", "name") if key in each}
    document = rdmgraph.convert(path, target, draft=True).document
    # DaSCH keeps a name in two parts.
    names = {" ".join(each.get("givenNames", []) + each.get("familyNames", [])) for each in document.get("persons", ())}
    assert document and marks & (names | {value for _, value in leaves(document)}) == set()
