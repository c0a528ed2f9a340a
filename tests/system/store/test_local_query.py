"""`query` on files: its forms, its output, and what it refuses."""

import csv
import io
import json

import pytest
import rdflib
from support import EXAMPLES, example, invoke, patched
from support.store_records import AWKWARD, EVERYTHING, FOUR, plan, table
from support.store_servers import scripted

import rdmgraph
from rdmgraph.store.answer_text import render

PLAN = EXAMPLES / "plan.json"
TITLE = "SELECT ?title { ?plan a dcso:DMP ; schema:name ?title }"


def holds(pattern, source=FOUR, **options):
    return rdmgraph.query(f"ASK {{ {pattern} }}", source, **options).boolean


def test_construct_and_describe_give_turtle():
    for text in (
        "CONSTRUCT WHERE { ?p a schema:ResearchProject ; schema:name ?n }",
        "DESCRIBE ?p { ?r rg:project ?p }",
    ):
        answer = rdmgraph.query(text, PLAN)
        graph = rdflib.Graph().parse(data=render(answer, "table"), format="turtle")
        assert set(graph) == set(answer.graph)
        assert list(graph.objects(None, rdflib.URIRef("http://schema.org/name"))) == [
            rdflib.Literal("Moss on Old Walls")
        ]


def test_the_closure_and_the_labels_answer():
    assert holds("?p a prov:Agent ; schema:name 'Tilda Teller'")
    assert holds("?file schema:name 'Transcript' ; schema:isPartOf ?object")
    assert holds("?root schema:spatialCoverage/schema:name 'Example Harbour'")
    assert holds("?p schema:name 'Tilda Teller' ; a/rdfs:label 'Person'@en")
    assert not holds("?p a schema:Organization ; schema:name 'Tilda Teller'")


def test_infer_applies_owl_rl():
    same = {"/@graph/5/http:~1~1www.w3.org~12002~107~1owl#sameAs": {"@id": "https://people.example.org/tilda"}}
    crate = patched(example("collection/ro-crate-metadata.json"), same)
    pattern = "<https://people.example.org/tilda> schema:name 'Tilda Teller' ; a prov:Agent"
    assert holds(pattern, crate, infer=True) and not holds(pattern, crate)
    assert not holds("?x owl:sameAs ?x", crate, infer=True)


def test_to_adds_the_targets_graph():
    text = "SELECT DISTINCT ?text { ?raid raid:title/raid:text ?text ; prov:alternateOf/rg:scope ?part }"
    assert table(rdmgraph.query(text, PLAN, to="raid"), "text") == [("Moss on Old Walls",)]
    assert rdmgraph.query(text, PLAN).rows == []


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac", "dasch"])
def test_a_view_leaves_the_shared_graphs_answers_alone(target):
    assert rdmgraph.query("person-projects", FOUR, to=target).rows == rdmgraph.query("person-projects", FOUR).rows


def test_from_narrows_the_default_graph():
    record = rdmgraph.query("records", PLAN).rows[0]["record"]
    answer = rdmgraph.query(f"SELECT ?r FROM <{record}> {{ ?r a rg:Record }}", FOUR)
    assert answer.rows == [{"r": record}]


def test_a_query_file_in_utf16_with_csv_output(tmp_path):
    (tmp_path / "q.rq").write_text(TITLE, "utf-16")
    done = invoke("query", tmp_path / "q.rq", PLAN, "--format", "csv")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == ["title", example("plan.json")["dmp"]["title"]]


def test_json_is_the_standards():
    answer = rdmgraph.query("SELECT * { VALUES (?a ?b) { ('x'@de UNDEF) (-2 rg:pid) } }", PLAN)
    parsed = rdflib.query.Result.parse(io.StringIO(render(answer, "json")), format="json")
    pid = rdflib.URIRef("https://w3id.org/rdmgraph/terms#pid")
    assert {(row.a, row.b) for row in parsed} == {(rdflib.Literal("x", "de"), None), (rdflib.Literal(-2), pid)}
    assert "\n-2," in render(answer, "csv")
    assert json.loads(render(rdmgraph.query("ASK { ?s a rg:Nothing }", PLAN), "json"))["boolean"] is False


