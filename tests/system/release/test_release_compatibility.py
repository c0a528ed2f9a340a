"""What was written against the release, or stored with it, works with today's code.

A failure here is a broken promise: mend the code, not the test. Results that a later release may correct are not
pinned: licences and access in crates, minted identifiers, roles, the wording of findings, and computed statements.
"""

import gzip
import json
import os
import re
import shutil
import tomllib
from pathlib import Path

import pytest
import rdflib
from release_artefacts import (
    BASE,
    CRATE,
    DASCH,
    DUMPS,
    EVERYTHING,
    OPENCDMP,
    PLAN,
    RAID,
    RECORDS,
    REPORTED,
    STORES,
    SUPPLEMENT,
    made_once,
    run_script,
)
from support import GONE, ROOT, cli, corpus_sample, entities, invoke, patched, root_of, rules, sample

import rdmgraph

RG = rdflib.Namespace("https://w3id.org/rdmgraph/terms#")
CARBERRY, NOE = "https://orcid.org/0000-0002-1825-0097", "https://orcid.org/0000-0000-0000-0036"
TIDAL, MOSS, FERRIES = "Tidal Words of the Southern Coast", "Moss on Old Walls", "Songs of the Alpine Ferries"
HARBOUR, TIDAL_PLAN = "Harbour Stories", "Tidal Words"


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    return made_once(tmp_path_factory)


@pytest.fixture(autouse=True)
def in_the_release(release, monkeypatch):
    """So `examples/` is the release's, whatever has become of today's."""
    monkeypatch.chdir(release.folder)


@pytest.fixture
def stores(release, tmp_path):
    """Copies, since tests write to them and workers would lock each other out."""
    return {name: shutil.copytree(release.made / name, tmp_path / name) for name in STORES}


def read(path):
    return json.loads(Path(path).read_text("utf-8"))


def table(rows, *columns):
    return {tuple(row[column] for column in columns) for row in rows}


def quads(rows):
    return table(rows, "g", "s", "p", "o", "type", "tag")


def graphs(store):
    found = {}
    for name, *triple in quads(rdmgraph.query(EVERYTHING, store=store).rows):
        found.setdefault(name, set()).add(tuple(triple))
    return found


def document_of(results):
    assert results.conforms, [each for each in results.findings if each.kind == "violation"]
    return results.document


# Stores

# For each bundled query: the store, its parameters, the columns that the inputs settle, and their rows.
ANSWERS = {
    "projects": (
        "store",
        {},
        ("project", "start", "end"),
        {
            (HARBOUR, None, None),
            (MOSS, "2024-06-01", "2027-05-31"),
            (FERRIES, "2021-03-01", "2024-02-29"),
            (TIDAL_PLAN, "2024-03-01", None),
            (TIDAL, "2024-03-01", "2027-02-28"),
        },
    ),
    "projects-by-funder": (
        "store",
        {"funder": "Research Fund"},
        ("funder_name", "project"),
        {("Example Research Fund", project) for project in (FERRIES, HARBOUR, MOSS, TIDAL)},
    ),
    "person-projects": (
        "store",
        {"person": "0000-0002-1825-0097"},
        ("name", "project"),
        {("Josiah Carberry", project) for project in (FERRIES, HARBOUR, MOSS, TIDAL, TIDAL_PLAN)},
    ),
    "people": ("store", {}, ("identifier", "records"), {(CARBERRY, 5), ("https://orcid.org/0000-0000-0000-0028", 4)}),
    "people-without-orcid": (
        "store",
        {},
        ("name", "project"),
        {("Josiah Carberry", TIDAL_PLAN), ("Noé Exemple", MOSS), ("Noé Exemple", FERRIES)},
    ),
    "datasets-without-licence": ("store", {}, ("dataset", "source"), {("Interviews with wall owners", "plan.json")}),
    "embargoes-ending": (
        "store",
        {"today": "2025-02-01", "until": "2025-12-31"},
        ("ends", "title"),
        {("2025-05-01", "Moss survey")},
    ),
    "open-personal-data": ("views", {}, ("dataset", "personal"), {("Interviews with wall owners", "yes")}),
    "collections-by-language": (
        "store",
        {"language": "eng"},
        ("code", "collection"),
        {("eng", HARBOUR), ("eng", "Interviews"), ("eng", "Moss survey")},
    ),
    "records": (
        "store",
        {},
        ("source", "format"),
        {
            ("raid.json", "raid"),
            ("plan.json", "dmp"),
            ("dasch-project.json", "dasch"),
            ("ro-crate-metadata.json", "ldac"),
            ("opencdmp-plan.json", "opencdmp"),
        },
    ),
}


