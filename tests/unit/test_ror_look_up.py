"""What --ror adds to a conversion. The registry and the records are invented."""

import json

import pytest
from support import SUPPLEMENT, entities, example, invoke, listed, patched, rules
from support.ror_dumps import ror_id, ror_record, write_dump

import rdmgraph

FUND, UNIVERSITY, WITHDRAWN = ror_id(1), ror_id(2), ror_id(3)
FUNDER_ID, PROGRAMME_ID, ISNI = "10.13039/501100099991", "10.13039/501100099992", "0000 0004 9999 9992"
GIVEN, NAMED = "shared/ror-from-identifier", "shared/name-from-ror"


@pytest.fixture(scope="module")
def dump(tmp_path_factory):
    records = [
        ror_record(1, "Muster Fund", fundref=["501100099991", "501100099992"], wikidata=["Q900000001"]),
        ror_record(2, "Muster University", isni=[ISNI], grid=["grid.999999.a"], wikidata=["Q900000002", "Q900000009"]),
        ror_record(3, "Muster Uni", status="withdrawn", successors=[4], grid=["grid.999999.a", "grid.999998.b"]),
        ror_record(4, "Muster Univ.", status="withdrawn", successors=[2]),
        ror_record(5, "Muster Hospital", wikidata=["Q900000009"]),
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


def test_one_of_several_funder_ids_keeps_its_identity(dump):
    addresses = [f"https://doi.org/{each}" for each in (FUNDER_ID, PROGRAMME_ID)]
    record = funded_by(*({"@id": each, "@type": "Organization"} for each in addresses))
    funding = convert(record, "dmp", dump).document["dmp"]["project"][0]["funding"]
    assert {*addresses} <= {each["funder_id"]["identifier"] for each in funding}
    assert "Muster Fund" not in json.dumps(convert(record, "rocrate", dump).document)
    assert invented_rors(convert(record, "raid", dump)) == [FUND]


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
