"""The conversion rules, on the invented examples."""

import json

import pytest
import rdflib
from rdflib.compare import isomorphic
from support import EXAMPLES, GONE, SUPPLEMENT, entities, example, leaves, patched, root_of, rules

import rdmgraph

PROJECT, PLAN, RAID = example("dasch-project.json"), example("plan.json"), example("raid.json")
CARBERRY, MUSTER = "https://orcid.org/0000-0002-1825-0097", "https://orcid.org/0000-0000-0000-0028"
VOCABULARY = "https://vocabulary.raid.org/"


def number(term):
    return term["id"].rstrip("/").rpartition("/")[2]


def test_dasch_to_raid():
    raid = rdmgraph.convert(PROJECT, "raid").document
    assert [(each["text"], number(each["type"]), each.get("language", {}).get("id")) for each in raid["title"]] == [
        ("Songs of the Alpine Ferries", "5", None),
        ("Lieder der Alpenfähren", "4", "deu"),
        ("Chants des bacs alpins", "4", "fra"),
    ]
    assert [(number(each["type"]), each.get("language", {}).get("id")) for each in raid["description"]] == [
        ("318", "eng"),
        ("319", "deu"),
        ("3", None),
    ]
    assert raid["date"] == {"startDate": "2021-03-01", "endDate": "2024-02-29"}
    leader, collector = raid["contributor"]
    assert (leader["id"], leader["leader"], leader["contact"], number(leader["position"][0])) == (
        CARBERRY,
        True,
        True,
        "307",
    )
    assert (collector["id"], number(collector["position"][0])) == (MUSTER, "311")
    assert {number(role) for role in collector["role"]} == {"investigation", "writing-original-draft"}
    assert [(each["id"], number(each["role"][0])) for each in raid["organisation"]] == [
        ("https://ror.org/0examp183", "182")
    ]
    assert raid["spatialCoverage"][0]["id"] == "https://www.geonames.org/2658434/"
    assert {each["id"]: number(each["type"]) for each in raid["relatedObject"]} == {
        "https://doi.org/10.5555/ferries.2023": "265",
        "https://doi.org/10.5555/ferries.dmp": "247",
    }
    assert {"id": "https://ark.dasch.swiss/ark:/72163/1/0F0F", "type": "ARK"} in raid["alternateIdentifier"]


def test_dasch_to_plan():
    plan = rdmgraph.convert(PROJECT, "dmp").document["dmp"]
    assert {"identifier": "https://ark.dasch.swiss/ark:/72163/1/0F0F", "type": "ark"} in plan["project"][0][
        "project_id"
    ]
    assert plan["dmp_id"]["identifier"].startswith("urn:uuid:") and plan["dmp_id"]["type"] == "other"
    assert (plan["language"], plan["created"], plan["contact"]["mbox"]) == (
        "eng",
        "2026-05-28T20:26:40Z",
        "jc@example.org",
    )
    assert [each["name"] for each in plan["contributor"]] == ["Josiah Carberry", "Mira Lu Muster", "Noé Exemple"]
    assert set(plan["contributor"][0]["role"]) == {"ProjectLeader", "Editor"}
    assert plan["contributor"][2]["contributor_id"] == []
    assert plan["project"][0]["funding"][0]["grant_id"]["identifier"] == "424242"
    (distribution,) = plan["dataset"][0]["distribution"]
    assert (distribution["data_access"], distribution["license"][0]["start_date"]) == ("shared", "2024-03-01")
    assert plan["dataset"][0]["personal_data"] == "unknown"
    assert (
        rdmgraph.convert(PROJECT, "dmp@1.3").document["dmp"]["dataset"][0]["distribution"][0]["data_access"]
        == "restricted"
    )