@pytest.mark.parametrize("name", STORES)
def test_a_store_opens_whole(name, release, stores):
    stored = quads(release.facts["quads"][name])
    assert len(stored) > 1000
    assert quads(rdmgraph.query(EVERYTHING, store=stores[name]).rows) == stored


@pytest.mark.parametrize("state", ["as stored", "after a load"])
def test_the_bundled_queries_answer_from_a_store(state, release, stores):
    if state == "after a load":
        # That brings today's ontology, under which the other records must still answer.
        rdmgraph.load(RAID, store=stores["store"])
    assert set(ANSWERS) == set(release.facts["columns"])
    for name, (store, parameters, columns, rows) in ANSWERS.items():
        answer = rdmgraph.query(name, store=stores[store], parameters=parameters)
        assert set(release.facts["columns"][name]) <= set(answer.variables), name
        assert table(answer.rows, *columns) == rows, name


def test_loading_again_replaces_each_graph_under_its_name(stores, tmp_path):
    before = graphs(stores["store"])
    results = rdmgraph.load(RECORDS, store=stores["store"])
    assert {result.output for result in results} == set(before) - {str(RG.ontology)}
    rdmgraph.load(RECORDS, store=tmp_path / "new")
    assert graphs(stores["store"]) == graphs(tmp_path / "new")


def test_a_changed_record_replaces_its_graph_and_its_view_under_another_base(stores):
    [name] = set(graphs(stores["views"])) - {str(RG.ontology)}
    changed = patched(read(PLAN), {"/dmp/project/0/title": "Lichen"})
    [result] = rdmgraph.load(changed, store=stores["views"], base=BASE, to="raid")
    after = graphs(stores["views"])
    assert result.output == name and set(after) == {name, str(RG.ontology)}
    values = {triple[2] for triple in after[name]}
    assert "Lichen" in values and MOSS not in values


# Dumps

SYNTAXES = {"ttl": "turtle", "nq": "nquads", "trig": "trig", "nt": "nt", "jsonld": "json-ld", "rdf": "xml"}


def stated(path, computed):
    """A dump's statements, read without rdmgraph, less those that are computed anew on reading."""
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    dataset = rdflib.Dataset()
    dataset.parse(data=data, format=SYNTAXES[path.name.split(".")[1]])
    triples = {quad[:3] for quad in dataset.quads() if quad[3] != RG.ontology}
    # The order of lists shows in the documents instead.
    made = {s for s, p, o in triples if p == rdflib.RDF.type and o in (RG.Implied, RG.Order)}
    return {(s, p, o) for s, p, o in triples if str(p) not in computed and s not in made and o not in made}


@pytest.mark.parametrize("name", DUMPS)
def test_a_dump_reads_back_whole(name, release):
    results = rdmgraph.convert(release.made / name, "nquads")
    assert [result.status for result in results] == ["written"] * len(DUMPS[name][0])
    assert [each for each in results.findings if each.kind == "violation"] == []
    # Turtle has no graphs to keep a crate's people from the other records, so the release itself warns of that dump.
    if name != "all.ttl":
        assert [each for each in results.findings if each.rule == "shared/computed-statement"] == []
    triples = stated(release.made / name, release.facts["computed"])
    assert len(triples) > 50
    assert triples - set(results.graph) == set()


def statements(crate):
    """What a crate says, in one spelling. Licences and access are left aside, since they may be corrected."""
    # An LDaC crate's root is now known by its DOI.
    root = {"@id": root_of(crate)["@id"]}
    crate = json.loads(json.dumps(crate).replace(json.dumps(root)[1:-1], '"@id": "./"'))
    found = {
        (name, key, json.dumps(each).replace('"ldac:', '"https://w3id.org/ldac/terms#'))
        for name, entity in entities(crate).items()
        if "License" not in str(entity["@type"])
        for key, value in entity.items()
        if key not in ("license", "conditionsOfAccess", "isAccessibleForFree")
        for each in (value if isinstance(value, list) else [value])
    }
    # The writer lists each file at the root too.
    return found - {("./", "hasPart", '{"@id": "story.txt"}')}


OWN_FORMATS = {RAID: "raid", PLAN: "dmp", DASCH: "dasch", CRATE: "ldac"}


def some_records(inputs, start):
    """Reading one record back converts the whole dump, so dumps of several take turns."""
    records = [each for each in inputs if each in OWN_FORMATS]
    return corpus_sample(records, min(len(records), 3) or 1, start)


