"""Plans in DCSO and its relatives. All inputs are invented."""

import json

import pytest
import rdflib
from support import DEFAULTS, EXAMPLES, example, invoke, leaves, patched, rules

import rdmgraph
from rdmgraph import limits
from rdmgraph.rdf.terms import PREFIXES

PLAN = EXAMPLES / "plan.ttl"
ORCID, CC_BY = "https://orcid.org/0000-0002-1825-0097", "https://creativecommons.org/licenses/by/4.0/"
NAMES = PREFIXES | {"": "https://plans.example.org/p#", "madmp": "https://w3id.org/madmp/terms#"}
HEADER = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in NAMES.items())
BASE = """
:plan a dcso:DMP ; dct:title "Plan" ; dcso:hasDataset :data ; dcso:hasContact :ada ; dcso:hasProject :project .
:ada foaf:name "Ada Quill" .
:project dct:title "Moths" .
:data dct:title "Counts" ; dcso:hasDistribution :table .
:table dct:title "Table" .
"""
DATA, TABLE = "/dmp/dataset/0", "/dmp/dataset/0/distribution/0"
HOST = ':table dcso:hasHost :host . :host dct:title "Archive" ; dcso:url "https://a.example.org/" . '


@pytest.fixture
def file_with(tmp_path):
    def write(text, header=HEADER):
        (tmp_path / "input").write_text(header + text, "utf-8")
        return tmp_path / "input"

    return write


def values_of(result):
    return dict(leaves(result.document))


def lost(result):
    return [each.rule for each in result.findings if each.kind == "lost"]


def test_the_example_has_all_its_values():
    (result,) = rdmgraph.convert(PLAN, "dmp")
    plan = result.document["dmp"]
    person = {"name": "Josiah Carberry", "mbox": "jc@example.org"}
    assert plan["dmp_id"] == {"identifier": "https://doi.org/10.5555/hedges.dmp", "type": "doi"}
    assert plan["contact"] == person | {"contact_id": {"identifier": ORCID, "type": "orcid"}}
    assert plan["contributor"] == [
        person | {"contributor_id": plan["contact"]["contact_id"], "role": ["ProjectLeader"]}
    ]
    assert plan["project"][0]["funding"][0]["funder_id"] == {"identifier": "https://ror.org/0examp280", "type": "ror"}
    heights, owners = (each["distribution"][0] for each in plan["dataset"])
    assert heights["license"] == [{"license_ref": CC_BY, "start_date": "2025-05-01"}] and "license" not in owners
    assert heights["host"] == owners["host"] == {"title": "Example Data Archive", "url": "https://data.example.org/"}
    assert [(each.kind, each.rule) for each in result.findings] == [("lost", "one-value-only")]


def test_every_language_of_a_text_is_kept_where_the_target_allows_it():
    titles = rdmgraph.convert(PLAN, "raid").document["title"]
    assert [(each["text"], each["language"]["id"]) for each in titles] == [
        ("Hedge Heights", "eng"),
        ("Heckenhöhen", "deu"),
    ]
    german = rdmgraph.convert(PLAN, "dmp", language="de").document
    assert german["dmp"]["project"][0]["title"] == "Heckenhöhen"


@pytest.mark.parametrize("syntax", ["nt", "xml", "pretty-xml", "json-ld", "trig", "nquads"])
def test_the_syntax_changes_nothing_but_the_order(syntax, file_with):
    def unordered(value):
        if isinstance(value, list):
            return sorted(map(unordered, value), key=json.dumps)
        return {key: unordered(each) for key, each in value.items()} if isinstance(value, dict) else value

    graphs = rdflib.Dataset()
    graph = graphs.graph(rdflib.URIRef("https://plans.example.org/graph")).parse(PLAN)
    text = (graphs if syntax in ("trig", "nquads") else graph).serialize(format=syntax)
    # rdflib respells the zone.
    result = rdmgraph.convert(file_with(text.replace("+00:00", "Z"), header=""), "dmp")
    assert unordered(result.document) == unordered(rdmgraph.convert(PLAN, "dmp").document)
    assert lost(result) == ["one-value-only"]


