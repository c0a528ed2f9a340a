"""Local shapes, skipped rules, local mappings, and a format from another package."""

import json
import os
import tomllib

import pytest
from support import EXAMPLES, GONE, ROOT, cli, example, patched, rules

import rdmgraph

PROJECT = example("dasch-project.json")
SHAPES, MAPPINGS = EXAMPLES / "local/shapes.ttl", EXAMPLES / "local/mappings"
PREFIXES = "PREFIX schema: <http://schema.org/>\nPREFIX dsp: <http://ns.dasch.swiss/repository#>\n"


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


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("CONSTRUCT { ?s ?p ?o } WHERE { SERVICE <urn:example:none> { ?s ?p ?o } }", "SERVICE"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o FILTER EXISTS { service silent ?o { ?s ?p ?o } } }", "SERVICE"),
        ("CONSTRUCT { ?s ?p ?o } FROM <urn:example:none> WHERE { ?s ?p ?o }", "FROM"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o FILTER(NOSUCH(?o)) }", r"rq:3.*not valid SPARQL"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o", "not valid SPARQL"),
        ("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o FILTER(schema:f(?o)) }", "cannot be run"),
        ("SELECT * WHERE { ?s ?p ?o }", "CONSTRUCT"),
    ],
)
def test_a_mapping_that_cannot_run_is_refused_before_any_record(query, cause, tmp_path):
    with pytest.raises(rdmgraph.InputError, match=cause) as error:
        rdmgraph.convert(tmp_path / "unread.json", "raid", mappings=folder_with(tmp_path, "a.rq", query))
    assert error.value.source.endswith("a.rq")


def test_a_mapping_in_a_folder_that_nothing_reads_is_an_error(tmp_path):
    folder = folder_with(tmp_path, "riad/out/a.rq", "CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o }")
    with pytest.raises(rdmgraph.InputError, match="Did you mean “raid/out”"):
        rdmgraph.convert(PROJECT, "raid", mappings=folder)


def test_another_package_adds_a_format_through_its_entry_point(tmp_path):
    plugin = EXAMPLES / "plugin"
    project = tomllib.loads((plugin / "pyproject.toml").read_text())["project"]
    # What installing the package would write.
    (info := tmp_path / "rdmgraph_card-1.0.dist-info").mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: 1.0\n")
    [(group, entries)] = project["entry-points"].items()
    (info / "entry_points.txt").write_text(f"[{group}]\ncard = {entries['card']}\n")
    env = {"PYTHONPATH": os.pathsep.join(map(str, [ROOT / "src", plugin, tmp_path]))}

    card = json.loads(cli("convert", EXAMPLES / "raid.json", "--to", "card", env=env).stdout)
    assert card["cardTitle"] == "Tidal Words of the Southern Coast" and card["began"] == "2024-03-01"
    run = cli("convert", plugin / "card.json", "--to", "raid", "--with", EXAMPLES / "supplement.toml", env=env)
    assert json.loads(run.stdout)["title"][0]["text"] == "Owls of the Old Town"
    assert tomllib.loads(cli("gaps", EXAMPLES / "collection", "--to", "card", env=env).stdout)["defaults"] == {
        "start_date": ""
    }
    assert cli("convert", plugin / "card.json", "--to", "raid").returncode == 2
