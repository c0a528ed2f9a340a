"""Local shapes, skipped rules, and local mappings."""

import pytest
from support import EXAMPLES, GONE, example, patched, rules

import rdmgraph
from rdmgraph.rdf import terms

PROJECT, PLAN = example("dasch-project.json"), example("plan.json")
SHAPES, MAPPINGS = EXAMPLES / "local/shapes.ttl", EXAMPLES / "local/mappings"
PREFIXES = " ".join(f"PREFIX {name}: <{start}>" for name, start in terms.PREFIXES.items()) + "\n\n"


def folder_with(tmp_path, name, query):
    (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    path.write_text(PREFIXES + query)
    return tmp_path


def test_local_shapes_judge_what_is_written_and_what_is_validated():
    assert rdmgraph.convert(PROJECT, "raid", shapes=SHAPES).conforms
    endless = patched(PROJECT, {"/project/endDate": GONE})
    [converted] = rdmgraph.convert(endless, "raid", shapes=SHAPES)
    [validated] = rdmgraph.validate(patched(example("raid.json"), {"/date/endDate": GONE}), shapes=SHAPES)
    assert rules(converted, "violation") == rules(validated, "violation") == {"local/needs-end"}
    assert validated.findings[0].pointer == "/date" and "Example University" in validated.findings[0].message


def test_a_local_query_judges_each_record_by_itself_and_may_use_our_prefixes(tmp_path):
    (path := tmp_path / "shapes.ttl").write_text("""
        @prefix sh: <http://www.w3.org/ns/shacl#> .
        <urn:example:rules#recent> sh:targetClass <https://w3id.org/rdmgraph/raid#Dates> ;
            sh:sparql [ sh:select "SELECT $this { $this raid:startDate ?start FILTER(STR(?start) < '2000') }" ] .
    """)
    records = [patched(example("raid.json"), {"/date/startDate": year}) for year in ("1999", "2001", "1998")]
    fired = ["local/recent" in rules(rdmgraph.validate(each, shapes=path)[0], "violation") for each in records]
    assert fired == [True, False, True]


@pytest.mark.parametrize(
    ("text", "cause"), [("<a:a> <a:b> .", "shapes.ttl:1"), ("<a:a> <a:b> <a:c> .", "no SHACL shapes")]
)
def test_a_file_without_usable_shapes_is_an_error(text, cause, tmp_path):
    (path := tmp_path / "shapes.ttl").write_text(text)
    with pytest.raises(rdmgraph.InputError, match=cause):
        rdmgraph.convert(PROJECT, "raid", shapes=path)


def test_a_skipped_rule_does_not_fire_and_the_report_says_so():
    [rule] = rules(rdmgraph.convert(PROJECT, "ldac")[0], "violation")
    [result] = rdmgraph.convert(PROJECT, "ldac", skip_rules=rule)
    assert result.status == "written"
    assert any(each.rule == "rule-skipped" and rule in each.message for each in result.findings)
    with pytest.raises(rdmgraph.RdmgraphError, match=f"Did you mean “{rule}”"):
        rdmgraph.convert(PROJECT, "ldac", skip_rules=rule[:-1])


def test_a_local_mapping_carries_a_value_that_was_lost():
    before, after = (rdmgraph.convert(PROJECT, "raid", mappings=each) for each in ((), MAPPINGS))
    assert after.conforms
    assert PROJECT["project"]["howToCite"] in [each["text"] for each in after.document["description"]]
    assert {each.pointer for each in before.findings} - {each.pointer for each in after.findings} == {
        "/project/howToCite"
    }


@pytest.mark.parametrize(("name", "key"), [("dasch/in/a.rq", "dsp:hasHowToCite"), ("shared/a.rq", "schema:creditText")])
def test_local_mappings_run_on_the_way_in_and_on_the_shared_graph(name, key, tmp_path):
    folder = folder_with(tmp_path, name, f"CONSTRUCT {{ ?p schema:alternateName ?text }} WHERE {{ ?p {key} ?text }}")
    titles = rdmgraph.convert(PROJECT, "raid", mappings=folder).document["title"]
    assert PROJECT["project"]["howToCite"] in [each["text"] for each in titles]


def test_a_mapping_that_cannot_run_is_refused_before_any_record(tmp_path):
    with pytest.raises(rdmgraph.InputError, match=r"a\.rq:3.*not valid SPARQL"):
        rdmgraph.convert(tmp_path / "unread.json", "raid", mappings=folder_with(tmp_path, "a.rq", "CONSTRUCT {"))


def test_a_mapping_in_a_folder_that_nothing_reads_is_an_error(tmp_path):
    folder = folder_with(tmp_path, "riad/out/a.rq", "CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o }")
    with pytest.raises(rdmgraph.InputError, match="Did you mean “raid/out”"):
        rdmgraph.convert(PROJECT, "raid", mappings=folder)


def title_from(branches, tmp_path, template=""):
    query = f"CONSTRUCT {{ ?d dct:title ?t . {template} }} WHERE {{ ?d a schema:Dataset {branches} }}"
    plan = rdmgraph.convert(PLAN, "dmp", mappings=folder_with(tmp_path, "dmp/out/a.rq", query)).document
    return plan["dmp"]["dataset"][0]["title"]


def test_an_earlier_branch_wins_unless_the_file_ranks_and_an_edit_counts_at_once(tmp_path):
    first, second = '{ BIND("Zebra" AS ?t) BIND(2 AS ?r) }', '{ BIND("Ant" AS ?t) BIND(1 AS ?r) }'
    assert title_from(f"{first} UNION {second}", tmp_path) == "Zebra"
    assert title_from(f"{second} UNION {first}", tmp_path) == "Ant"
    ranked = "[] rdf:subject ?d ; rdf:predicate dct:title ; rdf:object ?t ; rg:rank ?r"
    assert title_from(f"{first} UNION {second}", tmp_path, ranked) == "Ant"


@pytest.mark.parametrize(
    ("name", "template", "unused"),
    [
        ("dmp/out/a.rq", "dct:descripton ?name", "descripton"),
        ("dmp/out/a.rq", "dct:description ?name ; dct:titel ?name", "titel"),
        ("shared/a.rq", "schema:keyword ?name", "keyword"),
        ("dmp/in/a.rq", "schema:keyword ?title", "keyword"),
        ("dmp/out/a.rq", "dct:description ?name", None),
        ("dmp/out/a.rq", 'dcso:personalData "perhaps"', None),
        ("shared/a.rq", "schema:keywords ?name ; schema:award ?name", None),
        ("shared/a.rq", "schema:name ?name", None),
    ],
)
def test_a_mapping_that_reaches_no_key_gets_a_warning(name, template, unused, tmp_path):
    where = "{ ?d a schema:Dataset ; schema:name ?name } UNION { ?d a dcso:Dataset ; dct:title ?title }"
    folder = folder_with(tmp_path, name, f"CONSTRUCT {{ ?d {template} }} WHERE {{ {where} }}")
    warnings = [
        each for each in rdmgraph.convert(PLAN, "dmp", mappings=folder).findings if each.rule == "mapping-unused"
    ]
    assert [(each.kind, name in each.message, each.message.endswith(f"/{unused}>.")) for each in warnings] == (
        [("warning", True, True)] if unused else []
    )


def test_a_blank_node_keeps_its_type_and_name_and_its_id_from_run_to_run(tmp_path):
    query = """CONSTRUCT { ?d schema:spatialCoverage ?place . ?place a schema:Place ; schema:name "Example Moor" }
        WHERE { ?d a schema:Dataset BIND(BNODE() AS ?place) }"""
    folder = folder_with(tmp_path, "shared/a.rq", query)
    first, second = (rdmgraph.convert(PLAN, "rocrate", mappings=folder, draft=True).document for _ in range(2))
    places = [each["@type"] for each in first["@graph"] if each.get("name") == "Example Moor"]
    assert places == ["Place"] * len(PLAN["dmp"]["dataset"]) and first == second


SHACL = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix dcso: <https://w3id.org/dcso/ns/core#> .
    @prefix dct: <http://purl.org/dc/terms/> . <urn:example:rules#mine> a sh:NodeShape ;\n"""
PLANS = "SELECT ?this WHERE { ?this a <https://w3id.org/dcso/ns/core#DMP> }"
NO_TITLE = "sh:path dct:title ; sh:maxCount 0"
TITLES = "SELECT $this ?value { $this <http://purl.org/dc/terms/title> ?value }"


@pytest.mark.parametrize(
    ("shape", "kind", "message"),
    [
        (
            f'sh:target [ a sh:SPARQLTarget ; sh:select "{PLANS}" ] ; sh:property [ {NO_TITLE} ] ; sh:message "No."',
            "violation",
            "No.",
        ),
        (
            f"sh:targetClass dcso:DMP ; sh:property [ {NO_TITLE} ; sh:severity sh:Info ; "
            'sh:message "Nein."@de, "No."@en ]',
            "warning",
            "No.",
        ),
        (
            f'sh:targetClass dcso:DMP ; sh:sparql [ sh:select "{TITLES}" ; sh:message "Not {{?value}}." ]',
            "violation",
            f"Not {PLAN['dmp']['title']}.",
        ),
    ],
)
def test_local_shapes_are_standard_shacl(shape, kind, message, tmp_path):
    (path := tmp_path / "shapes.ttl").write_text(f"{SHACL} {shape} .")
    found = [(each.kind, each.rule, each.message) for each in rdmgraph.validate(PLAN, shapes=path).findings]
    assert found == [(kind, "local/mine", message)]


@pytest.mark.parametrize(
    "query", ["SELECT ?this { SERVICEsilent <urn:example:none> { ?this ?p ?o } }", "SELECT ?this {"]
)
def test_a_shape_whose_query_cannot_run_is_refused_with_its_line(query, tmp_path):
    (path := tmp_path / "shapes.ttl").write_text(f'{SHACL} sh:target [ a sh:SPARQLTarget ; sh:select "{query}" ] .')
    with pytest.raises(rdmgraph.InputError, match=r"shapes\.ttl:3: "):
        rdmgraph.validate(PLAN, shapes=path)