@pytest.mark.parametrize(
    ("statements", "pointer", "expected"),
    [
        (':plan dct:modified "2024-05-01T09:30:00Z"^^xsd:dateTime .', "/dmp/modified", "2024-05-01T09:30:00Z"),
        (':plan dcso:ethicalIssuesDescription "None" .', "/dmp/ethical_issues_description", "None"),
        (":plan dct:language <https://w3id.org/dcso/id/iso639-3/deu> .", "/dmp/language", "deu"),
        (":data dcso:hasLanguage <http://id.loc.gov/vocabulary/iso639-1/fr> .", f"{DATA}/language", "fra"),
        (":plan dcso:hasDMPId <https://doi.org/10.5555/p> .", "/dmp/dmp_id/type", "doi"),
        (':plan dct:identifier "10.5555/p" .', "/dmp/dmp_id/identifier", "10.5555/p"),
        (":ada foaf:mbox <mailto:aq@example.org> .", "/dmp/contact/mbox", "aq@example.org"),
        (':ada foaf:mbox "aq@example.org"@en .', "/dmp/contact/mbox", "aq@example.org"),
        (':ada dcso:hasContributorId [ dct:identifier "a7" ] .', "/dmp/contact/contact_id/identifier", "a7"),
        (':project dcat:endDate "2027-05-31+02:00"^^xsd:date .', "/dmp/project/0/end", "2027-05-31"),
        (':project dcso:start "2024-06-01T23:30:00-05:00"^^xsd:dateTime .', "/dmp/project/0/start", "2024-06-01"),
        (':data dcso:identifierType "software" .', f"{DATA}/type", "software"),
        (":data madmp:personal_data true .", f"{DATA}/personal_data", "yes"),
        (':data dcat:keyword ( "b" "a" ) .', f"{DATA}/keyword/1", "a"),
        (':data dcat:keyword [ a rdf:Seq ; rdf:_10 "b" ; rdf:_9 "a" ] .', f"{DATA}/keyword/1", "b"),
        (':data dcat:keyword :l . :l rdf:first "a" ; rdf:rest :l .', f"{DATA}/keyword/0", "a"),
        (':data dcat:keyword :k . :k skos:prefLabel "moths"@en .', f"{DATA}/keyword/0", "moths"),
        (':data dct:creator "Bo Reed" .', f"{DATA}/creator/0/name", "Bo Reed"),
        (f":data dct:license <{CC_BY}> .", f"{DATA}/rights", CC_BY),
        (':data dcso:hasTechnicalResource [ dct:title "Trap" ] .', f"{DATA}/technical_resource/0/name", "Trap"),
        (':table dcat:byteSize "012"^^xsd:nonNegativeInteger .', f"{TABLE}/byte_size", 12),
        (':table dct:format [ rdf:value "text/csv" ] .', f"{TABLE}/format/0", "text/csv"),
        (":table dct:accessRights <http://purl.org/coar/access_right/c_abf2> .", f"{TABLE}/data_access", "open"),
        (':table dcso:dataAccess "open", "closed" .', f"{TABLE}/data_access", "closed"),
        (
            ":table dct:license <https://a.example.org/terms> ."
            '<https://a.example.org/terms> dcso:startDate "2020-01-01" .',
            f"{TABLE}/license/0/license_ref",
            "https://a.example.org/terms",
        ),
        (
            f':data dct:issued "2020-01-01" . :table dcso:hasLicense <{CC_BY}> .',
            f"{TABLE}/license/0/license_ref",
            CC_BY,
        ),
        (
            HOST + ":host dcso:hasGeoLocation <https://w3id.org/dcso/id/iso3166-1/pt> .",
            f"{TABLE}/host/geo_location",
            "PT",
        ),
        (HOST + ":host dcso:availability 99.5 .", f"{TABLE}/host/availability", "99.5"),
        (':plan dcso:hasCost [ dct:title "Tape" ; dcso:value 12.50 ] .', "/dmp/cost/0/value", 12.5),
        (
            ':plan dcso:hasCost [ dct:title "Tape" ; dcso:hasCurrencyCode <https://w3id.org/dcso/id/iso4217/eur> ] .',
            "/dmp/cost/0/currency_code",
            "EUR",
        ),
    ],
)
def test_a_value_in_another_form(statements, pointer, expected, file_with):
    (result,) = rdmgraph.convert(file_with(BASE + statements), "dmp", draft=True)
    assert values_of(result).get(pointer) == expected
    assert lost(result) == [] or '"open", "closed"' in statements


