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


def with_details(**settings):
    dora = PEOPLE[0] | {"email": "lab@example.org", "identifier": f"https://orcid.org/{orcid(11)}"}
    college = {"@type": "Organization", "name": "Kite College", "identifier": ror_id(1)}
    record = RECORD | {"contributor": [dora | {"affiliation": college}, PEOPLE[1]]}
    (result,) = rdmgraph.convert(record, "ldac", settings=settings, draft=True)
    return result


@pytest.mark.parametrize(
    ("typed", "authors", "warning"),
    [
        ("Radu Leu <lab@example.org>", ["Radu Leu"], None),
        (["Kim Lee <lab@example.org>", "Bo Ek <lab@example.org>"], ["Kim Lee", "Bo Ek"], None),
        (f"Kim Lee ({orcid(11)})", ["Kim Lee"], "shared/identifier-taken"),
        (f"Radu Leu ({orcid(11)})", ["Radu Leu"], "shared/identifier-taken"),
        (f"D. Mende ({orcid(11)})", ["Dora Mende"], None),
        (f"Kim Lee ({orcid(12)}) and Bo Ek ({orcid(13)})", ["Kim Lee", "Bo Ek"], None),
        (f"Radu Leu, Kim Lee ({orcid(12)})", ["Radu Leu", "Kim Lee"], None),
        (f"Lee, Kim ({orcid(12)})", ["Lee, Kim"], None),
        (f"Kim Lee ({ror_id(1)})", ["Kim Lee"], None),
        ("Radu Leu, Kite College", ["Radu Leu, Kite College"], DOUBT),
    ],
)
def test_what_stands_beside_a_name_never_makes_it_anothers(typed, authors, warning):
    result = with_details(author=typed)
    found = linked(result, "author")
    assert [(each["name"], each["@type"]) for each in found] == [(name, "Person") for name in authors]
    assert [each["name"] for each in result.document["@graph"] if orcid(11) in each["@id"]] == ["Dora Mende"]
    assert {each for each in rules(result, "warning") if each.startswith("shared/")} == {warning} - {None}


def test_a_ror_after_a_persons_name_is_their_affiliation():
    (author,) = linked(with_details(author=f"Kim Lee ({ror_id(1)})"), "author")
    assert author["affiliation"] == {"@id": ror_id(1)}


def test_an_organisation_is_known_by_its_ror_and_another_name_gets_a_warning():
    result = with_details(publisher=f"Department of Kites ({ror_id(1)})")
    assert [each["name"] for each in linked(result, "publisher")] == ["Kite College"]
    assert "shared/known-by-another-name" in rules(result, "warning")
