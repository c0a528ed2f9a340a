"""What a RAiD says in the shared graph, in the terms that other sources use."""

import pytest
import rdflib
from support import DEFAULTS, entities, rules
from support.raid_records import (
    ARTICLE,
    COLLEGE,
    DATASET,
    FIELDS,
    FUND,
    FUNDER,
    FUNDING,
    INPUT,
    INTERNAL,
    LEAD,
    OTHER_FUND,
    OUTPUT,
    PLAN,
    SOFTWARE,
    organisation,
    raid,
    related,
    subject,
)

import rdmgraph

RG, SCHEMA = rdflib.Namespace("https://w3id.org/rdmgraph/terms#"), rdflib.Namespace("http://schema.org/")
AGENT = rdflib.PROV.agent
FULL = raid(
    organisation=[organisation(COLLEGE, LEAD), organisation(FUND, FUNDER)],
    relatedObject=[
        related("counts", DATASET, OUTPUT),
        related("old-counts", DATASET, INPUT),
        related("scratch", DATASET, INTERNAL),
        related("article", ARTICLE, OUTPUT),
        related("background", ARTICLE, INPUT),
        related("scripts", SOFTWARE, OUTPUT),
        related("plan", PLAN, INTERNAL),
        related("grant", FUNDING, INPUT),
        related("follow-up", FUNDING, OUTPUT),
    ],
    alternateIdentifier=[
        {"id": "R-1", "type": "Local"},
        {"id": "G-17", "type": "Example Fund grant ID"},
        {"id": "A-9", "type": "Grant application"},
    ],
    alternateUrl=[{"url": "https://example.org/z"}, {"url": "https://example.org/a"}],
    subject=[subject("4704", "reeds"), subject("3103")],
)


def shared(document):
    return rdflib.Graph().parse(data=rdmgraph.convert(document, "turtle").document, format="turtle")


@pytest.fixture(scope="module")
def graph():
    return shared(FULL)


def identifiers(graph, path):
    """The last step of each identifier of what the path leads to from the record."""
    found = graph.objects(None, path / SCHEMA.identifier / SCHEMA.value)
    return {str(each).rpartition("/")[2] for each in found}


def test_an_output_dataset_is_the_projects_and_an_input_one_is_reused(graph):
    assert identifiers(graph, RG.dataset) == identifiers(graph, RG.hasDataset) == {"counts", "old-counts"}
    (reused,) = graph.subjects(RG.isReused, rdflib.Literal(True))
    assert str(graph.value(reused, RG.pid)).endswith("/old-counts")


def test_the_access_of_the_record_is_not_that_of_its_datasets(graph):
    said = {key for each in graph.objects(None, RG.dataset) for key in graph.predicates(each)}
    assert RG.pid in said
    assert not said & {RG.access, SCHEMA.license, SCHEMA.conditionsOfAccess, SCHEMA.name, SCHEMA.datePublished}


def test_only_an_output_is_a_publication_and_a_plan_is_no_plan_of_ours(graph):
    assert identifiers(graph, SCHEMA.citation) == {"article"}
    assert identifiers(graph, RG.planPage) == {"plan"}
    assert (None, RG.plan, None) not in graph


def test_a_grant_number_is_no_identifier_of_the_project(graph):
    assert identifiers(graph, SCHEMA.funding) == {"grant", "G-17"}
    assert identifiers(graph, RG.project) == {"R-1", "A-9"}


@pytest.mark.parametrize(
    ("grants", "funders", "paired"), [(1, [FUND], {FUND}), (2, [FUND], set()), (1, [FUND, OTHER_FUND], set())]
)
def test_a_grant_gets_a_funder_only_if_there_is_one_of_each(grants, funders, paired):
    numbers = [{"id": f"G-{each}", "type": "Grant"} for each in range(grants)]
    graph = shared(raid(alternateIdentifier=numbers, organisation=[organisation(each, FUNDER) for each in funders]))
    assert len(set(graph.objects(None, SCHEMA.funding))) == grants
    assert set(map(str, graph.objects(None, SCHEMA.funding / SCHEMA.funder / RG.pid))) == paired


def test_a_funder_only_funds_and_the_lead_organisation_hosts(graph):
    hosting = rdflib.URIRef("https://w3id.org/rdmgraph/codes/HostingInstitution")
    for participations, ror in ((graph.subjects(RG.fundsOnly), FUND), (graph.subjects(RG.role, hosting), COLLEGE)):
        assert [str(pid) for each in participations for pid in graph.objects(each, AGENT / RG.pid)] == [ror]


def test_the_project_has_the_keywords_the_labels_and_a_first_address(graph):
    def texts(path):
        return set(map(str, graph.objects(None, RG.project / path)))

    assert texts(SCHEMA.keywords) == {"reeds"}
    assert texts(SCHEMA.about / SCHEMA.name) == {"Linguistics", "Ecology"}
    assert texts(RG.mainUrl) == {"https://example.org/z"}


def test_a_subject_has_its_label_in_a_crate():
    (result,) = rdmgraph.convert(raid(subject=[subject("4704")]), "rocrate", supplement=DEFAULTS)
    assert "Linguistics" in str(entities(result.document)[FIELDS + "4704"]["name"])
    assert "shared/subject-label" in rules(result, "derived")


def test_the_classification_stays_out_of_a_dump(graph):
    assert {str(each) for each in graph.all_nodes() if FIELDS in each} == {FIELDS + "4704", FIELDS + "3103"}


def test_it_comes_back_equal_and_with_no_finding():
    (result,) = rdmgraph.convert(FULL, "raid")
    assert (result.document, result.findings) == (FULL, [])


def test_it_comes_back_equal_from_a_dump_and_loses_nothing(tmp_path):
    (tmp_path / "dump.ttl").write_text(rdmgraph.convert(FULL, "turtle").document, "utf-8")
    (result,) = rdmgraph.convert(tmp_path / "dump.ttl", "raid")
    assert result.document == FULL
    assert result.findings == []


@pytest.mark.parametrize("through", ["rocrate", "ldac"])
def test_it_comes_back_equal_from_a_crate(through):
    settings = {"license": "CC-BY-4.0", "date_published": "2024-05-01"}
    written = rdmgraph.convert(FULL, through, settings=settings, draft=True).document
    assert rdmgraph.convert(written, "raid").document == FULL