def test_a_plan_in_the_madmp_terms_needs_no_classes(file_with):
    text = """[] madmp:dmp_id [ dct:identifier "p-1" ; madmp:identifier_type "other" ] ; dct:title "Plan" ;
        madmp:contributor [ foaf:name "Bo Reed" ; madmp:role ( "Editor" "DataCurator" ) ] ;
        madmp:dataset [ dct:title "Counts" ; madmp:identifier_type "Images" ] ."""
    (result,) = rdmgraph.convert(file_with(text), "dmp", draft=True)
    plan = result.document["dmp"]
    assert plan["dmp_id"] == {"identifier": "p-1", "type": "other"} and plan["dataset"][0]["type"] == "Images"
    assert plan["contributor"][0]["role"] == ["Editor", "DataCurator"] and lost(result) == []


@pytest.mark.parametrize(
    ("node", "name", "expected"),
    [
        (":data", "<https://doi.org/10.5555/counts>", "https://doi.org/10.5555/counts"),
        (":data", "<https://data.example.org/counts>", "https://data.example.org/counts"),
        (":data", "<https://doi.org/10.5555/plan#counts>", None),
        (":data", "<https://doi.org/10.5555/plan/dataset/1>", None),
        (":data", f"<{ORCID}>", None),
        (":data", "<counts>", None),
        (":ada", f"<{ORCID}>", ORCID),
        (":ada", "<https://people.example.org/ada>", None),
    ],
)
def test_a_nodes_own_iri_identifies_it_unless_it_only_serves_the_file(node, name, expected, file_with):
    text = BASE.replace(":plan", "<https://doi.org/10.5555/plan>").replace(node, name)
    values = values_of(rdmgraph.convert(file_with(text), "dmp", draft=True))
    found = values.get(f"{DATA}/dataset_id/identifier" if node == ":data" else "/dmp/contact/contact_id/identifier", "")
    assert (found if found.startswith("http") else None) == expected
    assert values["/dmp/dmp_id/identifier"] == "https://doi.org/10.5555/plan"


def test_a_stated_identifier_comes_before_the_nodes_iri(file_with):
    text = f"""<https://plans.example.org/1> a dcso:DMP ; dcso:hasDMPId [ dcso:identifier "p-1" ] ;
        dcso:hasContact <{ORCID}> . <{ORCID}> foaf:name "J" ; dcso:hasContactId [ dcso:identifier "{ORCID[18:]}" ] ."""
    values = values_of(rdmgraph.convert(file_with(text), "dmp", draft=True))
    assert (values["/dmp/dmp_id/identifier"], values["/dmp/contact/contact_id/identifier"]) == ("p-1", ORCID[18:])
    assert "/dmp/alternate_identifier/0/identifier" not in values


@pytest.mark.parametrize(("stated", "further"), [("p-1", "https://doi.org/10.5555/p"), ("10.5555/P", None)])
def test_a_persistent_iri_beside_another_identifier_is_a_further_one(stated, further, file_with):
    text = f'<https://doi.org/10.5555/p> a dcso:DMP ; dcso:hasDMPId [ dcso:identifier "{stated}" ] .'
    values = values_of(rdmgraph.convert(file_with(text), "dmp", draft=True))
    assert (values["/dmp/dmp_id/identifier"], values.get("/dmp/alternate_identifier/0/identifier")) == (stated, further)


@pytest.mark.parametrize(
    ("statements", "rule"),
    [
        (':data rdfs:comment "MARK" .', "read/unknown-key"),
        (':data <https://other.example.org/title> "MARK" .', "read/unknown-key"),
        (":ada a <https://other.example.org/MARK> .", "read/unknown-key"),
        (
            ':header a owl:Ontology ; dct:title "MARK" ; dct:creator "MARK" . dct:title a owl:Class .',
            "dmp/outside-plan",
        ),
        (':stray a dcso:Dataset ; dct:title "MARK" .', "dmp/outside-plan"),
        (":table dcso:hasHost :data .", "dmp/cycle"),
        (':plan dcso:hasDMPId [ dcso:identifier "first", "MARK" ] .', "one-value-only"),
        (':ada foaf:name "MARK" .', "one-value-only"),
    ],
)
def test_what_is_not_read_is_reported(statements, rule, file_with):
    (result,) = rdmgraph.convert(file_with(BASE + statements), "dmp", draft=True)
    assert lost(result) == [rule] and result.values_carried < result.values_read
    assert "MARK" not in json.dumps(result.document) and result.document["dmp"]["title"] == "Plan"