def test_users_text_stays_text():
    title = "=SUM(A1) [bold]\x1b[2J\x9b\nx"
    answer = rdmgraph.query("SELECT ?t { BIND('' AS ?t) }", PLAN, parameters={"t": title})
    assert not {"\x1b", "\x9b"} & set("".join(render(answer, each) for each in ("table", "csv", "json")))
    assert "[bold]" in render(answer, "table").splitlines()[2]
    assert list(csv.reader(io.StringIO(render(answer, "csv"))))[1][0].startswith("'=SUM(A1)")
    assert json.loads(render(answer, "json"))["results"]["bindings"][0]["t"]["value"] == title


def test_a_parameter_is_a_value_and_never_syntax():
    assert rdmgraph.query("SELECT ?x { BIND(1 AS ?x) }", PLAN, parameters={"x": AWKWARD}).rows == [{"x": AWKWARD}]
    with pytest.raises(rdmgraph.InputError, match="no parameter “who”"):
        rdmgraph.query("person-projects", PLAN, parameters={"who": "x"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("SELECT ?s {\n  ?s schema:name\n}", r"query:3:\d+: This is not valid SPARQL"),
        ("SELECT ?s {\n  ?s shema:name ?o }", "query:2:6: The prefix “shema:” is not declared"),
        ("ASK " + "{" * 5000 + "}" * 5000, "nested at most"),
        ("project-by-funder", "Did you mean “projects-by-funder”"),
        ("absent.rq", "absent.rq: This file cannot be read"),
    ],
    ids=["syntax", "prefix", "depth", "name", "file"],
)
def test_a_bad_query_says_where(text, message):
    with pytest.raises(rdmgraph.RdmgraphError, match=message):
        rdmgraph.query(text, PLAN)


@pytest.mark.parametrize(
    "text",
    [
        "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
        "SELECT * { service silent <URL> { ?s ?p ?o } }",
        "PREFIX x: <URL> SELECT * { SERVICEx: { ?s ?p ?o } }",
        "SELECT * { \\u0053ERVICE <URL> { ?s ?p ?o } }",
        "LOAD <URL>",
        "DROP ALL",
        "PREFIX x: <URL> INSERT DATA { x:a x:b x:c }",
    ],
)
def test_service_and_updates_reach_neither_network_nor_store(text, tmp_path):
    rdmgraph.load(PLAN, store=tmp_path)
    before = rdmgraph.query(EVERYTHING, store=tmp_path).terms
    with scripted(lambda *_: (200, {}, "")) as (address, requests):
        for where in ({"source": PLAN}, {"store": tmp_path}):
            with pytest.raises(rdmgraph.InputError, match="SERVICE is refused|is an update|not valid|not declared"):
                rdmgraph.query(text.replace("URL", address), **where)
    assert requests == []
    assert rdmgraph.query(EVERYTHING, store=tmp_path).terms == before


def test_service_is_an_ordinary_word_in_names_and_texts():
    text = "SELECT ?service { ?r rg:servicePoint ?service FILTER(?service != 'SERVICE <x> {}') } # DROP"
    assert rdmgraph.query(text, FOUR).rows == [{"service": example("raid.json")["identifier"]["owner"]["servicePoint"]}]


def test_an_unreadable_input_is_named_and_the_rest_answers(tmp_path):
    (tmp_path / "good.json").write_text(json.dumps(plan()))
    (tmp_path / "cut.json").write_text('{"dmp": ')
    done = invoke("query", "projects", tmp_path)
    assert done.returncode == 2 and "Moss on Old Walls" in done.stdout and "cut.json:1" in done.stderr


@pytest.mark.parametrize("where", [{}, {"source": PLAN, "store": "x"}, {"store": "x", "infer": True}])
def test_a_wrong_call(where):
    with pytest.raises(rdmgraph.RdmgraphError, match="Give"):
        rdmgraph.query("projects", **where)
