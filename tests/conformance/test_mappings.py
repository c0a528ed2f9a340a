"""The mappings are standard SPARQL and the contexts standard JSON-LD: our tracing changes nothing in what they say."""

import json

import pyoxigraph
import pytest
from pyld import jsonld
from support import EXAMPLES, example

from rdmgraph.formats import registry
from rdmgraph.io.source import Item, Source
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.internal import ONTOLOGY_GRAPH
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.rules import mapping_rules
from rdmgraph.rdf.sparql.cache import branches_of
from rdmgraph.rdf.sparql.flow import EXPRESSES, NOTE, RANK
from rdmgraph.rdf.sparql.mapping import Mapping
from rdmgraph.rdf.terms import ntriples, term
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.map.mapper import Mapper

QUERIES = sorted(MAPPINGS.rglob("*.rq"))
PARTS = ("subject", "predicate", "object")


def lifted(name):
    source = Source(Item(name, "example", (EXAMPLES / name).read_text("utf-8")))
    return next(registry.reader_for(source).read(source, "https://example.org/"))


@pytest.mark.parametrize("path", QUERIES, ids=lambda path: str(path.relative_to(MAPPINGS)))
def test_is_a_commented_construct_query_whose_notes_and_ranks_are_about_something(path):
    query = path.read_text("utf-8")
    assert query.startswith("# ") and max(map(len, query.splitlines())) <= 120
    assert isinstance(pyoxigraph.Store().query(query), pyoxigraph.QueryTriples)
    constants = {part for flow in Mapping(path.name, query, is_bundled=True).flows for part in flow.constants}
    template = branches_of(path.name, query, is_bundled=True)[0].template
    said = {triple[:2]: triple[2] for triple in template}
    ranked = {tuple(said[node, term(f"rdf:{part}")] for part in PARTS) for node, key, _ in template if key == RANK}
    assert ranked <= set(template)
    assert {part for part in constants if "/rdmgraph/rules/" in part} <= set(mapping_rules())


@pytest.mark.parametrize(
    ("name", "folder"), [("plan.json", "dmp"), ("raid.json", "raid"), ("dasch-project.json", "dasch")]
)
def test_tracing_gives_the_triples_that_the_query_itself_gives(name, folder):
    graph, store = lifted(name).graph, pyoxigraph.Store()
    store.load(ntriples(list(graph.facts)), pyoxigraph.RdfFormat.N_TRIPLES)
    store.load(
        ntriples(list(ontology().facts)),
        pyoxigraph.RdfFormat.N_TRIPLES,
        to_graph=pyoxigraph.NamedNode(ONTOLOGY_GRAPH[1:-1]),
    )
    for path in sorted((MAPPINGS / folder / "in").glob("*.rq")):
        query = path.read_text("utf-8")
        plain = {
            tuple(map(str, triple)) for triple in store.query(query) if str(triple.predicate) not in (NOTE, EXPRESSES)
        }
        assert set(Mapper(graph, engine_named("fast")).construct([Mapping(path.name, query, True)]).facts) == plain


def test_lifting_agrees_with_a_json_ld_processor():
    context = json.loads((MAPPINGS / "dmp/context.jsonld").read_text("utf-8"))["@context"]
    cost = {"@context": context, "@id": "urn:x:cost", "@type": "Cost", **example("plan.json")["dmp"]["cost"][0]}
    theirs = {key: values[0]["@value"] for key, values in jsonld.expand(cost)[0].items() if key[0] != "@"}
    graph = lifted("plan.json").graph
    (node,) = graph.instances("<https://w3id.org/dcso/ns/core#Cost>")
    ours = {key[1:-1]: values[0].split('"')[1] for key, values in graph.nodes[node].items() if values[0][0] == '"'}
    assert ours == {key: str(value) for key, value in theirs.items()}