def test_a_relative_iri_gets_no_address_of_ours(file_with):
    (result,) = rdmgraph.convert(file_with(BASE + ":table dcat:downloadURL <counts.csv> ."), "dmp", draft=True)
    assert "invalid" not in json.dumps(result.document) and "counts.csv" in str(result.findings + [result.document])


def test_each_plan_of_a_file_is_a_record_with_its_own_findings(file_with):
    second = """:g { :two a dcso:DMP ; dct:title "Second" ; dcso:hasContact :ada ; dct:replaces :old ;
        rdfs:comment [ rdfs:label "x" ] . :old a dcso:DMP } :header dct:title "File" ."""
    one, two = rdmgraph.convert(file_with(BASE + second), "dmp", draft=True)
    assert [each.document["dmp"]["title"] for each in (one, two)] == ["Plan", "Second"]
    assert one.document["dmp"]["dmp_id"] != two.document["dmp"]["dmp_id"]
    assert two.document["dmp"]["contact"]["name"] == "Ada Quill" and "Counts" not in json.dumps(two.document)
    assert lost(one) == ["dmp/outside-plan"]
    assert lost(two) == ["read/unknown-key", "read/unknown-key", "dmp/outside-plan"]


def test_shared_nodes_cannot_make_a_small_file_endless(file_with, monkeypatch):
    def several(name):
        return ", ".join(f":{name}{n}" for n in range(10))

    text = f":plan dcso:hasDMPId 1 ; dcso:hasDataset {several('d')} ."
    text += "".join(f":d{n} dcso:hasDistribution {several('t')} . :t{n} dct:title 1 ." for n in range(10))
    monkeypatch.setattr(limits, "RECORD_VALUES", 200)
    with pytest.raises(rdmgraph.InputError, match="shared nodes"):
        rdmgraph.convert(file_with(text), "dmp")


EXTENDED = patched(
    example("plan.json"),
    {
        "/$schema": "https://example.org/schema",
        "/dmp/x_local": {"a": [1, None, "", {"b": 2.5}]},
        "/dmp/dmproadmap_privacy": "private",
        "/dmp/dataset/1/keyword": [],
        "/dmp/contact/contact_id": [{"identifier": ORCID, "type": "orcid", "note": "Own key"}],
    },
)


@pytest.mark.parametrize(
    ("target", "syntax"),
    [("dmp", each) for each in ("turtle", "ntriples", "nquads", "trig", "jsonld", "rdfxml")]
    + [(each, "turtle") for each in ("dmp@1.3", "dmp@1.1", "dmp@2019")],
)
def test_what_we_write_reads_back_and_is_valid(target, syntax, file_with):
    plan = EXTENDED if target == "dmp" else example("plan.json")
    path = file_with(rdmgraph.convert(plan, target, syntax=syntax, base="https://example.org/r/").document, header="")
    (back,) = rdmgraph.convert(path, target)
    assert json.dumps(back.document) == json.dumps(rdmgraph.convert(plan, target).document)
    assert lost(back) == []
    assert rdmgraph.validate(path, from_format=target).findings == []


def test_validate_takes_dcsos_forms_and_names_the_line_of_a_fault(file_with):
    (result,) = rdmgraph.validate(PLAN)
    assert (result.from_format, result.status, result.findings) == ("dmp", "valid", [])
    text = PLAN.read_text("utf-8").replace('dcso:personalData "yes"', 'dcso:personalData "maybe" ; dct:extent 3')
    (result,) = rdmgraph.validate(file_with(text.replace("dcso:created", "dct:created"), header=""))
    (violation,) = (each for each in result.findings if each.kind == "violation")
    assert "maybe" in violation.message and "maybe" in text.split("\n")[violation.line - 1]
    assert rules(result, "warning") == {"dmp/other-property", "dmp/unknown-property"}


def test_other_graphs_with_a_plan_go_to_their_own_readers(file_with):
    def format_of(source):
        return rdmgraph.convert(source, "ntriples")[0].from_format

    assert format_of(file_with(rdmgraph.convert(PLAN, "turtle").document, header="")) == "rdf"
    assert format_of(file_with(':p a dcso:DMP ; schema:name "Plan" ; dcso:ethicalIssuesExist "no" .')) == "rdf"
    crate = example("collection/ro-crate-metadata.json")
    crate["@graph"].append({"@id": "#p", "@type": NAMES["dcso"] + "DMP", NAMES["dcso"] + "hasDMPId": "p-1"})
    assert format_of(crate) in ("rocrate", "ldac")


