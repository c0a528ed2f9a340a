"""What --ror adds to a conversion. The registry and the records are invented."""

import json
import re

import pytest
from support import SUPPLEMENT, entities, example, invoke, listed, patched, rules
from support.ror_dumps import ror_id, ror_record, write_dump

import rdmgraph

FUND, UNIVERSITY, WITHDRAWN = ror_id(1), ror_id(2), ror_id(3)
FUNDER_ID, PROGRAMME_ID, ISNI = "10.13039/501100099991", "10.13039/501100099992", "0000 0004 9999 9992"
NUMBERS = [each.partition("/")[2] for each in (FUNDER_ID, PROGRAMME_ID)]
PID, PID_TYPE = {"code": "pid", "value": "Q900000002"}, {"code": "pidTypeField", "value": "Wikidata"}
GIVEN, NAMED = "shared/ror-from-identifier", "shared/name-from-ror"


@pytest.fixture(scope="module")
def dump(tmp_path_factory):
    records = [
        ror_record(1, "Muster Fund", fundref=[*NUMBERS], preferred=NUMBERS[0], wikidata=["Q900000001"]),
        ror_record(2, "Muster University", isni=[ISNI], grid=["grid.999999.a"], wikidata=["Q900000002", "Q900000009"]),
        ror_record(3, "Muster Uni", status="withdrawn", successors=[4], grid=["grid.999999.a", "grid.999998.b"]),
        ror_record(4, "Muster Univ.", status="withdrawn", successors=[2]),
        ror_record(5, "Muster Hospital", wikidata=["Q900000009"]),
        ror_record(6, "Muster Museum", status="withdrawn", successors=[99]),
    ]
    return write_dump(tmp_path_factory.mktemp("ror") / "ror.zip", records)


def funded_by(*funders):
    return patched(example("schema-dataset.json"), {"/funder": list(funders)})


def organisation(identifier=None, **more):
    return {"@type": "Organization", "name": "The funder", **({"identifier": identifier} if identifier else {}), **more}


def typed(kind, value):
    return {"@type": "PropertyValue", "propertyID": kind, "value": value}


def convert(record, to, dump, supplement=SUPPLEMENT):
    (result,) = rdmgraph.convert([record], to, supplement=supplement, draft=True, ror=dump)
    return result


def invented_rors(result):
    return [each["id"] for each in result.document["organisation"] if each["id"].startswith("https://ror.org/0z")]


def messages(result, rule):
    return [each.message for each in result.findings if each.rule == rule]


@pytest.mark.parametrize(
    ("funder", "ror"),
    [
        (organisation(FUNDER_ID), FUND),
        (organisation(f"http://dx.doi.org/{FUNDER_ID}"), FUND),
        (organisation(typed("Crossref Funder ID", "501100099991")), FUND),
        (organisation(sameAs="https://www.wikidata.org/wiki/Q900000001"), FUND),
        ({"@id": "http://www.wikidata.org/entity/Q900000001"}, FUND),
        (f"https://doi.org/{FUNDER_ID}", FUND),
        (organisation(typed("ISNI", ISNI.replace(" ", ""))), UNIVERSITY),
        (organisation(f"https://isni.org/isni/{ISNI.replace(' ', '')}"), UNIVERSITY),
        (organisation("https://www.grid.ac/institutes/grid.999999.a"), UNIVERSITY),
        (organisation([ISNI, "wikidata:Q900000009"]), UNIVERSITY),
    ],
)
def test_an_identifier_of_one_record_gives_its_ror(dump, funder, ror):
    result = convert(funded_by(funder), "raid", dump)
    assert invented_rors(result) == [ror]
    assert GIVEN in rules(result, "derived")


