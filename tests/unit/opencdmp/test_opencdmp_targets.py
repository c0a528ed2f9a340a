"""A plan as a RAiD for the service, as a maDMP and as a crate."""

import pytest
from support import DEFAULTS, EXAMPLES, covers, leaves, root_of, rules, slow
from support.opencdmp_plans import (
    EMBARGOED,
    OPEN,
    ORCID,
    ROR,
    VOCABULARY,
    description,
    full_plan,
    plan,
    select,
    stock_plan,
    tagged,
    typed,
)

import rdmgraph

LEADER = {"raid.contributor.id": ORCID, "raid.contributor.leader": "Yes", "raid.contributor.contact": "true"}
START = {"start_date": "2024"}


def convert(source, to, **options):
    [result] = rdmgraph.convert(source, to=to, **options)
    assert result.status == "written", [each for each in result.findings if each.kind == "violation"]
    return result


@pytest.mark.parametrize("generation", "AB")
def test_the_iris_of_templates_are_translated_for_the_service(generation):
    result = convert(full_plan(generation), "raid")
    raid = result.document
    assert [each["type"]["id"] for each in raid["title"]] == [VOCABULARY + f"title.type.schema/{n}" for n in (5, 4)]
    assert raid["description"][0]["type"]["id"] == VOCABULARY + "description.type.schema/318"
    [contributor] = raid["contributor"]
    assert (contributor["leader"], contributor["schemaUri"]) == (True, "https://orcid.org/")
    assert contributor["role"][0]["id"] == "https://credit.niso.org/contributor-roles/supervision/"
    assert raid["relatedObject"][0]["category"][0]["schemaUri"] == VOCABULARY + "relatedObject.category.schemaUri/386"
    assert (raid["identifier"]["version"], raid["access"]["type"]["id"]) == (3, EMBARGOED)
    assert not [each for each in result.findings if each.kind == "lost" and "/fieldSets/" in each.pointer]


def test_the_last_update_starts_a_project_only_as_opencdmp_writes_it():
    source = plan(description(LEADER))
    [refused] = rdmgraph.convert(source, "raid", draft=True)
    assert "date" not in refused.document and "raid/needs-start-date" in rules(refused, "violation")
    result = convert(source, "raid@opencdmp")
    assert result.document["date"]["startDate"] == "2024-05-01"
    assert "opencdmp/date-from-update" in rules(result, "derived")
    assert convert(source, "raid", settings={"start_date": "2020"}).document["date"] == {"startDate": "2020"}
    assert "start" not in convert(source, "dmp").document["dmp"]["project"][0]


@pytest.mark.parametrize("blueprint", [{}, {"raid.access.type.id": OPEN}])
def test_a_restricted_plan_never_gives_an_open_raid(blueprint):
    [result] = rdmgraph.convert(plan(description(LEADER), blueprint=blueprint, accessType=1), to="raid", draft=True)
    assert (result.status, result.document["access"]["type"]["id"]) == ("invalid", EMBARGOED)
    assert ("opencdmp/restricted-plan" in rules(result, "warning")) == bool(blueprint)


def test_a_person_in_two_descriptions_is_one_contributor():
    other = description(tagged("contributor"), label="Second")
    [contributor] = convert(plan(description(LEADER), other), "raid", settings=START).document["contributor"]
    assert [each["id"] for each in contributor["position"]] == [VOCABULARY + "contributor.position.schema/307"]


def test_an_answered_primary_title_replaces_the_label():
    title = {"raid.title.text": "<p>Tides</p>", "raid.title.type.id": VOCABULARY + "title.type.id/380"}
    raid = convert(plan(description(LEADER, title, {"raid.title.text": "Untyped"})), "raid", settings=START).document
    assert [(each["text"], each["type"]["id"][-2:]) for each in raid["title"]] == [("Tides", "/5"), ("Untyped", "/4")]


def test_a_stock_plan_falls_back_on_its_own_fields():
    dmp = convert(stock_plan(), "dmp").document["dmp"]
    assert dmp["description"] == "Tides & words\n- See this (https://example.org/)"
    assert (dmp["dmp_id"], dmp["language"]) == ({"identifier": "10.5555/plan.1", "type": "doi"}, "eng")
    assert (dmp["modified"], dmp["contact"]["mbox"]) == ("2024-05-01T08:00:00Z", "ana@example.org")
    people = {each["name"]: each for each in dmp["contributor"]}
    assert people["Ana Owner"]["role"] == ["Owner", "DataSteward"]
    assert people["Mara Example"]["contributor_id"]["identifier"] == "https://orcid.org/0000-0000-0000-0028"
    [project], [dataset] = dmp["project"], dmp["dataset"]
    assert (project["title"], project["start"], project["end"]) == ("Coastal Survey", "2023-01-01", "2025-12-31")
    [funding] = project["funding"]
    assert (funding["grant_id"]["identifier"], funding["funder_id"]["type"]) == ("CL-1234", "fundref")
    assert (dataset["title"], dataset["keyword"]) == ("Interviews", ["tides", "dialects"])


