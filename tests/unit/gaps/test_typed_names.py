"""Whom the value of a default names, as people type it. All names are invented."""

import pytest
from support import entities, listed, root_of, rules
from support.gap_answers import orcid
from support.ror_dumps import ror_id

import rdmgraph

PEOPLE = [{"@type": "Person", "name": name} for name in ("Dora Mende", "Radu Leu")]
RECORD = {"@context": "https://schema.org/", "@type": "Dataset", "name": "Kites", "contributor": PEOPLE}
DOUBT = "shared/nearly-own-agent"


def crate_with(**settings):
    (result,) = rdmgraph.convert(RECORD, "ldac", settings=settings, draft=True)
    return result


def linked(result, key):
    return [entities(result.document)[each["@id"]] for each in listed(root_of(result.document)[key])]


def people(result):
    return sorted(each["name"] for each in result.document["@graph"] if each["@type"] == "Person")


@pytest.mark.parametrize(
    ("typed", "authors"),
    [
        ("Mende, Dora", ["Dora Mende"]),
        ("Prof. Dr. Dora Mende", ["Dora Mende"]),
        ("Dora Mende <dm@example.org>", ["Dora Mende"]),
        ("Dora Mende, Radu Leu", ["Dora Mende", "Radu Leu"]),
        ("Dora Mende and Dr. Radu Leu", ["Dora Mende", "Radu Leu"]),
    ],
)
def test_the_records_own_people_are_found(typed, authors):
    result = crate_with(author=typed)
    assert [each["name"] for each in linked(result, "author")] == authors
    assert people(result) == ["Dora Mende", "Radu Leu"] and DOUBT not in rules(result, "warning")


@pytest.mark.parametrize(
    ("key", "name", "identifier"),
    [("author", "Dora Mende", orcid(11)), ("author", "Kim Lee", orcid(11)), ("publisher", "Kite Club", ror_id(1))],
)
def test_an_identifier_in_brackets_is_no_part_of_the_name(key, name, identifier):
    (agent,) = linked(crate_with(**{key: f"{name} ({identifier})"}), key)
    assert agent["name"] == name and agent["@id"].endswith(identifier)


@pytest.mark.parametrize(
    ("typed", "is_doubted"), [("Dorra Mende", True), ("Dora Mende and Kim Lee", True), ("Kim Lee", False)]
)
def test_a_further_person_who_is_nearly_one_of_them_gets_a_warning(typed, is_doubted):
    result = crate_with(author=typed)
    assert typed in people(result)
    assert ["“Dora Mende”" in each.message for each in result.findings if each.rule == DOUBT] == [True] * is_doubted
