"""Generated valid documents come back equal, directly and through Turtle."""

import os
import unicodedata

from hypothesis import given, settings
from hypothesis import strategies as st
from support import example

import rdmgraph
from benchmarks.generator import orcid

ROUND_TRIPS = int(os.environ.get("ROUND_TRIPS", "10"))
V = "https://vocabulary.raid.org/"
characters = st.characters(categories=["L", "N", "P", "S", "Zs"]) | st.sampled_from("\"\\<>' ")
line = (
    st.text(characters, min_size=1, max_size=12)
    .map(lambda each: unicodedata.normalize("NFC", each).strip())
    .filter(bool)
)
prose = st.lists(line, min_size=1, max_size=2).map("\n".join)
day = st.dates().map(str)
start = st.sampled_from(["2020", "2020-05", "2020-05-17"])
answer = st.sampled_from(["yes", "no", "unknown"])
language = st.sampled_from(["eng", "deu", "gsw", "zho"]).map(
    lambda code: {"id": code, "schemaUri": "https://www.iso.org/standard/74575.html"}
)


def record(required, **optional):
    return st.fixed_dictionaries(required, optional=optional)


def some(items, **limits):
    return st.lists(items, max_size=3, **limits)


def term(kind, numbers, scheme):
    return st.sampled_from(numbers).map(
        lambda n: {"id": f"{V}{kind}.schema/{n}", "schemaUri": f"{V}{kind}.schema/{scheme}"}
    )


identifier = record({"identifier": line, "type": st.sampled_from(["doi", "other", "local key"])})
flexible = identifier | some(identifier)
distribution = record(
    {"title": line, "data_access": st.sampled_from(["open", "shared", "closed"])},
    format=some(line, unique=True),
    byte_size=st.integers(0, 10**20),
    license=some(record({"license_ref": st.just("https://example.org/licence"), "start_date": day})),
    host=record({"title": line, "url": st.just("https://example.org/")}, support_versioning=answer),
)
dataset = record(
    {"title": line, "dataset_id": identifier, "personal_data": answer, "sensitive_data": answer},
    description=prose,
    issued=day,
    keyword=some(line, unique=True),
    is_reused=st.booleans(),
    distribution=some(distribution),
    creator=some(record({"name": line, "creator_id": flexible})),
    alternate_identifier=some(identifier),
    x_local=st.recursive(
        st.none() | st.integers() | prose,
        lambda inner: some(inner) | st.dictionaries(line, inner, max_size=2),
        max_leaves=3,
    ),
)
funding = record({"funder_id": identifier}, grant_id=identifier, funding_status=st.sampled_from(["applied", "granted"]))
plans = record(
    {"title": line, "dmp_id": identifier, "dataset": some(dataset)},
    contributor=some(record({"name": line, "contributor_id": flexible, "role": some(line, unique=True)})),
    project=some(record({"title": line}, start=day, funding=some(funding))),
    cost=some(record({"title": line}, value=st.floats(allow_nan=False, allow_infinity=False) | st.integers())),
).map(lambda parts: {"dmp": example("plan.json")["dmp"] | parts})

words = record({"text": line}, language=language)
contributor = record(
    {
        "id": st.integers(100, 999).map(orcid),
        "schemaUri": st.just("https://orcid.org/"),
        "position": term("contributor.position", [307, 309, 311], 305).map(lambda each: [each | {"startDate": "2021"}]),
        "role": st.just([]),
    },
    leader=st.booleans(),
    uuid=line,
)
subject = record(
    {
        "id": st.integers(30, 52).map("https://linked.data.gov.au/def/anzsrc-for/2020/{}".format),
        "schemaUri": st.just("https://vocabs.ardc.edu.au/viewById/316"),
    },
    keyword=some(words),
)
additions = record(
    {
        "title": some(
            record(
                {"text": line, "type": term("title.type", [4, 156, 157], 376), "startDate": start}, language=language
            )
        ),
        "description": some(
            record({"text": prose, "type": term("description.type", [3, 6, 319], 320)}, language=language)
        ),
        "contributor": some(contributor, unique_by=lambda each: each["id"]),
        "subject": some(subject),
        "alternateIdentifier": some(record({"id": line, "type": line})),
    }
)
raids = additions.map(lambda more: example("raid.json") | {key: more[key] + example("raid.json")[key] for key in more})


def assert_comes_back(document, target, folder):
    assert rdmgraph.validate(document).conforms
    assert rdmgraph.convert(document, target).document == document
    (folder / "graph.ttl").write_text(rdmgraph.convert(document, "turtle").document, "utf-8")
    assert rdmgraph.convert(folder / "graph.ttl", target).document == document


@settings(max_examples=ROUND_TRIPS)
@given(plans)
def test_plans(tmp_path, document):
    assert_comes_back(document, "dmp", tmp_path)
    lines = rdmgraph.convert(document, "dmp", syntax="ntriples").document.split("\n")
    (tmp_path / "plan.nt").write_text("\n".join(reversed(lines)), "utf-8")
    assert rdmgraph.convert(tmp_path / "plan.nt", "dmp").document == document


@settings(max_examples=ROUND_TRIPS)
@given(raids)
def test_raids(tmp_path, document):
    assert_comes_back(document, "raid", tmp_path)