def test_dasch_to_ldac():
    crate = rdmgraph.convert(PROJECT, "ldac", supplement=SUPPLEMENT).document
    root, by_id = root_of(crate), entities(crate)
    assert (root["name"], root["datePublished"]) == ("Songs of the Alpine Ferries", "2024-03-01")
    assert root["license"] == {"@id": "https://creativecommons.org/licenses/by/4.0/"}
    assert (root["author"], root["accountablePerson"]) == ({"@id": MUSTER}, {"@id": CARBERRY})
    assert by_id[root["publisher"]["@id"]]["name"].startswith("DaSCH")
    assert by_id[root["license"]["@id"]]["ldac:access"] == {"@id": "https://w3id.org/ldac/terms#AuthorizedAccess"}
    member = by_id[root["pcdm:hasMember"]["@id"]]
    assert member["@id"].startswith("arcp://") and member["pcdm:memberOf"] == {"@id": root["@id"]}
    assert member["ldac:editor"] == {"@id": CARBERRY}


def test_the_preferred_language_wins_and_the_other_is_reported():
    (result,) = rdmgraph.convert(PROJECT, "dmp", language="de")
    assert result.document["dmp"]["project"][0]["description"] == PROJECT["project"]["description"]["de"]
    assert "/project/description/en" in {each.pointer for each in result.findings if each.kind == "lost"}


def test_nobody_leads_for_being_first():
    unled = patched(PROJECT, {"/datasets/0/attributions/0/roles": ["Initiant des Projekts"]})
    (refused,) = rdmgraph.convert(unled, "raid")
    assert (refused.status, refused.document, rules(refused, "violation")) == ("invalid", None, {"raid/needs-leader"})
    assert rdmgraph.convert(unled, "raid", draft=True).document["title"]
    assert rdmgraph.convert(unled, "raid", supplement={"roles": {"Initiant des Projekts": "leader"}}).conforms
    named = rdmgraph.convert(unled, "raid", settings={"leader": "Muster, Mira Lu"}).document["contributor"]
    assert [each["id"] for each in named if each.get("leader")] == [MUSTER]


def test_defaults_are_used_only_where_the_record_has_nothing():
    supplied = rdmgraph.convert(
        PROJECT, "dmp", settings={"contact": "Someone Else", "license": "MIT", "title": "Other"}
    )
    assert supplied.conforms and supplied.document == rdmgraph.convert(PROJECT, "dmp").document
    assert "shared/supplied" not in rules(supplied, "derived")


def test_findings_have_their_pointer_and_line():
    path = EXAMPLES / "dasch-project.json"
    (finding,) = (each for each in rdmgraph.convert(path, "raid").findings if each.pointer == "/persons/2")
    assert (finding.kind, finding.rule) == ("lost", "raid/contributor-needs-identifier")
    assert "person-3" in path.read_text("utf-8").split("\n")[finding.line]


def test_a_dangling_reference_is_named():
    (result,) = rdmgraph.convert(patched(PROJECT, {"/project/funders/0": "nobody"}), "dmp")
    (warning,) = (each for each in result.findings if each.kind == "warning")
    assert warning.pointer == "/project/funders/0" and "“nobody”" in warning.message


def test_two_people_with_one_orcid_stay_two():
    twice = patched(PROJECT, {"/persons/1/authorityRefs/0/url": CARBERRY})
    (result,) = rdmgraph.convert(twice, "ldac", supplement=SUPPLEMENT)
    names = [each["name"] for each in result.document["@graph"] if each["@type"] == "Person"]
    assert sorted(names) == ["Josiah Carberry", "Mira Lu Muster", "Noé Exemple"]
    assert "shared/shared-identifier" in rules(result, "warning")


def test_funding_that_is_only_applied_for_is_no_award():
    crate = rdmgraph.convert(PLAN, "ldac", supplement=SUPPLEMENT).document
    assert len([each for each in crate["@graph"] if "Grant" in each["@type"]]) == 1
    applied = patched(PLAN, {"/dmp/project/0/funding/0/funding_status": "rejected"})
    granted, rejected = (rdmgraph.convert(each, "raid") for each in (PLAN, applied))
    assert "https://ror.org/0examp280" in json.dumps(granted.document) and rejected.conforms
    assert not {"https://ror.org/0examp280", "515151"} & {value for _, value in leaves(rejected.document)}


