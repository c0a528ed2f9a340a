"""--param values are read as the values of records are, or refused."""

import unicodedata

import pytest
from support.store_records import FOUR, table, worrying

import rdmgraph


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    rdmgraph.load(FOUR + worrying(), store=(folder := tmp_path_factory.mktemp("store")))
    return folder


@pytest.mark.parametrize(
    ("parameters", "ends"),
    [
        ({"until": "30.06.2026"}, []),
        ({"until": "01.07.2026"}, ["2026-07-01"]),
        ({"until": "July 2026"}, ["2026-07-01"]),
        ({"until": "2027"}, ["2026-07-01", "2027-01-15"]),
        ({"today": "2.7.2026"}, ["2027-01-15"]),
        ({"today": "2026-07", "until": " 2026-07-01 09:00 "}, ["2026-07-01"]),
    ],
)
def test_dates(parameters, ends, store):
    answer = rdmgraph.query("embargoes-ending", store=store, parameters=parameters)
    assert sorted({row["ends"] for row in answer.rows}) == ends


@pytest.mark.parametrize("language", ["de", "ger", "DEU", "de-CH", "German", "Deutsch"])
def test_languages(language, store):
    answer = rdmgraph.query("collections-by-language", store=store, parameters={"language": language})
    assert set(table(answer, "code")) == {("deu",)}


@pytest.mark.parametrize(
    ("person", "name"),
    [
        ("0000 0002 1825 0097", "Josiah Carberry"),
        ("0000000218250097", "Josiah Carberry"),
        ("http://www.orcid.org/0000-0002-1825-0097/", "Josiah Carberry"),
        ("ORCID: 0000-0002-1825-0097", "Josiah Carberry"),
        ("1825-0097", "Josiah Carberry"),
        (unicodedata.normalize("NFD", "noé "), "Noé Exemple"),
    ],
)
def test_people(person, name, store):
    answer = rdmgraph.query("person-projects", store=store, parameters={"person": person})
    assert set(table(answer, "name")) == {(name,)}


@pytest.mark.parametrize(
    ("query", "name", "value", "cause"),
    [
        ("embargoes-ending", "until", "03/04/2027", "ambiguous"),
        ("embargoes-ending", "today", "soon", "not a date"),
        ("embargoes-ending", "until", "31.02.2027", "not a date"),
        ("collections-by-language", "language", "Moonspeak", "no known language"),
        ("person-projects", "person", "0000-0002-1825-0098", "check digit"),
    ],
)
def test_what_cannot_be_read_is_refused(query, name, value, cause, store):
    with pytest.raises(rdmgraph.InputError, match=f"--param {name}: .*{cause}"):
        rdmgraph.query(query, store=store, parameters={name: value})


@pytest.mark.parametrize(("comment", "read"), [("", "de"), ("# --param language=LANGUAGE\n", "deu")])
def test_the_users_own_query_gets_text_unless_it_names_a_kind(comment, read, store):
    text = comment + 'SELECT ?language { BIND("" AS ?language) }'
    assert rdmgraph.query(text, store=store, parameters={"language": "de"}).rows == [{"language": read}]