DUMPED = [(name, each) for start, name in enumerate(DUMPS) for each in some_records(DUMPS[name][0], start)]


@pytest.mark.parametrize(("name", "source"), sample(DUMPED, every=2))
def test_a_dump_gives_the_original_record(name, source, release):
    results = rdmgraph.convert(release.made / name, OWN_FORMATS[source])
    result = results[DUMPS[name][0].index(source)]
    assert result.status == "written", rules(result, "violation")
    if source == CRATE:
        assert statements(result.document) == statements(read(source))
    else:
        assert result.document == read(source)


def test_a_dump_keeps_what_a_supplement_gave(release):
    raid, *_ = rdmgraph.convert(release.made / "supplied.trig", "ldac")
    assert raid.status == "written", rules(raid, "violation")
    assert root_of(raid.document)["datePublished"] == "2025-05-01"


def test_a_merged_dump_gives_what_each_input_brought(release):
    raid = document_of(rdmgraph.convert(release.made / "merged.ttl", "raid"))
    direct = document_of(rdmgraph.convert("examples/merge", "raid", merge=True))
    assert [raid[key] for key in ("title", "description", "date")] == [
        direct[key] for key in ("title", "description", "date")
    ]
    assert table(raid["contributor"], "id") == table(direct["contributor"], "id")


# Supplements


def filled_in(path, values):
    """As a user does it: each empty value, by its key or by the name of its agent."""
    lines, agent = [], None
    for line in path.read_text("utf-8").splitlines():
        if found := re.fullmatch(r'name = "(.*)"', line):
            agent = found[1]
        elif found := re.fullmatch(r'(\w+) = ""', line):
            line = f'{found[1]} = "{values[agent or found[1]]}"'
        lines.append(line)
    return "\n".join(lines)


@pytest.mark.parametrize("target", ["raid", "dmp", "ldac"])
def test_the_example_supplement_makes_the_examples_conform(target):
    documents = document_of(rdmgraph.convert(RECORDS, target, supplement=SUPPLEMENT))
    assert len(documents) == len(RECORDS)


def test_a_gaps_file_changes_nothing_until_it_is_filled_in(release, tmp_path):
    form, inputs = release.made / "gaps-ldac.toml", [RAID, DASCH, PLAN]
    assert [result.status for result in rdmgraph.convert(inputs, "ldac", supplement=form)] == ["invalid"] * 3
    values = {
        "rights_holder": "Owl Trust",
        "publisher": "Owl Press",
        "language": "roh",
        "date_published": "2022-02-02",
        "license": "CC-BY-4.0",
    }
    (path := tmp_path / "filled.toml").write_text(filled_in(form, values), "utf-8")
    crate, *_ = document_of(rdmgraph.convert(inputs, "ldac", supplement=path))
    assert root_of(crate)["datePublished"] == "2022-02-02"
    assert {"Owl Trust", "Owl Press"} <= {str(each.get("name")) for each in crate["@graph"]}


def test_the_agents_of_a_filled_gaps_file_are_used(release, tmp_path):
    values = {"Noé Exemple": NOE, "Example Research Fund": "https://ror.org/0examp280"}
    (path := tmp_path / "filled.toml").write_text(filled_in(release.made / "gaps-raid.toml", values), "utf-8")
    raid = document_of(rdmgraph.convert(DASCH, "raid", supplement=path))
    assert set(values.values()) <= {each["id"] for each in raid["contributor"] + raid["organisation"]}


def test_a_csv_of_agents_is_used(tmp_path):
    text = "name;id;email;aliases\nNoé Exemple;0000-0000-0000-0036;ne@example.org;N. Exemple\n"
    (path := tmp_path / "people.csv").write_text(text, "utf-8")
    assert (NOE,) in table(document_of(rdmgraph.convert(DASCH, "raid", supplement=path))["contributor"], "id")


def test_every_key_and_table_of_a_supplement_is_accepted(tmp_path):
    keys = tomllib.loads(Path(SUPPLEMENT).read_text("utf-8"))["defaults"] | {
        "title": "A title",
        "description": "A description.",
        "identifier": "https://doi.org/10.5555/owls",
        "end_date": "2030-01-01",
        "access": "open",
        "embargo_expiry": "2027-01-01",
        "access_statement": "Not yet.",
        "dataset_type": "sound",
        "shortcode": "0A0A",
        "status": "Ongoing",
        "teaser": "One sentence.",
        "discipline": "Linguistics",
    }
    lines = "".join(f'{key} = "{value}"\n' for key, value in keys.items())
    own = lines.replace("2025-05-01", "2022-02-02")
    text = f'[defaults]\n{lines}[records."raid.json"]\n{own}[roles]\n"Initiant des Projekts" = "leader"\n'
    (path := tmp_path / "all.toml").write_text(text, "utf-8")
    assert root_of(document_of(rdmgraph.convert(RAID, "ldac", supplement=path)))["datePublished"] == "2022-02-02"


