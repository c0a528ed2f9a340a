"""Our queries, shapes and frames are enough: a short program on rdflib, pySHACL and PyLD writes our documents."""

import ast
import json
import subprocess
import sys
from itertools import cycle

import pytest
from support import EXAMPLES, SUPPLEMENT, THOROUGH, corpus_sample, root_of, short_name, slow
from support.plain_program import PROGRAM, TARGETS, both_documents

import rdmgraph

RECORDS = [
    *sorted(
        path for pattern in ("*.json", "*.xml", "merge/*.json", "tutorial/*.json") for path in EXAMPLES.glob(pattern)
    ),
    EXAMPLES / "collection",
]


def run(*arguments):
    return subprocess.run([sys.executable, PROGRAM, *arguments], capture_output=True, encoding="utf-8", timeout=120)


# A run takes two seconds, so each record but the first goes to one target.
@pytest.mark.parametrize(
    ("path", "target"),
    [(RECORDS[0], target) for target in TARGETS]
    + list(zip(corpus_sample(RECORDS[1:], 2) if THOROUGH else (), cycle(TARGETS))),
    ids=lambda each: each if isinstance(each, str) else short_name(each),
)
def test_writes_our_documents(path, target, tmp_path):
    ours, theirs = both_documents(path, target, SUPPLEMENT, tmp_path)
    assert ours and theirs == ours


def test_is_short_and_imports_only_the_three_libraries():
    source = PROGRAM.read_text("utf-8")
    nodes = list(ast.walk(ast.parse(source)))
    names = [each.name for node in nodes if isinstance(node, ast.Import) for each in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {name.partition(".")[0] for name in names} - sys.stdlib_module_names == {"rdflib", "pyshacl", "pyld"}
    assert len(source.splitlines()) <= 200


@slow
def test_a_document_that_breaks_a_shape_is_written_and_named(tmp_path):
    """A RAiD says nothing of when its project's data was published, and a crate needs that."""
    (tmp_path / "dump.ttl").write_text(rdmgraph.convert(EXAMPLES / "merge/raid.json", "turtle").document, "utf-8")
    done = run(tmp_path / "dump.ttl", "ldac")
    assert done.returncode == 1
    assert "rocrate/needs-date-published" in done.stderr and "rocrate/needs-name" not in done.stderr
    assert "datePublished" not in root_of(json.loads(done.stdout))


@pytest.mark.parametrize("arguments", [(), ("missing.ttl", "raid"), (PROGRAM, "dasch")])
def test_wrong_arguments_get_the_usage(arguments):
    done = run(*arguments)
    assert done.returncode == 1 and done.stderr.startswith("usage:")
