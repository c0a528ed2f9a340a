"""A user's valid SPARQL gives the triples that it gives on a plain engine. The data is invented."""

import pyoxigraph
import pytest
import rdflib
from rdflib.compare import isomorphic

from rdmgraph import InputError
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.ontology import ontology, parse_turtle
from rdmgraph.rdf.sparql.mapping import Mapping
from rdmgraph.rdf.terms import ntriples
from rdmgraph.stages.map.mapper import Mapper

PREFIXES = """PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
PREFIX rg: <https://w3id.org/rdmgraph/terms#> PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX code: <https://w3id.org/rdmgraph/codes/>
"""
DATA = """
:a a :Set ; :name "Moths", "Motten"@de ; :size 3 ; :made "2019-05-04"^^xsd:date ; :part :b ; :odd-key "x" .
:b a :Set ; :name "Owls" ; :size 12 ; :made "2021-01-01"^^xsd:date ; :part :c ;
    :seen "2021-01-01T10:00:00Z"^^xsd:dateTime .
:c :name "Say \\"it's\\"\\there" ; :size -1 ; :price 1.50 ; :count "007"^^xsd:int .
"""
QUERIES = {
    "closing values": 'CONSTRUCT { ?s :tag ?t } WHERE { ?s :name ?n } VALUES (?n ?t) { ("Moths" "m") (UNDEF "any") }',
    "values after a union": "CONSTRUCT { ?s :v ?v } { { ?s :name ?v } UNION { ?s :size ?v } } VALUES ?s { :b }",
    "base": "BASE <http://example.org/x/> CONSTRUCT { ?s <../tag> <#t> } WHERE { ?s a <../Set> }",
    "relative prefix": "BASE <http://example.org/> PREFIX p: <> CONSTRUCT { ?s p:tag ?n } WHERE { ?s p:name ?n }",
    "bnode function": 'CONSTRUCT { ?s :at ?p . ?p a :Place ; :name "Moor" } WHERE { ?s a :Set BIND(BNODE() AS ?p) }',
    "one bnode for a union": """CONSTRUCT { ?p :v ?v } WHERE {
        BIND(BNODE() AS ?p) { :b :name ?v } UNION { :b :size ?v } }""",
    "a template node for each solution": "CONSTRUCT { :a :has [ a :Entry ] } WHERE { ?s :name ?n }",
    "list in the template": 'CONSTRUCT { ?s :pair ( ?n "x" ) } WHERE { ?s :size ?n }',
    "blank node in the pattern": "CONSTRUCT { ?s :inner ?n } WHERE { ?s :part [ :name ?n ] }",
    "labelled blank node": "CONSTRUCT { _:x :of ?s } WHERE { ?s :part _:y . _:y :part _:z }",
    "semicolon before filter": "CONSTRUCT { ?s :long ?n ; } WHERE { ?s a :Set ; :name ?n ; FILTER(STRLEN(?n) > 4) }",
    "semicolon before optional": "CONSTRUCT { ?s :v ?t } WHERE { ?s :size ?n ;; OPTIONAL { ?s :seen ?t ; } }",
    "prefixes like keywords": """PREFIX services: <http://example.org/> PREFIX fromage: <http://example.org/>
        CONSTRUCT { ?service services:tag ?from } WHERE { ?service fromage:name ?from } # SERVICE""",
    "short form": "CONSTRUCT WHERE { ?s :name ?n ; :size ?z }",
    "lower case and dollars": "construct { $s :v ?n } where { ?s :size $n filter($n > 0) }",
    "year of a date": "CONSTRUCT { ?s :year ?y } WHERE { ?s :made ?d BIND(YEAR(?d) AS ?y) }",
    "comparing dates": 'CONSTRUCT { ?s :old ?d } WHERE { ?s :made ?d FILTER(?d < "2020-01-01"^^xsd:date) }',
    "a date as a constant": 'CONSTRUCT { ?s a :Old } WHERE { ?s :made "2019-05-04"^^xsd:date }',
    "datatype": "CONSTRUCT { ?s :type ?t } WHERE { ?s :made|:seen ?d BIND(DATATYPE(?d) AS ?t) }",
    "negative decimal": "CONSTRUCT { ?s :offset -1.5 } WHERE { ?s :size ?n FILTER(?n > -1.5) }",
    "escapes": r"""CONSTRUCT { ?s :note "caf\u00e9face \'\\u0041", '''a
        "b"''' } WHERE { ?s :name "Say \"it\'s\"\there" . :a :odd\-key ?x }""",
    "many triples": "CONSTRUCT { " + " . ".join(f"?s :p{n} {n}" for n in range(300)) + " } WHERE { ?s a :Set }",
    "many brackets": "CONSTRUCT { ?s :v ?n } WHERE { ?s :size ?n FILTER" + "(" * 30 + "?n > 0" + ")" * 30 + " }",
    "no spaces": "CONSTRUCT{?s:v?n}WHERE{?s:size?n.FILTER(?n>0)}",
    "space before a tag": 'CONSTRUCT { ?s :v "a" @en, "b" ^^ xsd:token } WHERE { ?s a :Set }',
    "path": "CONSTRUCT { :a :holds ?x } WHERE { :a :part+ ?x }",
    "path of no steps": "CONSTRUCT { ?s :same ?x } WHERE { ?s a :Set ; :absent* ?x }",
    "inverse and negated paths": "CONSTRUCT { ?s :v ?x } WHERE { ?s ^:part/!(:name|a|:part) ?x }",
    "subquery": "CONSTRUCT { :all :total ?t } WHERE { SELECT (SUM(?n) AS ?t) WHERE { ?s :size ?n } }",
    "count of nothing": "CONSTRUCT { :all :count ?c } WHERE { { SELECT (COUNT(*) AS ?c) { ?s :absent ?n } } }",
    "limit over a union": """CONSTRUCT { ?s :v ?n } { { ?s :size ?n } UNION { BIND(:z AS ?s) BIND(5 AS ?n) } }
        ORDER BY DESC(?n) LIMIT 2""",
    "optional before a union": """CONSTRUCT { ?s :v ?v } {
        OPTIONAL { ?s :seen ?t } { ?s :size ?v } UNION { ?s :name ?v } }""",
    "minus": "CONSTRUCT { ?s a :Top } WHERE { ?s a :Set MINUS { ?x :part ?s } }",
    "variable predicate": "CONSTRUCT { ?o ?p ?s } WHERE { ?s ?p ?o FILTER(?p != :price && ?p != :count) }",
    "any graph": "CONSTRUCT { code:open :in ?g } WHERE { GRAPH ?g { code:open skos:inScheme ?scheme } }",
    "path in the ontology": """CONSTRUCT { ?x a :Access } WHERE {
        GRAPH rg:ontology { ?x skos:inScheme/^skos:inScheme code:open } }""",
    "comments and no pattern": "# {\nCONSTRUCT # } \n { :a :b :c } # UNION\n WHERE # {\n { } # end",
}
# A store would rewrite these, so the triples are spelt out.
VERBATIM = {
    "CONSTRUCT { :a :v 1e3, 01, +1.50, .5 } WHERE {}": ":a :v 1e3, 01, +1.50, .5 .",
    "CONSTRUCT { ?s :v ?p } WHERE { ?s :price ?p FILTER(?p > 1) }": ":c :v 1.50 .",
    "CONSTRUCT { ?s :v ?t } WHERE { ?s :price ?p BIND(STR(?p) AS ?t) }": ':c :v "1.50" .',
    "CONSTRUCT { ?s :v ?n, ?m } WHERE { ?s :count ?n BIND(?n + 1 AS ?m) }": ':c :v "007"^^xsd:int, 8 .',
}


