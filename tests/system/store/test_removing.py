"""`load --remove`, and what a second load says of the records that it did not replace. On each kind of store."""

import json
import shutil
from dataclasses import dataclass

import httpx
import pytest
from support import EXAMPLES, invoke, sample
from support.store_records import plan, record_sizes, write_plans
from support.store_servers import needs_virtuoso

import rdmgraph
from rdmgraph.rdf.ontology import named_statements

ONTOLOGY = "https://w3id.org/rdmgraph/terms#ontology"


@dataclass
class Store:
    to_load: dict
    to_query: dict

    def load(self, source, **options):
        return rdmgraph.load(source, **self.to_load, **options)

    def remove(self, source):
        return self.load(source, remove=True)

    def graphs(self):
        return set(record_sizes(**self.to_query))

    def mentions(self, word):
        ours = "FILTER(CONTAINS(STR(?g), 'rdmgraph'))"
        text = f"ASK {{ GRAPH ?g {{ ?s ?p ?o }} {ours} FILTER(CONTAINS(STR(?o), '{word}')) }}"
        return rdmgraph.query(text, **self.to_query).boolean


@pytest.fixture(autouse=True)
def a_small_ontology(monkeypatch):
    """Each load replaces the ontology's graph, which takes longer than the records do."""
    about_records = [triple for triple in named_statements() if triple[0].endswith("#Record>")]
    monkeypatch.setattr("rdmgraph.store.load.named_statements", lambda: about_records)


@pytest.fixture(params=sample(["embedded", pytest.param("virtuoso", marks=needs_virtuoso), "oxigraph"], every=2))
def store(request, tmp_path):
    if request.param == "embedded":
        return Store({"store": tmp_path / "store"}, {"store": tmp_path / "store"})
    server = request.getfixturevalue(f"empty_{request.param}")
    return Store({"endpoint": server.store}, {"endpoint": server.query})


def left_behind(results, graphs):
    messages = [each.message for each in results.findings if each.rule == "store/left-behind"]
    named = {graph for graph in graphs if any(f"{graph}," in message for message in messages)}
    assert len(named) == len(messages)
    return named


def test_a_record_is_removed_by_its_file_its_graph_or_the_path_that_it_had(store, tmp_path):
    plans = write_plans(tmp_path / "plans", 4)
    graphs = [result.output for result in store.load(plans, to="raid")]
    assert store.mentions("plan0") and not store.mentions(tmp_path.name)
    (plans / "plan02.json").unlink()
    results = store.remove([plans / "plan00.json", graphs[1], plans / "plan02.json"])
    assert results.conforms and {result.output for result in results} == set(graphs[:3])
    assert store.graphs() == {graphs[3]} and not store.mentions("plan1") and not store.mentions("plan02")

    again = store.remove([plans / "plan00.json", plans / "never.json", ONTOLOGY])
    assert sorted(result.status for result in again) == ["not removed", "not removed", "unreadable"]
    assert store.mentions("Record") and store.graphs() == {graphs[3]}


def test_of_two_records_with_one_identifier_the_right_one_goes(store, tmp_path):
    (twins := tmp_path / "twins").mkdir()
    for name in "abc":
        (twins / f"{name}.json").write_text(json.dumps(plan(0, {"/dmp/title": f"Twin {name}"})))
    first, second, third = (result.output for result in store.load(twins))
    assert store.remove(twins / "b.json")[0].output == second and store.graphs() == {first, third}
    assert not store.remove(twins / "b.json").conforms and store.graphs() == {first, third}
    assert left_behind(store.remove(twins / "a.json"), {third}) == store.graphs() == {third}


def test_a_removal_takes_all_of_a_folder_and_admits_what_it_leaves_of_a_file(store, tmp_path):
    plans = write_plans(tmp_path / "plans", 3)
    old = store.load(sorted(plans.iterdir()))[0].output
    (plans / "plan00.json").write_text(json.dumps(plan(9)))
    assert left_behind(store.load(plans / "plan00.json"), store.graphs()) == {old}
    results = store.remove(shutil.copy(plans / "plan02.json", tmp_path / "a-copy.json"))
    assert results.conforms and len(store.graphs()) == 3
    results = store.remove(plans / "plan00.json")
    assert not results.conforms and left_behind(results, store.graphs()) == {old}
    (plans / "plan00.json").unlink()
    (plans / "plan02.json").unlink()
    assert store.remove(plans).conforms and store.graphs() == set()