def test_a_stock_plan_gives_a_raid_and_a_crate():
    raid = convert(stock_plan(), "raid", supplement=DEFAULTS).document
    titles = {each["text"]: each["type"]["id"][-2:] for each in raid["title"]}
    assert titles == {"Tidal Words": "/5", "Coastal Survey": "/4"}
    assert [each["id"] for each in raid["organisation"]] == [ROR]
    crate = convert(stock_plan(), "ldac", supplement=DEFAULTS).document
    assert root_of(crate)["name"] == "Coastal Survey"
    assert "opencdmp#" not in str(crate)


def test_rda_tags_come_before_the_fallbacks():
    answers = {
        "title": "Tagged",
        "is_reused": typed("booleanDecision", {"booleanValue": False}),
        "sensitive_data": "No",
        "personal_data": "perhaps",
        "dataset_id": typed("datasetIdentifier", {"externalIdentifier": {"identifier": "10.5555/d", "type": "DOI"}}),
        "distribution.title": "Audio",
        "distribution.format": select(["wav", "flac"], ("WAV", "wav"), ("FLAC", "flac")),
    }
    more = {"data_access": "open", "byte_size": "1024", "host.title": "Archive", "host.url": "https://example.org/"}
    costs = [{"rda.dmp.cost.title": name, "rda.dmp.cost.value": v} for name, v in (("Disks", "12.5"), ("Staff", "900"))]
    dataset = description(
        {f"rda.dataset.{key}": value for key, value in answers.items()},
        {f"rda.dataset.distribution.{key}": value for key, value in more.items()},
        costs,
        {"rda.dmp.project.funding.funder_id": "501100000000", "rda.dmp.project.funding.funding_status": "applied"},
    )
    contact = {"rda.dmp.contact.name": "Mara Example", "rda.dmp.contact.mbox": "mara@example.org"}
    result = convert(plan(dataset, blueprint={"rda.dmp.language": "deu", **contact}), "dmp")
    dmp = result.document["dmp"]
    [written] = dmp["dataset"]
    assert (dmp["language"], dmp["contact"]["name"]) == ("deu", "Mara Example")
    assert dmp["cost"] == [{"title": "Disks", "value": 12.5}, {"title": "Staff", "value": 900}]
    assert dmp["project"][0]["funding"][0]["funding_status"] == "applied"
    assert (written["title"], written["dataset_id"]) == ("Tagged", {"identifier": "10.5555/d", "type": "doi"})
    assert (written["is_reused"], written["sensitive_data"], written["personal_data"]) == (False, "no", "unknown")
    host = {"title": "Archive", "url": "https://example.org/"}
    expected = {"title": "Audio", "format": ["wav", "flac"], "data_access": "open", "byte_size": 1024, "host": host}
    assert written["distribution"] == [expected]
    assert "opencdmp/invalid-term" in rules(result, "lost")


@pytest.mark.parametrize("target", ["raid", "raid@opencdmp", "dmp", "ldac"])
def test_each_answer_is_written_or_reported(target):
    source = stock_plan()
    marked = {
        tag: f"Marker {n}" for n, tag in enumerate(["raid.title.text", "rda.dataset.type", "rda.dmp.cost.title", "x"])
    }
    source["descriptions"].append(description(marked, LEADER, label="Marker label"))
    result = convert(source, target, supplement=DEFAULTS)
    watched = ("Marker", "An answer", "Example Council", "Coastal", "Mara", "corda", "ana@", "CL-")
    lost = [each for each in result.findings if each.kind == "lost"]
    answers = [(pointer, value) for pointer, value in leaves(source) if str(value).startswith(watched)]
    assert all(any(value.startswith(start) for _, value in answers) for start in watched)
    for pointer, value in answers:
        assert value in str(result.document) or any(covers(each, pointer) for each in lost), pointer


@slow
@pytest.mark.parametrize(("name", "target"), [("xml", "raid"), ("json", "dmp")])
def test_both_engines_agree(name, target):
    fast, slow = (convert(EXAMPLES / f"opencdmp-plan.{name}", target, engine=each) for each in ("fast", "reference"))
    assert (fast.document, fast.findings) == (slow.document, slow.findings)


def test_only_the_first_primary_description_stays_primary():
    descriptions = [description(LEADER, tagged("description") | {"raid.description.text": x}, label=x) for x in "ab"]
    result = convert(plan(*descriptions), "raid", settings=START)
    assert [(each["text"], each["type"]["id"][-3:]) for each in result.document["description"]] == [
        ("a", "318"),
        ("b", "319"),
    ]
    assert "opencdmp/alternative" in rules(result, "derived")


def test_a_picked_reference_answers_only_its_own_field():
    result = convert(EXAMPLES / "opencdmp-plan.json", "raid@opencdmp")
    assert "opencdmp/not-first-field" not in rules(result, "lost")
