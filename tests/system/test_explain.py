"""`rdmgraph explain` and -v."""

import gc
import re

import pytest
from support import DEFAULTS, EXAMPLES, ROOT, cli, example, leaves

import rdmgraph
from rdmgraph.api.explain import explain
from rdmgraph.stages.map.mapper import Mapper

PROJECT = EXAMPLES / "dasch-project.json"


def test_a_written_value_is_shown_with_its_position_and_the_files_on_its_way():
    done = cli("explain", PROJECT, "--to", "raid", "--at", "/project/endDate")
    assert done.returncode == 0 and f"“{example('dasch-project.json')['project']['endDate']}”" in done.stdout
    way = done.stdout.partition("written at /date/endDate\n")[2].splitlines()[:2]
    (way_in, shared), (way_out, written) = map(str.split, way)
    assert (shared, written) == ("schema:endDate", "raid:endDate")
    assert "dsp:hasEndDate" in (ROOT / way_in).read_text() and "raid:endDate" in (ROOT / way_out).read_text()


def test_a_lost_value_is_shown_with_the_reason_until_a_mapping_carries_it():
    call = ("explain", PROJECT, "--to", "raid", "--at", "/project/howToCite")
    lost, carried = cli(*call).stdout, cli(*call, "--mappings", EXAMPLES / "local/mappings").stdout
    assert "left out" in lost and "schema:creditText" in lost and "(no-home)" in lost
    assert "left out" not in carried and "citation.rq" in carried
    assert re.search(r"written at /description/\d/text", carried)


def test_a_pointer_to_nothing_is_an_error_with_the_nearest():
    done = cli("explain", PROJECT, "--to", "raid", "--at", "/project/nam")
    assert (done.returncode, done.stdout) == (2, "") and "Did you mean “/project/name”" in done.stderr


def test_a_value_of_rdf_input_is_named_by_its_subject_and_property(tmp_path):
    (dump := tmp_path / "dump.ttl").write_text(rdmgraph.convert(PROJECT, "turtle").document, "utf-8")
    [lost] = [each for each in rdmgraph.convert(dump, "raid").findings if "creditText" in each.pointer]
    [trail] = explain(dump, lost.pointer, to="raid")[0].trails
    assert (trail.value, trail.written) == (example("dasch-project.json")["project"]["howToCite"], ())
    assert trail in explain(dump, lost.pointer.partition(" ")[0], to="raid")[0].trails
    with pytest.raises(rdmgraph.InputError, match="Did you mean"):
        explain(dump, "/project/name", to="raid")


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac", "dasch", "raid@opencdmp"])
@pytest.mark.parametrize("source", ["dasch-project.json", "plan.json", "collection"])
def test_every_trail_agrees_with_the_document_and_the_report(source, target):
    [result] = explain(EXAMPLES / source, "", to=target, supplement=DEFAULTS)
    lost = [each.pointer + "/" for each in result.findings if each.kind == "lost"]
    assert len(result.trails) == result.values_read
    assert {each.pointer for each in result.trails if not each.written} == {
        each.pointer for each in result.trails if (each.pointer + "/").startswith(tuple(lost))
    } - {each.pointer for each in result.findings if each.rule.startswith("shared/role-")}
    in_crate = r"/@(id|value)$"
    document = {re.sub(in_crate, "", pointer): str(value).lower() for pointer, value in leaves(result.document)}
    copies = [route for each in result.trails for route in each.written if route.value == each.value]
    assert len(copies) > 3
    assert [each for each in copies if document.get(each.position) != each.value.lower()] == []


def test_verbose_logs_the_stages_and_then_each_mapping_without_touching_the_output():
    call = ("convert", EXAMPLES / "plan.json", "--to", "dmp")
    usual, once, twice = cli(*call), cli(*call, "-v"), cli("-vv", *call)
    assert usual.stdout == once.stdout == twice.stdout
    assert ["read as dmp" in each.stderr for each in (usual, once, twice)] == [False, True, True]
    assert ["mappings/dmp/out/" in each.stderr for each in (usual, once, twice)] == [False, False, True]


def test_a_host_program_keeps_its_garbage_collector(monkeypatch):
    seen, construct, before = set(), Mapper.construct, (gc.isenabled(), gc.get_threshold())
    monkeypatch.setattr(Mapper, "construct", lambda *a: seen.add((gc.isenabled(), gc.get_threshold())) or construct(*a))
    rdmgraph.convert(PROJECT, "raid")
    assert seen == {before}
