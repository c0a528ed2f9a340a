"""The bundled queries' answers, as read off the examples."""

import hashlib

import pytest
from rdflib.plugins.sparql import prepareQuery
from support import EXAMPLES, GONE, ROOT, example, invoke, patched
from support.store_records import CARBERRY, FOUR, plan, table, worrying

import rdmgraph
from rdmgraph.store.sparql import bundled_queries

FERRIES, MOSS, HARBOUR = "Songs of the Alpine Ferries", "Moss on Old Walls", "Harbour Stories"
TIDAL = "Tidal Words of the Southern Coast"


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    store = tmp_path_factory.mktemp("store")
    rdmgraph.load(FOUR, store=store)
    return lambda name, **parameters: rdmgraph.query(name, store=store, parameters=parameters)


def test_each_is_standard_sparql_and_is_listed_and_documented():
    listed, manual = invoke("query", "--list").stdout, (ROOT / "docs/query.md").read_text("utf-8")
    for name, path in bundled_queries().items():
        prepareQuery(path.read_text("utf-8"))
        assert f"{name} " in listed and f"`{name}`" in manual


def test_records_have_their_provenance(ask):
    rows = {row["source"]: row for row in ask("records").rows}
    assert len(rows) == 4
    assert rows["raid.json"]["format"] == "raid"
    assert rows["raid.json"]["sha256"] == hashlib.sha256((EXAMPLES / "raid.json").read_bytes()).hexdigest()
    version = ask("SELECT DISTINCT ?v { ?record prov:wasGeneratedBy/schema:softwareVersion ?v }")
    assert version.rows == [{"v": f"rdmgraph {rdmgraph.__version__}"}]


def test_projects(ask):
    assert table(ask("projects"), "project", "start") == [
        (HARBOUR, None),
        (MOSS, "2024-06-01"),
        (FERRIES, "2021-03-01"),
        (TIDAL, "2024-03-01"),
    ]


def test_funders_are_named_across_records_and_applications_do_not_count(ask):
    fund, ror = "Example Research Fund", "https://ror.org/0examp280"
    assert table(ask("projects-by-funder"), "funder_name", "funder_id", "project") == [
        (fund, "", FERRIES),
        *((fund, ror, project) for project in (HARBOUR, MOSS, TIDAL)),
    ]
    assert table(ask("projects-by-funder", funder="0examp280"), "project") == [(HARBOUR,), (MOSS,), (TIDAL,)]


@pytest.mark.parametrize("person", ["0000-0002-1825-0097", CARBERRY, "carberry"])
def test_one_persons_projects_and_roles(ask, person):
    answer = ask("person-projects", person=person)
    assert set(table(answer, "name", "identifier")) == {("Josiah Carberry", CARBERRY)}
    roles = set(table(answer, "project", "role"))
    assert {project for project, role in roles if role == "Contact"} == {FERRIES, MOSS, HARBOUR, TIDAL}
    assert {project for project, role in roles if role == "Project leader"} == {FERRIES, TIDAL}


def test_one_orcid_spelt_three_ways_is_one_person():
    dasch = patched(
        example("dasch-project.json"), {"/persons/0/authorityRefs/0/url": CARBERRY.replace("s:", ":") + "/"}
    )
    bare = plan(1, {"/dmp/contact/contact_id/identifier": CARBERRY.rpartition("/")[2]})
    rows = rdmgraph.query("people", [dasch, bare, example("raid.json")]).rows
    found = [row for row in rows if "1825" in row["identifier"]]
    assert found == [{"identifier": CARBERRY, "name": "Josiah Carberry", "records": 3}]


def test_people_without_orcid_are_staff_and_not_speakers(ask):
    assert table(ask("people-without-orcid"), "name", "project") == [("Noé Exemple", MOSS), ("Noé Exemple", FERRIES)]


def test_datasets_without_licence(ask):
    assert table(ask("datasets-without-licence"), "dataset") == [("Interviews with wall owners",)]
    dasch = patched(example("dasch-project.json"), {"/datasets/0/licenses": GONE})
    answer = rdmgraph.query("datasets-without-licence", [dasch, worrying()[2]])
    assert table(answer, "dataset") == [("Ferry song recordings",), (HARBOUR,)]


def test_embargoes_count_from_today():
    def ending(**parameters):
        return table(rdmgraph.query("embargoes-ending", FOUR + worrying(), parameters=parameters), "ends", "title")

    assert ending() == [("2026-07-01", TIDAL), ("2027-01-15", "Moss survey")]
    assert ending(until="2026-12-31") == [("2026-07-01", TIDAL)]
    assert ending(today="2026-07-02") == [("2027-01-15", "Moss survey")]


def test_open_personal_data(ask):
    assert ask("open-personal-data").rows == []
    answer = rdmgraph.query("open-personal-data", worrying())
    assert table(answer, "dataset", "personal") == [("Interviews with wall owners", "yes")]


def test_collections_by_language(ask):
    songs = "Ferry song recordings"
    expected = [("deu", songs), ("eng", HARBOUR), ("eng", "Moss survey"), ("roh", songs)]
    assert table(ask("collections-by-language"), "code", "collection") == expected
    assert table(ask("collections-by-language", language="roh"), "collection") == [(songs,)]