def ours(query, engine):
    graph = parse_turtle([(PREFIXES + DATA).encode()])
    return Mapper(graph, engine_named(engine)).construct([Mapping("a.rq", PREFIXES + query)])


def as_graph(triples):
    return rdflib.Graph().parse(data=ntriples(triples), format="nt")


@pytest.fixture(scope="module")
def store():
    plain = pyoxigraph.Store()
    plain.load(PREFIXES + DATA, pyoxigraph.RdfFormat.TURTLE)
    name = pyoxigraph.NamedNode("https://w3id.org/rdmgraph/terms#ontology")
    plain.load(ntriples(ontology().facts), pyoxigraph.RdfFormat.N_TRIPLES, to_graph=name)
    return plain


@pytest.mark.parametrize("name", QUERIES)
def test_gives_what_a_plain_engine_gives(name, store):
    expected = [tuple(map(str, triple)) for triple in store.query(PREFIXES + QUERIES[name])]
    made = list(ours(QUERIES[name], "fast").facts)
    blank = [tuple("_:" + part[:-1].rpartition("/")[2] if "#node/" in part else part for part in each) for each in made]
    assert expected and isomorphic(as_graph(blank), as_graph(expected))
    assert set(ours(QUERIES[name], "fast").facts) == set(made)


@pytest.mark.parametrize("engine", ["fast", "reference"])
@pytest.mark.parametrize("query", VERBATIM)
def test_a_literal_keeps_its_spelling_and_its_value(query, engine):
    assert set(ours(query, engine).facts) == set(parse_turtle([(PREFIXES + VERBATIM[query]).encode()]).facts)


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("CONSTRUCT { ?s ?p ?o } WHERE {\n SERVICE <urn:example:none> { ?s ?p ?o } }", "SERVICE"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o FILTER EXISTS {\n service silent ?o { ?s ?p ?o } } }", "SERVICE"),
        ("CONSTRUCT { ?s ?p ?o } WHERE {\n SERVICEsilent <urn:example:none> { ?s ?p ?o } }", "not valid"),
        ("CONSTRUCT { ?s ?p ?o }\n FROM <urn:example:none> WHERE { ?s ?p ?o }", "FROM"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o\n FILTER(NOSUCH(?o)) }", "not valid SPARQL"),
        ("CONSTRUCT { ?s ?p ?o } WHERE {\n ?s ?p ?o", "not valid SPARQL"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o\n FILTER(:f(?o)) }", "cannot be run"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o\n LATERAL { ?o ?q ?r } }", "SPARQL 1.1"),
        ("\nSELECT * WHERE { ?s ?p ?o }", "CONSTRUCT"),
        ("CONSTRUCT { ?s a :Named } WHERE { ?s :name ?n }\nGROUP BY ?s", "subquery"),
        ("\nDESCRIBE :a", "CONSTRUCT"),
        ("CONSTRUCT { ?s ?p ?o } WHERE\n" + "{" * 100 + "}" * 100, "nested"),
    ],
)
def test_a_query_that_cannot_run_is_refused_with_file_and_line(query, cause):
    with pytest.raises(InputError, match=cause) as error:
        Mapping("a.rq", PREFIXES + query)
    assert (error.value.source, error.value.line) == ("a.rq", PREFIXES.count("\n") + 2)


def test_a_function_that_only_oxigraph_has_is_refused_by_the_reference_engine():
    query = 'CONSTRUCT { :a :v ?day } WHERE { BIND(xsd:date("2020-01-01") AS ?day) }'
    assert len(ours(query, "fast")) == 1
    with pytest.raises(InputError, match="a.rq:1: .*XMLSchema#date"):
        ours(query, "reference")