@pytest.mark.parametrize("nothing", ["", "typo/.."])
def test_a_name_of_nothing_does_not_stand_for_the_working_folder(nothing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rdmgraph.load(write_plans(tmp_path / "plans", 1), store="store")
    assert not rdmgraph.load(nothing, store="store", remove=True).conforms
    assert (
        invoke("load", "--remove", nothing, "--store", "store").returncode == 2
        and len(record_sizes(store="store")) == 1
    )


def test_a_folder_loaded_again_names_each_graph_that_it_no_longer_gives(store, tmp_path):
    plans = write_plans(tmp_path / "plans", 4)
    graphs = [result.output for result in store.load(plans)]
    (other := tmp_path / "plans-other").mkdir()
    (other / "plan.json").write_text(json.dumps(plan(7)))
    assert store.load(other).run_findings == store.load(plans).run_findings == ()

    (plans / "plan00.json").unlink()
    (plans / "plan01.json").write_text("{")
    (plans / "plan02.json").write_text(json.dumps(plan(9)))
    for _ in range(2):
        assert left_behind(store.load(plans), store.graphs()) == set(graphs[:3])
    store.remove(graphs[:3])
    assert store.load(plans).run_findings == () and len(store.graphs()) == 3


@pytest.fixture(scope="module")
def distributed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("distributed")
    assert (
        invoke("convert", EXAMPLES / "collection", "--to", "ldac", "--layout", "distributed", "-o", folder).returncode
        == 0
    )
    return folder


def test_a_collection_and_its_members_leave_no_old_copy_unmentioned(store, distributed, tmp_path):
    crates = shutil.copytree(distributed, tmp_path / "crates")
    [alone] = (result.output for result in store.load(crates / "1"))
    whole = store.load(crates)
    assert left_behind(whole, store.graphs()) == {alone} != {whole[0].output}
    assert left_behind(store.remove(crates / "1"), store.graphs()) == store.graphs() == {whole[0].output}
    assert left_behind(store.load(crates / "1"), store.graphs()) == {whole[0].output}
    shutil.rmtree(next(folder for folder in crates.glob("[!.1]*")))
    assert left_behind(store.load(crates), store.graphs()) == {whole[0].output}


def test_a_graph_of_the_users_is_not_removed(empty_oxigraph):
    mine = {"params": {"graph": "urn:example:mine"}, "headers": {"Content-Type": "text/turtle"}}
    httpx.put(empty_oxigraph.store, content="<urn:example:a> <urn:example:p> 1 .", **mine)
    done = invoke("load", "--remove", "urn:example:mine", "--endpoint", empty_oxigraph.store)
    assert done.returncode == 1 and "no record" in done.stderr and httpx.get(empty_oxigraph.store, **mine).is_success


def test_a_servers_own_dump_reads_back_without_the_list_of_origins(empty_oxigraph, tmp_path):
    rdmgraph.load(write_plans(tmp_path / "plans", 1), endpoint=empty_oxigraph.store)
    dump = httpx.get(empty_oxigraph.store, headers={"Accept": "application/n-quads"}).text
    (tmp_path / "dump.nq").write_text(dump, "utf-8")
    assert "terms#origins" in dump and "origins" not in rdmgraph.convert(tmp_path / "dump.nq", "ntriples").document


def test_the_command_line_names_what_is_left_and_how_to_remove_it(tmp_path):
    plans, where = write_plans(tmp_path / "plans", 2), ("--store", tmp_path / "store")
    assert invoke("load", "--remove", plans, *where).returncode == 2 and not (tmp_path / "store").exists()
    invoke("load", plans, *where)
    (plans / "plan00.json").unlink()
    done = invoke("load", plans, *where, "--report", tmp_path / "report.json")
    [finding] = json.loads((tmp_path / "report.json").read_text())["findings"]
    assert done.returncode == 0 and "plan00.json" in finding["message"] and finding["fix"] in done.stderr
    removal = invoke(*finding["fix"].split("`")[1].split()[1:], *where)
    assert removal.returncode == 0 and "removed" in removal.stderr and len(record_sizes(store=where[1])) == 1