# Programs


@pytest.fixture(scope="session")
def today(release):
    return run_script("release_surface.py", ROOT, release.folder)


def signature_breaks(old, new):
    by_name = {each["name"]: (place, each) for place, each in enumerate(new)}
    public = [each for each in old if each["is_public"]]
    for place, was in enumerate(public):
        new_place, now = by_name.get(was["name"], (None, None))
        if now is None:
            yield f"{was['name']} is gone"
        elif now["kind"] not in (was["kind"], "POSITIONAL_OR_KEYWORD"):
            yield f"{was['name']} is now {now['kind']}"
        elif was["kind"] != "KEYWORD_ONLY" and new_place != place:
            yield f"{was['name']} has moved"
        elif was["default"] not in (None, now["default"]):
            yield f"{was['name']} has the default {now['default']}, not {was['default']}"
    for now in new:
        is_new = now["name"] not in {each["name"] for each in public}
        if is_new and now["default"] is None and not now["kind"].startswith("VAR_"):
            yield f"{now['name']} is new and required"


def test_every_public_name_takes_the_calls_that_it_took(release, today):
    assert set(release.facts["names"]) <= set(today["names"])
    breaks = []
    for name, was in release.facts["names"].items():
        now = today["names"][name]
        breaks += [f"{name}: {each}" for each in signature_breaks(was["parameters"], now["parameters"])]
        breaks += [f"{name} is no {each}" for each in was["bases"] if each not in now["bases"]]
    assert breaks == []


def test_results_and_findings_have_their_fields(release):
    [result] = rdmgraph.convert(DASCH, "raid")
    for name, value in {"Result": result, "Finding": result.findings[0]}.items():
        fields = [each["name"] for each in release.facts["names"][name]["parameters"] if each["is_public"]]
        assert len(fields) >= 7 and [each for each in fields if not hasattr(value, each)] == []


@pytest.mark.parametrize("on", ["the release", "today"])
def test_a_program_written_for_the_release_runs(on, release, tmp_path):
    run_script("release_program.py", ROOT if on == "today" else release.folder, release.folder, tmp_path / "store")


def flag_breaks(old, new):
    for flag, was in old.items():
        if (now := new.get(flag)) is None:
            yield f"{flag} is gone"
        elif (
            now["is_flag"] != was["is_flag"]
            or now["required"] > was["required"]
            or now["repeats"] < was["repeats"]
            or was["default"] not in (None, now["default"])
            or (now["choices"] and not (was["choices"] and set(was["choices"]) <= set(now["choices"])))
        ):
            yield f"{flag} was {was}, and is {now}"
    yield from (f"{flag} is new and required" for flag, now in new.items() if flag not in old and now["required"])


def test_every_command_takes_the_flags_that_it_took(release, today):
    old, new = release.facts["commands"], today["commands"]
    assert "--skip-rule" in old["convert"] and set(old) <= set(new)
    assert [f"{name} {each}" for name in old for each in flag_breaks(old[name], new[name])] == []


def test_every_format_keeps_its_names(release):
    assert (len(release.facts["readers"]), len(release.facts["writers"])) == (22, 23)
    with pytest.raises(rdmgraph.RdmgraphError, match="no format"):
        rdmgraph.validate([], from_format="nothing")
    with pytest.raises(rdmgraph.RdmgraphError, match="no format"):
        rdmgraph.convert([], "nothing")
    for name in release.facts["readers"]:
        rdmgraph.validate([], from_format=name)
    for name in release.facts["writers"]:
        rdmgraph.convert([], name, template=OPENCDMP if name == "opencdmp" else None)


def test_every_rule_can_still_be_skipped(release):
    assert len(release.facts["rules"]) > 100
    refused = []
    for rule in [*release.facts["rules"], "raid/no-such-rule"]:
        try:
            rdmgraph.validate([], skip_rules=rule)
        except rdmgraph.RdmgraphError:
            refused.append(rule)
    assert refused == ["raid/no-such-rule"]
    assert rdmgraph.convert(DASCH, "ldac", skip_rules="ldac/needs-rights-holder").conforms


