"""Whatever the form of JSON-LD, our triples are PyLD's. FORMS=2000 runs long."""

import json
import os
import random

import pytest
from support import leaves
from support.json_ld_forms import EX, SCHEMA, SITE, XSD, canonical, form, graph, triples_by_pyld

import rdmgraph
from rdmgraph.io.source import Item, Source
from rdmgraph.rdf.terms import ntriples
from rdmgraph.stages.lift.json_ld.known import crate_terms
from rdmgraph.stages.lift.statements import graph_of

GRAPHS = int(os.environ.get("FORMS", "20"))
FORMS_OF_EACH = 8
CRATE = "https://w3id.org/ro/crate/1.2/context"


def ours(document):
    return graph_of(Source(Item("form.jsonld", "form", json.dumps(document, indent=1))))[0]


def test_one_graph_in_many_forms_has_the_triples_that_pyld_finds():
    used = set()
    for seed in range(GRAPHS):
        chance = random.Random(seed)
        expanded = graph(chance)
        for _ in range(FORMS_OF_EACH):
            document = form(expanded, chance)
            expected = triples_by_pyld(document)
            assert canonical(ntriples(ours(document).facts)) == expected, (seed, json.dumps(document))
            used |= {part for pointer, value in leaves(document) for part in (*pointer.split("/"), value)}
    assert {"@base", "@vocab", "@reverse", "@included", "@nest", "@list", "@index", "@prefix", "@none"} <= used
    assert {"details", "nearOf", "beside", "kind", "order", "depthOfSample"} <= used


def test_each_text_of_each_form_is_found_at_its_own_pointer():
    checked = 0
    for seed in range(GRAPHS):
        chance = random.Random(seed)
        document = form(graph(chance), chance)
        written = dict(leaves(document))
        for (_, _, value), fact in ours(document):
            if value.startswith(('"Schilf"', '"reed"')):
                assert written[fact.at.pointer] == value.split('"')[1]
                checked += 1
    assert checked > GRAPHS


def as_crate(expanded):
    """With all that a crate needs, so that a conversion has nothing to add."""
    descriptor = {
        "@id": SITE + "ro-crate-metadata.json",
        "@type": [SCHEMA + "CreativeWork"],
        SCHEMA + "about": [{"@id": SITE}],
    }
    root = {
        "@id": SITE,
        "@type": [SCHEMA + "Dataset"],
        SCHEMA + "mentions": [{"@id": each["@id"]} for each in expanded],
    }
    texts = {"name": "Reed beds", "description": "Invented.", "datePublished": "2024-05-01", "license": "Ask us."}
    return [descriptor, root | {SCHEMA + key: [{"@value": text}] for key, text in texts.items()}, *expanded]