def test_an_embargo_survives_a_crate():
    access = {"type": {"id": "Embargoed access"}, "embargoExpiry": "2026-12-01", "statement": {"text": "Under review"}}
    crate = rdmgraph.convert(patched(RAID, {"/access": access}), "ldac", supplement=SUPPLEMENT).document
    back = rdmgraph.convert(crate, "raid").document["access"]
    assert (number(back["type"]), back["embargoExpiry"], back["statement"]) == (
        "c_f1cf",
        "2026-12-01",
        {"text": "Under review"},
    )


def test_each_project_of_a_plan_gives_a_raid():
    second = {"title": "Lichen on Roofs", "start": "2025-01-01"}
    raids = rdmgraph.convert(patched(PLAN, {"/dmp/project/1": second}), "raid").document
    assert [raid["title"][0]["text"] for raid in raids] == ["Moss on Old Walls", "Lichen on Roofs"]


def test_a_raid_goes_to_the_plans_project_id():
    project = rdmgraph.convert(RAID, "dmp", supplement=SUPPLEMENT).document["dmp"]["project"][0]
    assert {"identifier": "https://raid.org/10.5555/tidal01", "type": "raid"} in project["project_id"]


def test_legacy_terms_are_upgraded_and_1_6_has_its_own():
    old = "https://github.com/au-research/raid-metadata/blob/main/scheme/contributor/position/v1/"
    positions = [{"id": f"{old}{name}.json", "startDate": "2024"} for name in ("leader", "contact-person")]
    legacy = patched(
        RAID, {"/contributor/0/position": positions, "/contributor/0/leader": GONE, "/contributor/0/contact": GONE}
    )
    leader = rdmgraph.convert(legacy, "raid").document["contributor"][0]
    assert (leader["leader"], leader["contact"], [number(each) for each in leader["position"]]) == (True, True, ["311"])
    labelled = patched(RAID, {"/traditionalKnowledgeLabel": [{"id": "https://localcontexts.org/label/tk-clan/"}]})
    reference = rdmgraph.convert(labelled, "raid@1.6").document
    assert reference["contributor"][0]["role"][0]["id"] == "https://credit.niso.org/contributor-role/supervision/"
    assert reference["relatedObject"][0]["schemaUri"] == "http://doi.org/"
    assert reference["relatedObject"][0]["category"][0]["schemaUri"] == VOCABULARY + "relatedObject.category.schema/385"
    assert len(reference["traditionalKnowledgeLabel"]) == 1
    assert rdmgraph.convert(reference, "raid").document == RAID


def test_the_2019_draft_is_written_and_read():
    draft = rdmgraph.convert(PLAN, "dmp@2019").document
    plan = draft["dmp"]
    host = plan["dataset"][0]["distribution"][0]["host"]
    assert (plan["language"], plan["dmp_id"]["type"], plan["dm_contributor"][0]["role"]) == (
        "en",
        "DOI",
        "ProjectLeader",
    )
    assert (host["backup__frequency"], host["certified_with"], sorted(host["pid_system"])) == (
        "weekly",
        "CoreTrustSeal",
        ["doi", "hdl"],
    )
    assert plan["dataset"][0]["technical_resource"][0]["technical_reosurce_id"] == "M-12"
    back = rdmgraph.convert(draft, "dmp").document["dmp"]["dataset"][0]
    assert back["distribution"][0]["available_until"] == "2035-05-01"
    assert back["technical_resource"][0]["technical_resource_id"] == [{"identifier": "M-12", "type": "other"}]


def test_a_plan_comes_back_from_its_crate():
    extended = patched(PLAN, {"/dmp/dataset/0/audience": {"who": ["botanists"]}})
    crate = rdmgraph.convert(extended, "ldac", supplement=SUPPLEMENT).document
    given, back = (set(leaves(each)) for each in (extended, rdmgraph.convert(crate, "dmp").document))
    assert len(given & back) / len(given) > 0.95
    assert ("/dmp/dataset/0/audience/who/0", "botanists") in back and ("/dmp/cost/0/value", 1250.5) in back