def test_naming_the_format_reads_any_plan_and_says_if_there_is_none(file_with):
    (result,) = rdmgraph.convert(
        file_with(':p a dcso:DMP ; schema:name "Plan" .'), "dmp", from_format="dmp", draft=True
    )
    assert (result.from_format, result.document["dmp"]["title"]) == ("dmp", "Plan")
    with pytest.raises(rdmgraph.InputError, match="no node is a dcso:DMP"):
        rdmgraph.convert(file_with(':p dct:title "Plan" .'), "dmp", from_format="dmp")


def test_the_other_commands_read_it(tmp_path):
    assert "/dmp/contact/mbox" in invoke("explain", PLAN, "--to", "dmp", "--at", f"<{ORCID}>").stdout
    assert "rights_holder" in invoke("gaps", PLAN, "--to", "ldac").stdout
    assert invoke("load", PLAN, "--store", tmp_path / "store").returncode == 0
    assert "Hedge Heights" in invoke("query", "projects", "--store", tmp_path / "store").stdout
    merged = rdmgraph.convert([PLAN, EXAMPLES / "raid.json"], "dmp", merge=True, draft=True)
    assert "Measured heights" in json.dumps(merged.document) and len(merged) == 1


def test_nested_json_ld_has_its_findings_at_its_own_pointers():
    def plan(title, **more):
        return {"@type": "DMP", "dct:title": title, "hasContact": {"@id": ORCID}} | more

    contact = {"@id": ORCID, "foaf:name": "Josiah Carberry", "foaf:nick": "Joe"}
    dataset = {"dct:title": [{"@value": "Zahlen", "@language": "de"}, "Counts"], "personalData": "no", "colour": "red"}
    context = {"@vocab": NAMES["dcso"], "@language": "en", "dct": NAMES["dct"], "foaf": NAMES["foaf"]}
    document = {"@context": context, "@graph": [plan("One", hasContact=contact), plan("Two", hasDataset=dataset)]}
    one, two = rdmgraph.convert(document, "dmp", draft=True)
    assert one.document["dmp"]["contact"] == two.document["dmp"]["contact"]
    assert values_of(two)["/dmp/contact/contact_id/identifier"] == ORCID
    assert (values_of(two)[f"{DATA}/title"], values_of(two)[f"{DATA}/personal_data"]) == ("Counts", "no")
    assert [[each.pointer for each in result.findings if each.kind == "lost"] for result in (one, two)] == [
        ["/@graph/0/hasContact/foaf:nick"],
        ["/@graph/0/hasContact/foaf:nick", "/@graph/1/hasDataset/dct:title/0", "/@graph/1/hasDataset/colour"],
    ]


@pytest.mark.parametrize(
    ("statements", "terms"),
    [
        (':data dct:rights "Cite us" ; dct:license <https://a.example.org/terms> .', "https://a.example.org/terms"),
        (":data dcso:hasLicense [ dcso:licenseRef <https://a.example.org/terms> ] .", "https://a.example.org/terms"),
        (':table dct:license [ rdfs:label "Members only" ] .', "Members only"),
        (':table dct:license <https://a.example.org/t> . <https://a.example.org/t> rdfs:label "T" .', "example.org/t"),
        (':table dct:rights "All rights reserved" .', "All rights reserved"),
        ("", CC_BY),
    ],
)
def test_no_default_licence_replaces_terms_in_another_form(statements, terms, file_with):
    path = file_with(f'{BASE} :table dcso:dataAccess "open" . {statements}')
    written = json.dumps(rdmgraph.convert(path, "ldac", supplement=DEFAULTS).document)
    assert terms in written and (CC_BY in written) == (terms == CC_BY)


def test_a_large_cost_comes_back_as_the_same_number(tmp_path):
    plan = patched(example("plan.json"), {"/dmp/cost": [{"title": "Tapes", "value": 2.5e30}]})
    (tmp_path / "plan.nt").write_text(rdmgraph.convert(plan, "dmp", syntax="ntriples").document, "utf-8")
    assert rdmgraph.convert(tmp_path / "plan.nt", "dmp").document["dmp"]["cost"] == plan["dmp"]["cost"]