@pytest.mark.parametrize("seed", range(max(GRAPHS // 3, 1)))
def test_a_crate_in_any_form_is_written_with_the_triples_that_pyld_finds_in_it(seed):
    chance = random.Random(seed)
    expanded = as_crate(graph(chance, with_lists=False, blanks=()))
    document = form(expanded, chance, start=chance.choice(expanded[:2])["@id"])
    results = rdmgraph.convert({"@graph": document} if isinstance(document, list) else document, "rocrate")
    used = {part for pointer, value in leaves(results.document) for part in (*pointer.split("/"), value)}
    contexts = {CRATE: {key: meaning for key, meaning in crate_terms("1.2").items() if key in used}}
    written = triples_by_pyld(results.document, contexts, SITE)
    version = f"<{SITE}ro-crate-metadata.json> <http://purl.org/dc/terms/conformsTo> <https://w3id.org/ro/crate/1.2>"
    assert written == triples_by_pyld(document) | {version}
    assert results[0].values_carried == results[0].values_read


def thing(context, **more):
    return {"@context": context, "@id": SITE, **more}


V = {"@vocab": EX}
# What PyLD's compaction never writes.
RARE_FORMS = {
    "embedded context": thing(V, near={"@context": {"@vocab": SCHEMA, "@language": "de"}, "name": "Ried"}, note="a"),
    "null context": thing({**V, "@language": "de"}, near={"@context": None, EX + "note": "plain", "gone": 1}),
    "vocabulary taken back": thing([V, {"@vocab": None}], note="a", **{EX + "depth": 1}),
    "relative base and vocabulary": thing([{"@base": SITE}, {"@base": "sub/", "@vocab": "#"}], near={"@id": "../x"}),
    "base itself": {"@context": {**V, "@base": SITE}, "@id": "", "near": {"@id": "?page=2"}},
    "prefixed vocabulary": thing([{"ex": EX}, {"@vocab": "ex:"}], note="a"),
    "term through a term": thing({"a": "b", "b": "ex:note", "ex": EX}, a="x"),
    "prefixed term": thing({"ex": EX, "ex:near": {"@type": "@id"}}, **{"ex:near": SITE + "x"}),
    "prefix without a delimiter": thing({"n": {"@id": EX + "no", "@prefix": True}}, **{"n:te": "a"}),
    "protected terms": thing({**V, "@protected": True, "n": EX + "note"}, n="a"),
    "null term": thing({**V, "note": None, "depth": {"@id": None}}, note="a", depth=1, steps="b"),
    "null values": thing(V, note=None, depth={"@value": None}, steps=[None, "a"]),
    "sets in sets": thing(V, note={"@set": ["a", {"@set": ["b"]}, ["c"]]}),
    "lists in lists": thing({"steps": {"@id": EX + "steps", "@container": "@list"}}, steps=[["a", "a"], [], "b"]),
    "json": thing(
        {**V, "note": {"@type": "@json"}}, note={"b": [1, None], "a": "é"}, steps={"@value": [], "@type": "@json"}
    ),
    "numbers with types": thing(
        {**V, "depth": {"@type": XSD + "decimal"}}, depth=[2, 3.0, True], steps=[4.0, 1e21, 0.1]
    ),
    "direction": thing({**V, "@direction": "rtl"}, note=["a", {"@value": "b", "@language": "ar", "@direction": "rtl"}]),
    "index by a property": thing(
        {**V, "near": {"@container": "@index", "@index": "note"}}, near={"first": {"@id": SITE + "x"}, "@none": {}}
    ),
    "type map of links": thing({**V, "near": {"@container": "@type"}}, near={"Sample": SITE + "x"}),
    "type map with a context": thing(
        {**V, "near": {"@container": "@type"}, "Book": {"@context": {"note": SCHEMA + "name"}}},
        near={"Book": {"note": "a"}},
    ),
    "type's context that goes on": thing(
        {**V, "Book": {"@context": {"@propagate": True, "note": SCHEMA + "name"}}},
        near={"note": "a"},
        **{"@type": "Book"},
    ),
    "type's context that stops": thing(
        {**V, "Book": {"@context": {"note": SCHEMA + "name"}}}, note="a", near={"note": "b"}, **{"@type": "Book"}
    ),
    "property's context for a text": thing({**V, "note": {"@context": {"@language": "de"}}}, note="a", steps="b"),
    "type's context that stops at a list": thing(
        {**V, "Book": {"@context": {"near": {"@type": "@id"}}}}, near=[SITE, {"@list": [SITE]}], **{"@type": "Book"}
    ),
    "reverse of a reverse": thing({**V, "of": {"@reverse": EX + "near"}}, **{"@reverse": {"of": {"@id": SITE + "x"}}}),
    "nested twice": thing({**V, "more": "@nest"}, more=[{"note": "a", "more": {"depth": 1}}, {"steps": "b"}]),
    "named graph": thing(V, **{"@type": "Book", "@graph": [{"@id": SITE + "x", "note": "a"}]}),
    "imported": thing({"@import": CRATE, "name": EX + "note"}, name="a", description="b"),
    "later context wins": thing([{"name": EX + "note"}, CRATE], name="a"),
}


@pytest.mark.parametrize("name", RARE_FORMS)
def test_a_rare_form_has_the_triples_that_pyld_finds(name):
    # PyLD alters a context that it imports, and keeps that for later documents with the same.
    contexts = {CRATE: {key: crate_terms("1.2")[key] for key in ("name", "description")} | {name: None}}
    expected = triples_by_pyld(RARE_FORMS[name], contexts)
    assert expected and canonical(ntriples(ours(RARE_FORMS[name]).facts)) == expected
