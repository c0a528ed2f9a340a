"""What the terminal says of invented results: the order, the groups, the counts and the next step."""

import click
import pytest
from support import EXAMPLES, Printed, invoke

from rdmgraph.provenance.findings import Finding, Gap
from rdmgraph.report.fields import field_of
from rdmgraph.report.terminal import Summary
from rdmgraph.result import Result


def finding(kind, rule, pointer="", message=None, gaps=()):
    return Finding(kind, rule, "a.json", pointer, 1, message or f"About {rule}.", None, gaps)


def result(*findings, source="a.json", to="raid", **more):
    is_valid = all(each.kind != "violation" for each in findings)
    status, document = ("written", {}) if is_valid else ("invalid", None)
    return Result(source, "dasch", to, status, list(findings), document, 10, 4, **more)


def said(*results, notices=(), quiet=False):
    summary = Summary(quiet)
    for each in results:
        summary.add(each)
    for each in notices:
        summary.notice(each)
    return Printed(click.unstyle("\n".join(summary.lines())))


MIXED = [
    finding("lost", "bookkeeping", "/$schema"),
    finding("lost", "no-home", "/status"),
    finding("lost", "needs-id", "/persons/0", gaps=(Gap("agent.id", "Ann"),)),
    finding("warning", "doubt"),
    finding("violation", "broken"),
]
UNUSED = Finding("lost", "supplement/unused", "staff.csv", "/3/name", 3, "Nobody is called so.")


@pytest.mark.parametrize("records", [1, 3])
def test_what_blocks_comes_first_and_bookkeeping_is_only_counted(records):
    text = said(*(result(*MIXED, source=f"{n}.json") for n in range(records)), notices=[UNUSED])
    order = ["About broken.", "Warnings", "staff.csv:3  warning", "About doubt.", "About needs-id.", "/status"]
    assert sorted(order, key=text.index) == order
    assert "$schema" not in text and f"{records} bookkeeping field" in text


def test_a_quiet_run_has_only_the_errors():
    assert said(result(*MIXED), notices=[UNUSED], quiet=True) == "a.json:1  error\n    About broken."


@pytest.mark.parametrize(
    ("pointer", "field"),
    [
        ("/datasets/0/attributions/12/roles/1", "/datasets/attributions/roles"),
        ("/3/title", "/title"),
        ("/address/line2", "/address/line2"),
        ("/fieldSets/68c5a5b8-758f-5aed-b624-ec4af446446b/items/0", "/fieldSets/items"),
        ("/plan/references/reference[2]/label", "/plan/references/reference/label"),
        ("<https://example.org/1> <http://schema.org/name>", "schema:name"),
        ("_:b2 <https://example.org/terms/2>", "https://example.org/terms/2"),
        ("<https://example.org/1>", "(whole entities)"),
        ("People 2!C14", "People 2!C"),
        ("Files!A2:F9", "Files!A:F"),
        ("Files!B2/0/name", "Files!B/name"),
        ("", "(the record)"),
    ],
)
def test_a_field_is_a_pointer_without_its_indexes(pointer, field):
    assert field_of(pointer) == field


def test_losses_are_counted_by_field_and_in_a_batch_by_record():
    first = [finding("lost", "no-home", at) for at in ("/status", "/persons/0/job", "/persons/1/job")]
    assert "   2×  /persons/job  (not carried)\n   1×  /status  (not carried)" in said(result(*first))
    batch = said(result(*first), result(first[0], source="b.json"))
    assert "2 records  /status  (not carried)\n  1 record   /persons/job  (not carried)" in batch


def test_several_targets_count_a_record_and_a_common_finding_once():
    def results(source):
        for to in ("raid", "dmp"):
            lost = finding("lost", "no-home", "/status", f"The {to} output has no place for it.")
            own = [finding("violation", "broken")] if (source, to) == ("a.json", "dmp") else []
            yield result(*own, finding("warning", "doubt"), lost, source=source, to=to)

    unreadable = Result("c.json", None, None, "unreadable", [finding("violation", "unreadable")])
    text = said(*results("a.json"), unreadable, *results("b.json"))
    assert "3 records, 1 unreadable:\n  raid  2 written. 8 of 20 values carried.\n  dmp   1 written, 1 not" in text
    assert text.count("About doubt.") == 1 and "2 warnings" in text and "1 record   dmp: About broken." in text
    assert "   1×  /status  (not carried)\n" in said(*results("a.json"))


def test_a_record_is_one_though_it_gives_several_documents_or_one_target_fails():
    failed = Result("a.json", None, "ldac", "unreadable", [finding("violation", "internal-error")])
    raids = [result(location="x", has_siblings=True)] * 2
    text = said(failed, *raids, result(to="dmp", location="x"))
    assert "a.json (dasch → ldac, raid, dmp):" in text and "raid  2 written. 4 of 10 values" in text
    assert "About internal-error." in text
    assert "2 records: 2 written." in said(*(result(location=each, has_siblings=True) for each in "xy"))


def test_gaps_is_suggested_only_if_a_supplement_would_help():
    assert "rdmgraph gaps INPUT... --to raid -o gaps.xlsx" in said(result(MIXED[2]))
    text = said(result(*MIXED[:2], *MIXED[3:]))
    assert "not written" in text and "gaps" not in text


def test_the_suggested_call_reads_the_same_records_with_what_was_given():
    done = invoke("convert", "plan.json", "--to", "ldac", "--set", "publisher=A Press", cwd=EXAMPLES)
    assert done.stderr.endswith("  rdmgraph gaps plan.json --to ldac --set 'publisher=A Press' -o gaps.xlsx\n")