def typed_paths(value, path=""):
    """Each path of keys in JSON data, with the types that stand there."""
    yield path, type(value).__name__
    if isinstance(value, dict | list):
        for key, child in value.items() if isinstance(value, dict) else (("*", each) for each in value):
            yield from typed_paths(child, f"{path}/{key}")


def test_the_report_keeps_its_keys_and_version(release, tmp_path):
    done = invoke(*REPORTED, "-o", f"{tmp_path}/out/", "--report", tmp_path / "report.json")
    assert done.returncode == 2, done.stderr
    old, new = read(release.made / "report.json"), read(tmp_path / "report.json")
    assert new["version"] == old["version"]
    head = ("source", "from", "to", "status")
    assert table(new["records"], *head) == table(old["records"], *head)
    assert table(old["records"], "status") == {("written",), ("invalid",), ("unreadable",)}

    was, now = set(typed_paths(old)), set(typed_paths(new))
    paths = {path for path, _ in was}
    assert paths <= {path for path, _ in now}
    assert {(path, kind) for path, kind in now if path in paths and kind != "NoneType"} <= was
    keys = set(old["records"][0]["findings"][0])
    for record in new["records"]:
        assert set(old["records"][0]) <= set(record)
        for finding in record["findings"]:
            assert keys <= set(finding) and finding["kind"] in ("violation", "warning", "repair", "derived", "lost")


# Extensions


def test_the_plugin_reads_and_writes(release, tmp_path):
    plugin = release.folder / "examples/plugin"
    project = tomllib.loads((plugin / "pyproject.toml").read_text("utf-8"))["project"]
    # What installing the package would write.
    (info := tmp_path / "rdmgraph_card-1.0.dist-info").mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: 1.0\n")
    [(group, entries)] = project["entry-points"].items()
    (info / "entry_points.txt").write_text(f"[{group}]\ncard = {entries['card']}\n")

    def printed(*arguments):
        done = cli(*arguments, env={"PYTHONPATH": os.pathsep.join(map(str, [ROOT / "src", plugin, tmp_path]))})
        assert done.returncode == 0, done.stderr
        return done.stdout

    card = plugin / "card.json"
    written, again = map(json.loads, printed("convert", RAID, card, "--to", "card").splitlines())
    assert (written["cardTitle"], written["began"]) == (TIDAL, "2024-03-01") and again == read(card)
    raid = json.loads(printed("convert", card, "--to", "raid", "--with", SUPPLEMENT))
    assert (raid["title"][0]["text"], raid["date"]["startDate"]) == ("Owls of the Old Town", "2023-02-01")
    assert tomllib.loads(printed("gaps", CRATE, "--to", "card"))["defaults"]["start_date"] == ""


def test_the_local_shapes_judge_what_is_written_and_what_is_read():
    shapes = "examples/local/shapes.ttl"
    assert rdmgraph.convert(DASCH, "raid", shapes=shapes).conforms and rdmgraph.validate(RAID, shapes=shapes).conforms
    [written] = rdmgraph.convert(patched(read(DASCH), {"/project/endDate": GONE}), "raid", shapes=shapes)
    [judged] = rdmgraph.validate(patched(read(RAID), {"/date/endDate": GONE}), shapes=shapes)
    assert rules(written, "violation") == rules(judged, "violation") == {"local/needs-end"}


def test_the_local_mapping_carries_its_value(release):
    citation = read(DASCH)["project"]["howToCite"]
    for source in (DASCH, release.made / "dasch.rdf"):
        results = rdmgraph.convert(source, "raid", mappings="examples/local/mappings")
        assert (citation,) in table(document_of(results)["description"], "text")
        assert not [each for each in results.findings if (each.kind, each.pointer) == ("lost", "/project/howToCite")]


@pytest.mark.parametrize(("folder", "key"), [("dasch/in", "dsp:hasHowToCite"), ("shared", "schema:creditText")])
def test_local_mappings_run_on_the_way_in(folder, key, tmp_path):
    prefixes = "PREFIX schema: <http://schema.org/>\nPREFIX dsp: <http://ns.dasch.swiss/repository#>\n"
    (tmp_path / folder).mkdir(parents=True)
    query = f"CONSTRUCT {{ ?p schema:alternateName ?text }} WHERE {{ ?p {key} ?text }}"
    (tmp_path / folder / "a.rq").write_text(prefixes + query)
    raid = document_of(rdmgraph.convert(DASCH, "raid", mappings=tmp_path))
    assert (read(DASCH)["project"]["howToCite"],) in table(raid["title"], "text")