@pytest.mark.parametrize(
    "funder",
    [
        organisation(name="Muster Fund"),
        organisation("wikidata:Q900000009"),
        organisation("501100099991"),
        organisation(typed("ISNI", ISNI), **{"@type": "Person"}),
    ],
    ids=["a name", "an identifier of two", "a number of no type", "a person"],
)
def test_nothing_else_gives_a_ror(dump, funder):
    result = convert(funded_by(funder, {"@id": ror_id(5)}), "raid", dump)
    assert invented_rors(result) == [ror_id(5)]
    assert GIVEN not in rules(result, "derived")


@pytest.mark.parametrize(("identifiers", "kept"), [([FUNDER_ID, ISNI], []), ([FUNDER_ID, UNIVERSITY], [UNIVERSITY])])
def test_identifiers_that_disagree_give_a_warning(dump, identifiers, kept):
    result = convert(funded_by(organisation(identifiers)), "raid", dump)
    (message,) = messages(result, "shared/identifiers-disagree")
    assert invented_rors(result) == kept
    assert FUND in message and UNIVERSITY in message


@pytest.mark.parametrize(
    ("identifiers", "kept"), [(WITHDRAWN, [WITHDRAWN]), ([WITHDRAWN, ISNI], [WITHDRAWN]), ("grid.999998.b", [])]
)
def test_a_withdrawn_record_gets_a_warning_with_its_last_successor(dump, identifiers, kept):
    result = convert(funded_by(organisation(identifiers)), "raid", dump)
    (message,) = messages(result, "shared/withdrawn-ror")
    assert invented_rors(result) == kept
    assert f"successor is {UNIVERSITY} (“Muster University”)" in message
    assert "shared/identifiers-disagree" not in rules(result, "warning")


@pytest.mark.parametrize("funder", [{"@id": FUND}, FUND])
def test_a_bare_ror_is_a_funder_without_the_dump(funder):
    assert invented_rors(convert(funded_by(funder), "raid", None)) == [FUND]


def test_a_bare_ror_gets_its_name_unless_the_supplement_has_one(dump):
    raid = patched(example("raid.json"), {"/organisation/0/id": UNIVERSITY})
    result = convert(raid, "rocrate", dump)
    assert entities(result.document)[UNIVERSITY]["name"] == "Muster University"
    assert NAMED in rules(result, "derived")
    supplied = convert(raid, "rocrate", dump, {"agent": [{"id": UNIVERSITY, "name": "Our university"}]})
    assert entities(supplied.document)[UNIVERSITY]["name"] == "Our university"


def test_a_supplied_identifier_gives_a_ror(dump):
    supplement = {"agent": [{"name": "The funder", "type": "organization", "id": f"https://doi.org/{FUNDER_ID}"}]}
    assert invented_rors(convert(funded_by(organisation()), "raid", dump, supplement)) == [FUND]


def test_a_plan_gives_a_raid_its_funder_and_keeps_its_own_identifier(dump):
    funder_id = {"identifier": "501100099991", "type": "fundref"}
    plan = patched(example("plan.json"), {"/dmp/project/0/funding/0/funder_id": funder_id})
    assert invented_rors(convert(plan, "raid", dump)) == [FUND]
    assert convert(plan, "dmp", dump).document["dmp"]["project"][0]["funding"][0]["funder_id"] == funder_id


def test_the_ror_reaches_plans_and_dasch_and_changes_no_minted_id(dump):
    record = funded_by(organisation("https://www.wikidata.org/wiki/Q900000001#sitelinks"))
    plan, without = (convert(record, "dmp", each).document["dmp"] for each in (dump, None))
    assert {"identifier": FUND, "type": "ror"} in [each["funder_id"] for each in plan["project"][0]["funding"]]
    assert plan["dmp_id"] == without["dmp_id"]
    (funder,) = (e for e in convert(record, "dasch", dump).document["organizations"] if e["name"] == "The funder")
    assert FUND in [each["url"] for each in funder["authorityRefs"]]


