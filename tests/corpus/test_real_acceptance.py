"""Whatever is written from a real record passes `validate` and the outside judge of its format, and keeps its terms."""

import csv
import io
import json

import pytest
from support import (
    DASCH_SETTINGS,
    DEFAULTS,
    EXAMPLES,
    ROOT,
    STAND_IN,
    WHOLE_CORPUS,
    corpus_files,
    corpus_sample,
    leaves,
    needs_corpus,
    passes_official_shapes,
    schema_errors,
    short_name,
)
from support.crate_oracles import loads_in_ro_crate_py
from support.opencdmp_import import imported
from support.rights import routes

import rdmgraph

pytestmark = needs_corpus
RECORDS = corpus_files(
    *("dasch/v1*/*", "dasch/model-page-example.json", "dasch/v2/projects/*", "dasch/rdf/*"),
    *("raid/*", "dmp/official*/*", "dmp/real/*", "dmp/mocks/*", "crates/*/*"),
)
# COOEE has 7,000 entities, and this RAiD takes ten seconds for each target.
RECORDS = [path for path in RECORDS if path.name not in ("cooee", "prod-2024-09-open.json") or WHOLE_CORPUS]
VARIANTS = ("raid@1.6", "raid@opencdmp", "dmp@1.3", "dmp@1.1", "dmp@2019", "rocrate", "dasch@rdf", "swissubase")
# Each target takes every nth record.
EVERY = {"raid": 8, "dmp": 8, "ldac": 8, "dasch": 8, **dict.fromkeys(VARIANTS, 48)}
# The judge of terms reads JSON, and none of DaSCH's older layouts.
JUDGED = [path for path in RECORDS if path.parent.name not in ("dasch", "rdf", "v1-2021") and path.name != "cooee"]
TEMPLATES = {"json": EXAMPLES / "opencdmp-plan.json", "xml": ROOT / "tests/cases/dmp-opencdmp/download/template.xml"}
SUPPLIED = {**DEFAULTS, "defaults": {**DEFAULTS["defaults"], "end_date": "2030-12-31", "dataset_type": "dataset"}}


def converted(path, target, **choices):
    """What would be written with exit code 0. DaSCH and the 2019 draft may ask for more than we supply."""
    settings = DASCH_SETTINGS if target.startswith("dasch") else STAND_IN
    results = rdmgraph.convert(path, target, supplement=SUPPLIED, settings=settings, **choices)
    refusals = [each for each in results.findings if each.kind == "violation" and each.rule != "dmp/needs-dataset"]
    assert results and [each for each in refusals if not (target.startswith("dasch") and each.gaps)] == []
    return [each.document for each in results if each.status == "written"]


def outside_faults(document, target, folder):
    if target in ("ldac", "rocrate"):
        return [] if loads_in_ro_crate_py(document, folder) else ["ro-crate-py does not find every entity"]
    if target == "dasch@rdf":
        return [] if passes_official_shapes(document) else ["the official shapes refuse it"]
    if target == "swissubase":
        return [row for row in csv.reader(io.StringIO(document)) if len(row) != 5 or not row[4]]
    # Nobody has published a schema for these.
    return [] if target in ("raid@1.6", "raid@opencdmp", "dmp@2019") else schema_errors(document, target)


def own_faults(document, target, folder):
    if target == "swissubase":
        return []
    path = folder / "document"
    path.write_text(document if isinstance(document, str) else json.dumps(document), "utf-8")
    findings = rdmgraph.validate(path, from_format="dmp@1.2" if target == "dmp" else target).findings
    return [each for each in findings if each.kind == "violation"]


def assert_terms_stay_true(path, documents, target):
    (file,) = path.iterdir() if path.is_dir() else [path]
    content = json.loads(file.read_text("utf-8"))
    originals = content if isinstance(content, list) else content.get("items", [content])
    for original, document in zip(originals, documents, strict=True):
        verdict = routes.judged(original, document, [target], DEFAULTS)
        routes.assert_nothing_went_unjudged(original, document, target, verdict)


@pytest.mark.parametrize(
    ("path", "target"),
    [
        pytest.param(path, target, id=f"{short_name(path)}-{target}")
        for number, target in enumerate(EVERY)
        for path in corpus_sample(RECORDS, EVERY[target], number)
    ],
)
def test_what_is_written_is_accepted(path, target, tmp_path):
    documents = converted(path, target)
    if target in ("raid", "dmp", "ldac") and path in JUDGED:
        assert_terms_stay_true(path, documents, target)
    for document in documents:
        assert outside_faults(document, target, tmp_path) == []
        assert own_faults(document, target, tmp_path) == []
        # These are DaSCH's placeholders.
        assert not any(value in ("MISSING", "CALCULATED") for _, value in leaves(document))


@pytest.mark.parametrize("path", corpus_sample(JUDGED, 8, start=4), ids=short_name)
def test_terms_stay_true_in_dasch(path):
    """In a draft, since the terms that a finished project must be given are not the record's."""
    assert_terms_stay_true(path, [each.document for each in routes.converted(path, "dasch", DEFAULTS)], "dasch")


@pytest.mark.parametrize("syntax", TEMPLATES)
@pytest.mark.parametrize("path", corpus_sample(RECORDS, 48), ids=short_name)
def test_a_filled_plan_is_accepted(path, syntax, tmp_path):
    for document in converted(path, "opencdmp", template=TEMPLATES[syntax]):
        assert own_faults(document, "opencdmp", tmp_path) == []
        assert imported(document)["title"] if syntax == "xml" else document["label"]
