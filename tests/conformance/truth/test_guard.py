"""Each guard stops a document that a mapping, broken on purpose, has made false."""

import pytest
from people_records import PLAN, plan_with, project_with, supplement, text_of
from support import patched, rules, slow

import rdmgraph
from rdmgraph.rdf.terms import PREFIXES

MIT = "https://opensource.org/license/mit"
CLOSED = patched(PLAN, {"/dmp/dataset/0/distribution/0/data_access": "closed"})
PROLOGUE = "".join(f"PREFIX {name}: <{address}>\n" for name, address in PREFIXES.items())
RESULT = "GRAPH rg:result"
PARTICIPANT = "?person rg:participant true ; schema:name ?name ."
THEIR_ORCID = "?person rg:participant true ; rg:pid ?pid BIND(STR(?pid) AS ?orcid)"
ROW = '<urn:x:row> rg:field "{}" ; rg:fieldName "Broken" ; rg:entry "Broken" ; rg:cell {} ; rg:covers ?about'
CRATES = {
    "more-open": ('?unit schema:conditionsOfAccess "open"', "?unit rg:access code:closed"),
    "licence-not-held": (f"?unit schema:license <{MIT}>", "?record rg:dataset ?unit"),
    "participant-listed": (
        "?root schema:author ?person . ?person a schema:Person ; schema:name ?name",
        f"{PARTICIPANT} {RESULT} {{ ?descriptor rg:crateRoot ?root }}",
    ),
    "internal-iri": ("?unit schema:identifier ?id", "?record rg:dataset ?unit BIND(STR(?unit) AS ?id)"),
}
BROKEN = {
    "dmp": {
        "more-open": ('?node dcso:dataAccess "open"', f"{RESULT} {{ ?node a dcso:Distribution }}"),
        "licence-not-held": (f'?node dcso:licenseRef "{MIT}"', f"{RESULT} {{ ?node a dcso:License }}"),
        "participant-listed": ("?node foaf:name ?name", f"{PARTICIPANT} {RESULT} {{ ?node a dcso:Contributor }}"),
        "internal-iri": ("?node dct:title ?id", f"{RESULT} {{ ?node a dcso:Dataset }} BIND(STR(?node) AS ?id)"),
    },
    "dasch": {
        "more-open": ('?node dsp:hasAccessConditions "open"', f"{RESULT} {{ ?node a dsp:Dataset }}"),
        "licence-not-held": (f'?link sdo:url "{MIT}"', f"{RESULT} {{ ?node a dsp:License ; dsp:hasURL ?link }}"),
        "participant-listed": (
            "?link sdo:url ?orcid",
            f"{THEIR_ORCID} {RESULT} {{ ?node dsp:hasAuthorityFileReference ?link }}",
        ),
        "internal-iri": ("?node dsp:hasTitle ?id", f"{RESULT} {{ ?node rg:standsFor ?data }} BIND(STR(?data) AS ?id)"),
    },
    "raid": {
        "participant-listed": (
            "?node raid:id ?orcid",
            f"{THEIR_ORCID} {RESULT} {{ ?node a raid:Contributor }}",
        ),
        "internal-iri": (
            "?project raid:alternateUrl <urn:x:url> . <urn:x:url> a raid:AlternateUrl ; raid:url ?id",
            "?record rg:project ?project BIND(STR(?project) AS ?id)",
        ),
    },
    "swissubase": {
        "more-open": (ROW.format(413, '"open"'), "?record rg:dataset ?about"),
        "licence-not-held": (ROW.format(800, f'"{MIT}"'), "?record rg:dataset ?about"),
        "participant-listed": (ROW.format(306, "?name"), f"{PARTICIPANT} ?record rg:project ?about"),
        "internal-iri": (ROW.format(302, "?id"), "?record rg:project ?about BIND(STR(?about) AS ?id)"),
    },
    "rocrate": CRATES,
    "ldac": CRATES,
}


def breaking(folder, target, template, pattern):
    (folder / target / "out").mkdir(parents=True)
    (folder / target / "out/broken.rq").write_text(f"{PROLOGUE}CONSTRUCT {{ {template} }} WHERE {{ {pattern} }}")
    return folder


def source_for(target, guard):
    if guard != "participant-listed":
        return CLOSED
    return project_with("Interviewee") if target == "dmp" else plan_with("Interviewee")


@pytest.mark.parametrize(("target", "guard"), [(target, guard) for target in BROKEN for guard in BROKEN[target]])
def test_a_broken_mapping_is_stopped(target, guard, tmp_path):
    source, given = source_for(target, guard), supplement()
    assert rdmgraph.convert(source, target, supplement=given).conforms
    mappings = breaking(tmp_path, target, *BROKEN[target][guard])
    (result,) = rdmgraph.convert(source, target, supplement=given, mappings=mappings)
    assert (result.status, result.document) == ("invalid", None)
    assert f"guard/{guard}" in rules(result, "violation")


@slow
@pytest.mark.parametrize("guard", BROKEN["dmp"])
def test_the_reference_engine_and_another_base_change_nothing(guard, tmp_path):
    options = {"supplement": supplement(), "mappings": breaking(tmp_path, "dmp", *BROKEN["dmp"][guard])}
    (result,) = rdmgraph.convert(
        source_for("dmp", guard), "dmp", engine="reference", base="https://b.example/", **options
    )
    assert rules(result, "violation") == {f"guard/{guard}"}


@pytest.mark.parametrize("guard", CRATES)
def test_each_crate_of_a_distributed_collection_is_guarded(guard, tmp_path):
    options = {"supplement": supplement(), "mappings": breaking(tmp_path, "ldac", *CRATES[guard])}
    results = rdmgraph.convert(source_for("ldac", guard), "ldac", layout="distributed", **options)
    assert len(results) == 3
    assert f"guard/{guard}" in rules(results, "violation")


def test_a_user_who_means_it_can_skip_a_guard(tmp_path):
    options = {"mappings": breaking(tmp_path, "dmp", *BROKEN["dmp"]["more-open"]), "skip_rules": "guard/more-open"}
    (result,) = rdmgraph.convert(CLOSED, "dmp", **options)
    assert result.document["dmp"]["dataset"][0]["distribution"][0]["data_access"] == "open"


@pytest.mark.parametrize("target", ["rocrate", "dasch", "swissubase"])
def test_a_licence_that_a_shared_mapping_states_is_the_records_own(target, tmp_path):
    (tmp_path / "shared").mkdir()
    pattern = "?project rg:scope ?data . ?data dcso:personalData 'yes'"
    query = f"CONSTRUCT {{ ?data schema:license <{MIT}> }} WHERE {{ {pattern} }}"
    (tmp_path / "shared/licence.rq").write_text(PROLOGUE + query)
    (result,) = rdmgraph.convert(PLAN, target, supplement=supplement(), mappings=tmp_path)
    assert "licenses/MIT" in text_of(result.document)
