"""Crates whose JSON-LD goes past the simple form. All are invented."""

import pytest
from support import DEFAULTS, entities, invoke, root_of, rules
from support.invented_crates import CONTEXT, crate, entity, link, saved

import rdmgraph

EX, UNKNOWN = "https://example.org/terms#", "https://example.org/marsh/context"
WRITTEN = "https://w3id.org/ro/crate/1.2/context"
RUN = "https://w3id.org/ro/terms/workflow-run/context"


def naming(*contexts, **more):
    return crate(**more) | {"@context": [CONTEXT, *contexts]}


def said(result, kind):
    return [(each.rule, each.pointer) for each in result.findings if each.kind == kind]


@pytest.mark.parametrize("target", ["rocrate", "ldac"])
def test_unknown_contexts_stay_named_in_their_order_and_their_terms_are_left_alone(target):
    words = {"waterDepth": "1.5", "marsh:tide": "low", "keyword": "reed", "timestamp": "noon"}
    document = naming(UNKNOWN + "/z", UNKNOWN, root={**words, "@type": ["Dataset", "marsh"]})
    written = rdmgraph.convert(document, target, supplement=DEFAULTS).document
    assert written["@context"][:3] == [WRITTEN, UNKNOWN + "/z", UNKNOWN]
    assert words.items() <= root_of(written).items() and "marsh" in root_of(written)["@type"]
    assert not {key for each in written["@context"][3:] for key in each} & {*words, "marsh"}


def test_a_word_that_may_come_from_an_unknown_context_or_the_vocabulary_keeps_both():
    written = rdmgraph.convert(naming(UNKNOWN, {"@vocab": EX}, root={"waterDepth": "1.5"}), "rocrate").document
    assert written["@context"] == [WRITTEN, UNKNOWN, {"@vocab": EX}]


def test_a_stray_value_keyword_leaves_an_entity_its_other_keys():
    document = crate(entity("#pell", "Person", name="Pell Aduna") | {"@value": "stray"}, root={"author": link("#pell")})
    (result,) = rdmgraph.convert(document, "rocrate")
    assert entities(result.document)["#pell"]["name"] == "Pell Aduna"
    assert [pointer.rpartition("/")[2] for _, pointer in said(result, "lost")] == ["@value"]


def test_the_unknown_context_of_a_collection_s_member_stays_named(tmp_path):
    whole = {"@id": "arcp://name,marsh/", "@type": ["Dataset", "RepositoryCollection"]}
    member = {"@id": "arcp://name,marsh/1", "memberOf": link(whole["@id"]), "waterDepth": "1.5"}
    saved(tmp_path / "whole", crate(root=whole))
    saved(tmp_path / "member", naming(UNKNOWN, root=member | {"@type": ["Dataset", "RepositoryObject"]}))
    (result,) = rdmgraph.convert(tmp_path, "rocrate")
    assert result.document["@context"] == [WRITTEN, UNKNOWN]
    assert entities(result.document)[member["@id"]]["waterDepth"] == "1.5"


def test_an_unknown_context_comes_back_from_a_dump(tmp_path):
    document = naming(UNKNOWN, root={"waterDepth": "1.5"})
    (tmp_path / "dump.ttl").write_text(rdmgraph.convert(document, "turtle").document, "utf-8")
    assert rdmgraph.convert(tmp_path / "dump.ttl", "rocrate").document == rdmgraph.convert(document, "rocrate").document


def test_an_unknown_context_hides_neither_a_licence_nor_a_speaker():
    root = {"licence": "All rights reserved", "author": link("#pell"), "speaker": link("#pell")}
    document = crate(
        entity("#pell", "Person", name="Pell Aduna"), root=root | {"@type": ["Dataset", "RepositoryObject"]}
    )
    del document["@graph"][1]["license"]
    plan = str(rdmgraph.convert(document | {"@context": [CONTEXT, UNKNOWN]}, "dmp", supplement=DEFAULTS).document)
    assert "All rights reserved" in plan and "creativecommons" not in plan and "Pell" not in plan


@pytest.mark.parametrize(
    ("address", "rule"), [(UNKNOWN, "rocrate/unknown-context"), (RUN, "rocrate/unchecked-context")]
)
def test_validate_warns_that_it_cannot_check_the_terms_of_another_context(address, rule):
    (result,) = rdmgraph.validate(naming(address, root={"containerImage": "tides"}))
    assert result.status == "valid" and said(result, "warning") == [(rule, "/@context/1")]
    assert "cannot be checked" in result.findings[0].message


def test_validate_names_the_fault_of_an_undefined_key():
    (finding,) = rdmgraph.validate(crate(root={"roughness": "high"})).findings
    assert (finding.pointer, finding.message) == ("/@graph/1/roughness", "The context does not define “roughness”.")


def test_a_term_of_workflow_run_is_not_taken_for_its_namesake():
    root = {"sha256": "of the run", "http://schema.org/sha256": "of schema.org"}
    written = rdmgraph.convert(naming(RUN, root=root), "rocrate").document
    assert root.items() <= root_of(written).items()


def test_an_own_term_gives_way_where_the_crate_needs_that_of_ro_crate():
    root = {"depth": "own", "http://schema.org/depth": "official"}
    written = rdmgraph.convert(crate(root=root, context={"depth": EX + "depth"}), "rocrate").document
    (key,) = (key for key, meaning in written["@context"][1].items() if meaning == EX + "depth")
    assert (root_of(written)[key], root_of(written)["depth"]) == ("own", "official")


