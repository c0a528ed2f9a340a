"""schema.org's Role pattern means the same in a crate and in a record that is none. Every record is invented."""

import json

import pytest
from support import DASCH_SETTINGS, DEFAULTS, entities, root_of

import rdmgraph

MIRA = {"@id": "https://orcid.org/0000-0000-0000-0028", "@type": "Person", "name": "Mira Muster"}
FUND = {"@id": "https://ror.org/0examp280", "@type": "Organization", "name": "Example Fund"}
CURATION = "https://credit.niso.org/contributor-roles/data-curation/"
ROOT = {"@type": "Dataset", "name": "Owls", "description": "Pellets.", "datePublished": "2024-03-01"}


def as_record(values):
    return {"@context": "https://schema.org", **ROOT, **values}


def as_crate(values):
    graph = [{"@id": "ro-crate-metadata.json", "@type": "CreativeWork", "about": {"@id": "./"}}]

    def flat(value):
        if not isinstance(value, dict):
            return [*map(flat, value)] if isinstance(value, list) else value
        entity = {key: flat(each) for key, each in value.items()}
        entity.setdefault("@id", f"#entity-{len(graph)}")
        if entity not in graph:
            graph.append(entity)
        return {"@id": entity["@id"]}

    flat({"@id": "./", **ROOT, **values})
    return {"@context": "https://w3id.org/ro/crate/1.2/context", "@graph": graph}


both_forms = pytest.mark.parametrize("form", [as_record, as_crate])


def role(called, inner="contributor", holder=MIRA, **values):
    return {"@type": "Role", "roleName": called, inner: holder, **values}


def converted(source, to):
    result = rdmgraph.convert(source, to, supplement=DEFAULTS)
    assert [each.status for each in result] == ["written"]
    return result.document


def roles(plan):
    return {each["name"]: set(each["role"]) for each in plan["dmp"]["contributor"]}


@both_forms
@pytest.mark.parametrize(
    "held",
    [
        role("Data curation", "agent") | {"@type": "OrganizationRole"},
        role(CURATION, "member"),
        role({"@type": "DefinedTerm", "name": "Curator"}, holder="Mira Muster"),
    ],
)
def test_a_role_is_named_in_words_by_an_address_or_by_a_term(form, held):
    assert roles(converted(form({"contributor": held}), "dmp")) == {"Mira Muster": {"DataCurator"}}


@both_forms
@pytest.mark.parametrize(
    "values", [{"author": role("Data curation", "author")}, {"author": MIRA, "contributor": role("Data curation")}]
)
def test_an_author_with_a_role_stays_an_author(form, values):
    plan = converted(form(values), "dmp")
    assert [each["name"] for each in plan["dmp"]["dataset"][0]["creator"]] == ["Mira Muster"]
    assert roles(plan) == {"Mira Muster": {"DataCurator", "Creator"}}


@both_forms
def test_the_dates_of_a_role_are_those_of_its_position(form):
    held = role("Co-investigator", startDate="2021-02-03", endDate="2022-04-05")
    mira = converted(form({"contributor": held}), "raid")["contributor"][0]
    (position,) = mira["position"]
    assert (position["id"][-3:], position["startDate"], position["endDate"]) == ("308", "2021-02-03", "2022-04-05")
    assert "leader" not in mira


@both_forms
def test_a_role_under_a_funder_publisher_or_affiliation_gives_that_link(form):
    def held(link, body):
        return role("Main one", link, body, name="A role")

    press = {"@type": "Organization", "name": "Owl Press", "url": "https://press.example.org/"}
    author = MIRA | {"affiliation": held("affiliation", FUND)}
    values = {"funder": held("funder", FUND), "publisher": held("publisher", press), "author": author}
    plan = converted(form(values), "dmp")
    (funding,), (dataset,) = plan["dmp"]["project"][0]["funding"], plan["dmp"]["dataset"]
    assert funding["funder_id"]["identifier"] == FUND["@id"]
    assert dataset["distribution"][0]["host"]["title"] == "Owl Press"
    assert [each["name"] for each in dataset["creator"][0]["affiliation"]] == ["Example Fund"]
    assert roles(plan) == {"Mira Muster": {"Creator"}}
    project = rdmgraph.convert(form(values), "dasch", supplement=DEFAULTS, settings=DASCH_SETTINGS).document
    assert {each["name"] for each in project["organizations"]} == {"Example Fund", "Owl Press"}


@pytest.mark.parametrize(
    ("form", "to"), [(as_crate, "dmp"), (as_crate, "raid"), (as_record, "dmp"), (as_record, "ldac")]
)
def test_research_participants_reach_no_other_format(form, to):
    def document(*names):
        others = role(names[1], "agent", "Pell Aduna")
        return json.dumps(converted(form({"author": role(names[0], "author"), "contributor": others}), to))

    assert MIRA["@id"] in document("Editor", "Editor")
    hidden = document("speaker", "https://example.org/roles/interviewee")
    assert [each for each in ("Muster", MIRA["@id"], "Aduna") if each in hidden] == []


@pytest.mark.parametrize("to", ["rocrate", "ldac"])
def test_a_crate_keeps_its_roles_without_doubles(to):
    values = {"author": MIRA, "funder": role("Main one", "funder", FUND)}
    values["contributor"] = [FUND, role("Recorder"), MIRA | {"@id": "https://example.org/noa", "name": "Noa"}]
    source = as_crate(values)
    crate = converted(source, to)
    assert {key: root_of(crate)[key] for key in values} == {key: root_of(source)[key] for key in values}
    assert [each for each in crate["@graph"] if "roleName" in each] == [
        each for each in entities(source).values() if "roleName" in each
    ]
    assert not root_of(crate).keys() & {"prov:qualifiedAttribution", "ldac:recorder"}


def test_the_roles_of_a_record_survive_its_crate():
    source = as_record({"creator": role("Principal Investigator", "creator")})
    assert roles(converted(converted(source, "rocrate"), "dmp")) == {"Mira Muster": {"ProjectLeader", "Creator"}}