def test_a_funder_and_its_programme_stay_two_entities(dump):
    record = funded_by(organisation(FUNDER_ID), organisation(PROGRAMME_ID, name="Its programme"))
    names = [listed(each.get("name")) for each in convert(record, "rocrate", dump).document["@graph"]]
    assert ["The funder"] in names and ["Its programme"] in names


def test_a_dump_keeps_what_was_derived(dump, tmp_path):
    (tmp_path / "record.json").write_text(json.dumps(funded_by(organisation(FUNDER_ID), {"@id": UNIVERSITY})))
    graph = tmp_path / "record.ttl"
    invoke("convert", tmp_path / "record.json", "--to", "turtle", "--ror", dump, "-o", graph)
    result = convert(graph, "rocrate", None)
    assert [entities(result.document)[each]["name"] for each in (FUND, UNIVERSITY)] == [
        "The funder",
        "Muster University",
    ]
    assert "shared/computed-statement" not in rules(result, "warning")


def test_query_and_load_see_the_ror(dump, tmp_path):
    record, store = funded_by(organisation(FUNDER_ID)), tmp_path / "store"
    question = f"SELECT ?name {{ ?funder rg:pid <{FUND}> ; a schema:Organization ; schema:name ?name }}"
    rdmgraph.load([record], store=store, ror=dump)
    for answer in (rdmgraph.query(question, [record], ror=dump), rdmgraph.query(question, store=store)):
        assert [row["name"] for row in answer.rows] == ["The funder"]


@pytest.mark.parametrize(
    ("funder", "ror", "name"),
    [
        ({"identifier": FUNDER_ID}, FUND, "Muster Fund"),
        ({"identifier": typed("ISNI", ISNI)}, UNIVERSITY, "Muster University"),
        ({"identifier": PROGRAMME_ID, "name": "Muster fund"}, FUND, "Muster fund"),
    ],
    ids=["the preferred identifier", "the only one", "a further one and the name"],
)
def test_a_ror_is_an_organisations_own_by(dump, funder, ror, name):
    crate = convert(funded_by({"@type": "Organization", **funder}), "rocrate", dump).document
    assert entities(crate)[ror]["name"] == name


@pytest.mark.parametrize("through_dump", ["", "alone", "with the registry"])
@pytest.mark.parametrize(
    ("address", "ror"),
    [(f"https://doi.org/{PROGRAMME_ID}", FUND), ("http://www.wikidata.org/entity/Q900000002", UNIVERSITY)],
)
def test_a_further_identifier_keeps_its_identity(dump, tmp_path, address, ror, through_dump):
    record = funded_by({"@id": address, "@type": "Organization", "identifier": address})
    if through_dump:
        (tmp_path / "record.ttl").write_text(convert(record, "turtle", dump).document, "utf-8")
        record, dump = tmp_path / "record.ttl", dump if through_dump == "with the registry" else None
    funding = convert(record, "dmp", dump).document["dmp"]["project"][0]["funding"]
    assert address in {each["funder_id"]["identifier"] for each in funding} and ror not in json.dumps(funding)
    assert not re.search("Muster (Fund|University)", json.dumps(convert(record, "rocrate", dump).document))
    assert invented_rors(convert(record, "raid", dump)) == [ror]


def test_a_derived_ror_takes_nothing_from_one_that_is_stated(dump):
    record = funded_by(organisation(FUNDER_ID, name="Its office"), organisation(FUND))
    crate = convert(record, "rocrate", dump).document
    assert entities(crate)[FUND]["name"] == "The funder"
    assert "Its office" in [each.get("name") for each in crate["@graph"]]


