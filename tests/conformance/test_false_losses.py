"""Nothing that a report calls lost is in the output, unless its message says so."""

from dataclasses import replace

import pytest
from support import DEFAULTS, EXAMPLES, sample
from support.false_losses import falsely_lost

import rdmgraph

TARGETS = ("raid", "dmp", "ldac", "rocrate", "dasch", "turtle")
INPUTS = ("dasch-project.json", "raid.json", "plan.json", "opencdmp-plan.json", "schema-dataset.json")
INPUTS += ("collection/ro-crate-metadata.json", "plan.ttl")


def converted(path, target):
    (result,) = rdmgraph.convert(path, target, supplement=DEFAULTS, draft=True)
    assert result.document
    return result


@pytest.mark.parametrize(("name", "target"), sample([(name, to) for name in INPUTS for to in TARGETS], every=8))
def test_no_loss_of_an_example_is_belied(name, target):
    assert falsely_lost(converted(EXAMPLES / name, target)) == []


@pytest.mark.parametrize(
    ("name", "target"),
    [("raid.json", "raid"), ("dasch-project.json", "ldac"), ("plan.json", "ldac"), ("opencdmp-plan.json", "ldac")],
)
def test_a_dump_loses_nothing_where_its_record_has_every_value_written(name, target, tmp_path):
    dump = tmp_path / "dump.nt"
    dump.write_text(rdmgraph.convert(EXAMPLES / name, "ntriples").document, "utf-8")
    result = converted(dump, target)
    assert [each.message for each in result.findings if each.kind == "lost" and each.rule != "bookkeeping"] == []


def test_the_checker_sees_a_false_loss():
    result = converted(EXAMPLES / "dasch-project.json", "raid")
    loss = next(each for each in result.findings if each.rule == "no-home")
    result.findings.append(replace(loss, pointer="/project/name"))
    assert [pointer for _, pointer, _ in falsely_lost(result)] == ["/project/name"]
