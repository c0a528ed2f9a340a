"""A run with several targets gives for each what a run with that target alone gives."""

import json
from itertools import cycle, permutations

import pytest
from support import DEFAULTS, EXAMPLES, example

import rdmgraph
from rdmgraph import pipeline
from rdmgraph.api.arguments import make_options
from rdmgraph.batch.run import run
from rdmgraph.provenance.facts import Fact

SOURCES = [
    "dasch-project.json",
    "raid.json",
    "plan.json",
    "plan.ttl",
    "opencdmp-plan.xml",
    "schema-dataset.json",
    "collection",
]


def converted(sources, to, **choices):
    return list(run(sources, make_options(to, draft=True, keep=["values", "graph", "outline"], **choices)))


def assert_as_alone(sources, targets, **choices):
    together = converted(sources, targets, **choices)
    # Nothing comes before the first target that could change the record.
    for target in targets[1:]:
        alone = converted(sources, target, **choices)
        assert all(each.document or each.triples for each in alone)
        assert [each for each in together if each.to_format == target] == alone
    return together


@pytest.mark.parametrize(("source", "targets"), list(zip(SOURCES, cycle(permutations(["raid", "ldac", "dmp"], 2)))))
def test_each_target_gets_what_it_would_alone(source, targets):
    assert_as_alone([EXAMPLES / source], targets, supplement=DEFAULTS)


def test_what_one_target_does_to_places_and_facts_is_undone(monkeypatch):
    write = pipeline.write

    def meddling(record, options):
        results = write(record, options)
        record.places[0].explain_loss("no-home", "An earlier target's reason.")
        record.places[0].remark("warning", "no-home", "An earlier target's warning.")
        everything = Fact(places=list(record.places[0].values()))
        for _, fact in record.graph:
            fact.rank = -fact.rank
            fact.parents.append(everything)
        return results

    monkeypatch.setattr(pipeline, "write", meddling)
    assert_as_alone([EXAMPLES / "plan.json"], ["turtle", "raid"], supplement=DEFAULTS)


def test_variants_and_dumps_get_what_they_would_alone():
    assert_as_alone([EXAMPLES / "plan.json"], ["dmp@1.1", "turtle", "dmp"])


def test_a_merged_record_is_written_for_each():
    assert len(assert_as_alone(sorted((EXAMPLES / "merge").glob("*.json")), ["raid", "dmp"], merge=True)) == 2


def test_results_come_record_by_record_and_only_a_second_record_has_the_same_identity(tmp_path):
    (tmp_path / "two.json").write_text(json.dumps([example("raid.json")] * 2))
    results = assert_as_alone([tmp_path / "two.json"], ["dmp", "raid"])
    found = [(r.number, r.to_format, any(f.rule == "same-identity" for f in r.findings)) for r in results]
    assert found == [(1, "dmp", False), (1, "raid", False), (2, "dmp", True), (2, "raid", True)]


def test_an_input_is_read_once_and_is_unreadable_once(monkeypatch):
    read, names = pipeline.read, []
    monkeypatch.setattr(pipeline, "read", lambda item, options: names.append(item.name) or read(item, options))
    results = rdmgraph.convert([{"what": 1}, example("raid.json")], to="raid,dmp")
    assert names == ["<dict 1>", "<dict 2>"]
    assert [(r.to_format, r.status == "unreadable") for r in results] == [(None, True), ("raid", False), ("dmp", False)]


def test_a_target_that_fails_stops_no_other(monkeypatch):
    write = pipeline.write
    monkeypatch.delenv("RDMGRAPH_DEBUG", raising=False)
    monkeypatch.setattr(pipeline, "write", lambda record, o: 1 / 0 if o.to == "dmp" else write(record, o))
    results = rdmgraph.convert(example("raid.json"), to=["dmp", "raid"])
    assert [(each.to_format, each.status) for each in results] == [("dmp", "unreadable"), ("raid", "written")]


@pytest.mark.parametrize("to", ["raid,dmp", " RAiD , ,dmp,raid,", ["raid", "dmp"], ("raid,dmp", "dmp@1.2")])
def test_ways_to_name_targets(to):
    assert make_options(to).targets == ("raid", "dmp")


@pytest.mark.parametrize(("to", "cause"), [(",", "names no format"), ([], "names no format"), ("raid,dnp", "mean dmp")])
def test_wrong_targets(to, cause):
    with pytest.raises(rdmgraph.RdmgraphError, match=cause):
        make_options(to)