def test_a_speaker_is_no_contributor_even_as_author():
    crate = example("collection/ro-crate-metadata.json")
    crate["@graph"][1]["author"] = [{"@id": CARBERRY}, {"@id": "arcp://name,example/person/1"}]
    for target in ("raid", "dmp"):
        written = json.dumps(rdmgraph.convert(crate, target, supplement=SUPPLEMENT).document)
        assert CARBERRY in written and "Tilda" not in written


@pytest.mark.parametrize("syntax", ["turtle", "ntriples", "nquads", "trig", "jsonld", "rdfxml"])
def test_each_syntax_holds_the_same_graph_and_reads_back(syntax, tmp_path):
    (result,) = rdmgraph.convert(EXAMPLES / "plan.json", syntax)
    parsed = rdflib.Dataset(default_union=True)
    parsed.parse(
        data=result.document, format={"jsonld": "json-ld", "rdfxml": "xml", "ntriples": "nt"}.get(syntax, syntax)
    )
    turtle = rdflib.Graph().parse(data=rdmgraph.convert(EXAMPLES / "plan.json", "turtle").document, format="turtle")
    assert set(parsed.triples((None, None, None))) == set(turtle) and len(turtle) == len(result.graph)
    assert isomorphic(result.graph, rdmgraph.convert(EXAMPLES / "plan.json", "turtle").graph)
    (tmp_path / "graph").write_text(result.document, "utf-8")
    assert rdmgraph.convert(tmp_path / "graph", "dmp").document == PLAN


def test_an_edited_graph_converts_as_edited(tmp_path):
    graph = rdmgraph.convert(RAID, "turtle").graph
    name = rdflib.URIRef("http://schema.org/name")
    graph.set(
        (graph.value(None, name, rdflib.Literal(RAID["title"][0]["text"], "en")), name, rdflib.Literal("Ebb", "en"))
    )
    graph.serialize(tmp_path / "edited.ttl")
    titles = rdmgraph.convert(tmp_path / "edited.ttl", "raid").document["title"]
    assert {each["text"]: number(each["type"]) for each in titles} == {"Ebb": "5", "TIDAL": "156"}


def test_a_dump_of_several_records_reads_back_as_several(tmp_path):
    (tmp_path / "dump.ttl").write_text("".join(rdmgraph.convert([RAID, PLAN], "ntriples").document), "utf-8")
    first, second = rdmgraph.convert(tmp_path / "dump.ttl", "raid")
    assert (first.document, second.document["title"][0]["text"]) == (RAID, "Moss on Old Walls")


def test_dasch_and_its_official_rdf_come_back(tmp_path):
    assert rdmgraph.convert(PROJECT, "dasch").document == PROJECT
    (tmp_path / "project.ttl").write_text(rdmgraph.convert(PROJECT, "dasch@rdf").document, "utf-8")
    back = rdmgraph.convert(tmp_path / "project.ttl", "dasch").document
    assert back["project"]["description"] == PROJECT["project"]["description"]
    assert sorted(person["givenNames"] for person in back["persons"]) == [["Josiah"], ["Mira Lu"], ["Noé"]]


def test_a_worksheet_cell_is_never_a_formula():
    sheet = rdmgraph.convert(patched(PROJECT, {"/project/name": "=1+1"}), "swissubase").document
    assert '"302","Title","\'=1+1","","\'=1+1"' in sheet
    assert '"207.5","City","Example University","","Musterdorf"' in sheet


def test_an_edit_to_an_implied_node_of_a_dump_gets_a_warning(tmp_path):
    lines = rdmgraph.convert(EXAMPLES / "collection", "ntriples").document.split("\n")
    start = "#implied-project> <http://schema.org/description> "
    edited = [line.replace(f'{start}"', f'{start}"Edited. ') for line in lines]
    for text, is_warned in ((lines, False), (edited, True)):
        (tmp_path / "dump.nt").write_text("\n".join(text), "utf-8")
        (result,) = rdmgraph.convert(tmp_path / "dump.nt", "raid", draft=True)
        assert ("shared/computed-statement" in rules(result, "warning")) == is_warned