def test_a_crate_calls_a_programme_by_its_own_identifier_and_takes_that_for_no_name(dump):
    address = f"https://doi.org/{PROGRAMME_ID}"
    funding = {"funder_id": {"identifier": address, "type": "url"}}
    crate = convert(patched(example("plan.json"), {"/dmp/project/0/funding": [funding]}), "rocrate", dump).document
    assert entities(crate)[address]["name"] == f"Organisation with DOI {PROGRAMME_ID}"
    back = convert(crate, "dmp", None).document["dmp"]["project"][0]["funding"]
    assert {each["funder_id"]["identifier"] for each in back} == {address}
    assert "Organisation with" not in json.dumps([back, convert(crate, "dasch", None).document])
    assert invented_rors(convert(crate, "raid", None)) == [FUND]


def test_a_message_names_a_programme_by_its_own_identifier(dump):
    funding = {"funder_id": {"identifier": NUMBERS[1], "type": "fundref"}}
    plan = patched(example("plan.json"), {"/dmp/project/0/funding": [funding]})
    (message,) = messages(convert(plan, "raid", dump), GIVEN)
    assert message.startswith(f"“{NUMBERS[1]}” was given the ROR {FUND}")


def test_the_finding_stands_at_the_identifier_and_its_type_is_not_lost(dump):
    by_id = {"@type": "Organization", "@id": "http://www.wikidata.org/entity/Q900000001", "name": "The funder"}
    result = convert(funded_by(by_id, organisation(typed("GRID", "grid.999999.a"), name="Other")), "raid", dump)
    assert [each.pointer for each in result.findings if each.rule == GIVEN] == [
        "/funder/0/@id",
        "/funder/1/identifier/value",
    ]
    assert not [each for each in result.findings if each.rule == "no-home" and "/funder/1/identifier" in each.pointer]


def test_a_successor_that_the_dump_lacks_is_named(dump):
    (message,) = messages(convert(funded_by(organisation(ror_id(6))), "raid", dump), "shared/withdrawn-ror")
    assert f"Its successor is {ror_id(99)}" in message


@pytest.mark.parametrize(
    ("code", "reference", "rors"),
    [
        ("funders", {"reference": NUMBERS[0], "source": "fundref"}, [FUND]),
        ("funders", {"reference": NUMBERS[0], "source": "openaire"}, []),
        ("organisations", {"reference": "openorgs::1", "definition": {"fields": [PID, PID_TYPE]}}, [UNIVERSITY]),
    ],
)
def test_a_reference_of_opencdmp_says_what_its_identifier_is(dump, code, reference, rors):
    reference = {"label": "The funder", "type": {"code": code}, **reference}
    plan = patched(example("opencdmp-plan.json"), {"/references": [{"reference": reference}]})
    assert invented_rors(convert(plan, "raid", dump)) == rors


@pytest.mark.parametrize(("label", "rors"), [("Funder reference number", []), ("FundRef", [FUND])])
def test_only_the_label_of_a_funder_id_makes_a_number_one(dump, label, rors):
    assert invented_rors(convert(funded_by(organisation(typed(label, "501100099991"))), "raid", dump)) == rors


def test_a_query_finds_a_funder_by_its_own_id_and_lends_no_programmes_name(dump):
    programme = funded_by(organisation(PROGRAMME_ID, name="Its programme"))
    nameless = funded_by({"@type": "Organization", "identifier": f"https://doi.org/{FUNDER_ID}"})

    def sources(funder):
        answer = rdmgraph.query("projects-by-funder", [programme, nameless], parameters={"funder": funder}, ror=dump)
        return [row["source"] for row in answer.rows]

    assert (sources("programme"), sources(FUNDER_ID)) == (["<dict 1>"], ["<dict 2>"])


def test_two_funders_do_not_get_one_id_in_a_plan(dump):
    programme = organisation(name="Its programme", sameAs="https://www.wikidata.org/wiki/Q900000001")
    plan = convert(funded_by(programme, organisation(FUND)), "dmp", dump).document["dmp"]
    ids = [each["funder_id"]["identifier"] for each in plan["project"][0]["funding"]]
    assert ids.count(FUND) == 1 and any("programme" in each or "Q900000001" in each for each in ids)