def test_a_file_that_the_crate_holds_stays_its_own_under_a_base(tmp_path):
    files = [entity(name, "File", name=name) for name in ("here.txt", "there.txt")]
    document = crate(
        *files, root={"hasPart": link("here.txt", "there.txt")}, context={"@base": "https://example.org/k/"}
    )
    folder = saved(tmp_path / "kites", document, "here.txt")
    (result,) = rdmgraph.convert(folder, "rocrate")
    assert root_of(result.document)["hasPart"] == link("here.txt", "https://example.org/k/there.txt")
    assert "rocrate/file-under-base" in rules(result, "repair") and rdmgraph.validate(folder).conforms


@pytest.mark.parametrize(
    ("key", "value", "values"),
    [
        ("steps", {"@list": ["wash", "dry", "wash"]}, ["wash", "dry"]),
        ("steps", {"@list": ["wash", {"@list": ["dry"]}]}, ["wash", "dry"]),
        ("steps", [{"@list": ["wash"]}, "dry"], ["wash", "dry"]),
        ("keywords", {"@list": ["wash", "dry"]}, ["wash", "dry"]),
        ("steps", {"@list": []}, None),
    ],
)
def test_a_list_that_a_crate_cannot_state_keeps_its_order_and_is_reported(key, value, values):
    (result,) = rdmgraph.convert(crate(root={key: value}, context={"steps": EX + "steps"}), "rocrate")
    assert root_of(result.document).get(key) == values and "@list" not in str(result.document)
    assert "json-ld/list" in rules(result, "repair")


def test_authors_in_a_list_reach_a_plan_in_their_order():
    people = [entity(f"#{name}", "Person", name=name) for name in ("Ada Quill", "Zed Example")]
    document = crate(*people, root={"author": {"@list": link("#Zed Example", "#Ada Quill")}})
    (dataset,) = rdmgraph.convert(document, "dmp", supplement=DEFAULTS).document["dmp"]["dataset"]
    assert [each["name"] for each in dataset["creator"]] == ["Zed Example", "Ada Quill"]


@pytest.mark.parametrize(
    ("value", "kind", "rule", "pointer"),
    [
        ({"@value": "Reed", "@direction": "ltr"}, "lost", "json-ld/no-statement", "/@direction"),
        ({"@value": "Reed", "@index": "first"}, "lost", "json-ld/no-statement", "/@index"),
        ({"@value": "Reed", "@language": "English"}, "warning", "json-ld/plain-value", "/@value"),
        ({"@value": "Reed", "@type": "no:such"}, "warning", "json-ld/plain-value", "/@value"),
    ],
)
def test_what_rdf_cannot_hold_of_a_value_is_reported(value, kind, rule, pointer):
    (result,) = rdmgraph.convert(crate(root={"alternateName": value}), "rocrate")
    assert root_of(result.document)["alternateName"] == "Reed"
    assert (rule, f"/@graph/1/alternateName{pointer}") in said(result, kind)


def test_the_keys_of_an_index_and_the_name_of_a_graph_are_reported():
    context = {"notes": {"@id": EX + "note", "@container": "@index"}}
    box = entity("#box", "CreativeWork", name="Box", **{"@graph": [entity("#reed", "Thing", name="Reed")]})
    (result,) = rdmgraph.convert(crate(box, root={"notes": {"first": "wet"}}, context=context), "rocrate")
    assert root_of(result.document)["notes"] == "wet" and entities(result.document)["#reed"]["name"] == "Reed"
    assert {"json-ld/index", "json-ld/named-graph", "rocrate/not-flat"} <= rules(result, "repair")


@pytest.mark.parametrize("wrong", [7, {"@id": 7}, {"@id": EX + "a", "@container": "@heap"}, "bad", "@keyword", []])
def test_a_wrong_definition_costs_no_other(wrong):
    context = {"bad": wrong, "ex": EX, "tide": {"@id": "ex:tide", "@type": "@id"}}
    (result,) = rdmgraph.convert(crate(root={"tide": "https://example.org/low"}, context=context), "rocrate")
    assert root_of(result.document)["tide"] == link("https://example.org/low")
    (warning,) = (each for each in result.findings if each.rule == "json-ld/invalid-context")
    assert "“bad”" in warning.message and warning.pointer == "/@context"


def test_a_type_may_be_added_to_a_term_of_ro_crate():
    document = crate(root={"sameAs": "https://example.org/k"}, context={"sameAs": {"@type": "@id"}})
    assert root_of(rdmgraph.convert(document, "rocrate").document)["sameAs"] == link("https://example.org/k")


def test_a_framed_crate_is_read_but_is_not_valid():
    descriptor, root = crate()["@graph"]
    framed = {"@context": CONTEXT, **descriptor, "about": root}
    assert rdmgraph.convert(framed, "rocrate").document == rdmgraph.convert(crate(), "rocrate").document
    assert [each.message for each in rdmgraph.validate(framed).findings] == [
        "The entities do not all stand in one @graph."
    ]


def test_a_crate_is_read_from_its_preview_page(tmp_path):
    assert invoke("convert", saved(tmp_path / "in", crate()), "--to", "rocrate", "-o", tmp_path / "out").returncode == 0
    (result,) = rdmgraph.convert(tmp_path / "out/ro-crate-preview.html", "rocrate")
    assert result.from_format == "rocrate" and root_of(result.document)["name"] == "Kites"


def test_a_key_that_a_shared_graph_does_not_define_is_reported():
    context = {"schema": "http://schema.org/", "rg": "https://w3id.org/rdmgraph/terms#"}
    graph = {"@context": context, "@type": "schema:Dataset", "schema:name": "Reeds", "rg:isReused": False, "wet": "yes"}
    (result,) = rdmgraph.convert(graph, "turtle")
    assert result.from_format == "rdf" and said(result, "lost") == [("json-ld/undefined-term", "/wet")]
