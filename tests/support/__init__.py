"""What the tests share: the examples, the corpus if it is there, the outside oracles and the command line."""

import contextlib
import copy
import json
import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

pytest.register_assert_rewrite("support.engines", "support.mutations", "support.rights.routes")

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
SUPPLEMENT = EXAMPLES / "supplement.toml"
SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"
needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="the corpus is not beside the checkout")

# Without it, tests with slow parameters take a sample of them.
THOROUGH = bool(os.environ.get("THOROUGH"))
WHOLE_CORPUS = bool(os.environ.get("WHOLE_CORPUS"))
# rdflib takes seconds to parse the queries of one conversion.
slow = pytest.mark.skipif(not THOROUGH, reason="runs with THOROUGH=1")

# Enough for any record to conform. The people and identifiers are invented.
DEFAULTS = {
    "defaults": {
        "publisher": "Example University",
        "rights_holder": "Example University",
        "contact": "Josiah Carberry",
        "leader": "Josiah Carberry",
        "author": "Josiah Carberry",
        "license": "CC-BY-4.0",
        "language": "eng",
        "date_published": "2024-05-01",
        "start_date": "2020-01-01",
        "description": "A supplied description.",
        "title": "A supplied title",
    },
    "agent": [{"name": "Josiah Carberry", "id": "https://orcid.org/0000-0002-1825-0097", "email": "jc@example.org"}],
}
# For one record, this also stands in for a leader who has no ORCID.
STAND_IN = {"leader": "Josiah Carberry"}
# With DEFAULTS, these let any one record conform as DaSCH, finished or not, and as its official RDF.
DASCH_SETTINGS = {
    "shortcode": "0F0F",
    "discipline": "Testing",
    "url": "https://archive.example.org/0F0F",
    "how_to_cite": "Carberry, J. (2024): A supplied citation.",
    "funder": "Example Supplied Fund",
    "temporal_coverage": "A supplied period",
    "spatial_coverage": "https://www.geonames.org/2658434",
    "keywords": "supplied",
    "type_of_data": "Text",
    "access": "restricted",
    "terms_of_use": "https://archive.example.org/terms",
    "date_published": "2024-05-01",
    "author": "Josiah Carberry",
    "job_title": "Researcher",
    "affiliation": "Example University",
}
GONE = object()


def sample(parameters, every):
    """All of them in a thorough run, and otherwise every nth from the first."""
    return list(parameters)[:: 1 if THOROUGH else every]


def corpus_sample(records, every, start=0):
    """Every nth real record or slow case, even in a thorough run. WHOLE_CORPUS=1 takes them all."""
    return list(records) if WHOLE_CORPUS else list(records)[start % every :: every]


def example(name):
    return json.loads((EXAMPLES / name).read_text("utf-8"))


def corpus_files(*patterns):
    return [path for pattern in patterns for path in sorted(CORPUS.glob(pattern))]


def short_name(path):
    return f"{path.parent.name}/{path.name}"


def patched(document, patch):
    """A copy with the values at these JSON Pointers replaced, added, or removed if GONE."""
    document = copy.deepcopy(document)
    for pointer, value in patch.items():
        *path, last = [part.replace("~1", "/").replace("~0", "~") for part in pointer.split("/")[1:]]
        owner = document
        for part in path:
            owner = owner[int(part) if isinstance(owner, list) else part]
        if isinstance(owner, list):
            owner[int(last) : int(last) + 1] = [] if value is GONE else [value]
        elif value is GONE:
            owner.pop(last, None)
        else:
            owner[last] = copy.deepcopy(value)
    return document


def leaves(value, pointer=""):
    """The pointer and value of every plain value."""
    if isinstance(value, dict | list):
        for key, child in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(child, f"{pointer}/{str(key).replace('~', '~0').replace('/', '~1')}")
    else:
        yield pointer, value


def covers(finding, pointer):
    return pointer == finding.pointer or pointer.startswith(finding.pointer + "/")


def rules(result, kind):
    return {finding.rule for finding in result.findings if finding.kind == kind}


def listed(value):
    return value if isinstance(value, list) else [value]


def entities(crate):
    return {entity["@id"]: entity for entity in crate["@graph"]}


def root_of(crate):
    return entities(crate)[entities(crate)["ro-crate-metadata.json"]["about"]["@id"]]


class Printed(str):
    """What a command said. A phrase is in it even where the terminal's width has broken the line."""

    def __contains__(self, phrase):
        parts = (r"(?: +|\n *)" if each[0] == " " else re.escape(each) for each in re.findall(" +|[^ ]", phrase))
        return super().__contains__(phrase) or bool(re.search(r"(?:\n *)?".join(parts), self))

    @property
    def is_one_message(self):
        """Its further lines are indented."""
        return bool(re.fullmatch(r"\S.*\n(  +\S.*\n)*", self))


def cli(*arguments, env=None, **options):
    """Runs the command line as a new process. Where the process is beside the point, `invoke` is far quicker."""
    options = {"capture_output": "stdout" not in options, "encoding": "utf-8", "timeout": 120, **options}
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "src"), **(env or {})}
    done = subprocess.run([sys.executable, "-m", "rdmgraph", *map(str, arguments)], env=environment, **options)
    done.stderr = Printed(done.stderr) if isinstance(done.stderr, str) else done.stderr
    return done


def invoke(*arguments, env=None, cwd="."):
    """Runs the command line in this process, whose caches are warm. What would be a traceback is raised."""
    from rdmgraph.cli import rdmgraph  # not at the top, since the judge of rights must import none of the product

    with contextlib.chdir(cwd):
        done = CliRunner().invoke(rdmgraph, list(map(str, arguments)), env=env, catch_exceptions=False)
    return subprocess.CompletedProcess(arguments, done.exit_code, done.stdout, Printed(done.stderr))


@cache
def _oracle(path, reference=None):
    import jsonschema  # takes a second, which a run without the corpus can save

    schema = json.loads((SHARED / "oracles" / path).read_text("utf-8")) | ({"$ref": reference} if reference else {})
    validator = jsonschema.validators.validator_for(schema)
    return validator(schema, format_checker=validator.FORMAT_CHECKER)


def schema_errors(document, target):
    """What the standard's own JSON Schema says of a document."""
    if target == "raid":
        name = "RaidDto" if document.get("identifier") else "RaidCreateRequest"
        oracle = _oracle("raid/raid-strict-jsonschema.json", f"#/$defs/{name}")
    elif target == "dasch":
        stage = "final" if document["project"].get("status") == "Finished" else "draft"
        oracle = _oracle(f"dasch/v1-2026-{stage}.schema.json")
    else:
        version = target.partition("@")[2] or "1.2"
        oracle = _oracle(f"dmp/maDMP-schema-{'1.3.reconstructed' if version == '1.3' else version}.json")
    return [f"{error.json_path}: {error.message[:150]}" for error in oracle.iter_errors(document)]


def passes_official_shapes(turtle):
    """Whether DaSCH's own shapes accept its RDF."""
    import pyshacl

    shapes = (SHARED / "oracles/dasch/v1-schema-metadata.shacl.ttl").read_bytes()
    return pyshacl.validate(turtle.encode(), shacl_graph=shapes, data_graph_format="ttl", shacl_graph_format="ttl")[0]
