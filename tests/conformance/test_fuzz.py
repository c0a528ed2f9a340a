"""Seeded, structure-aware mutations of the examples end in a result or a clear error. FUZZ=3000 runs long."""

import json
import os
import random

import pytest
from support import GONE, SUPPLEMENT, example, patched

import rdmgraph

ROUNDS = int(os.environ.get("FUZZ", "15"))
TARGETS = (
    None,
    None,
    "raid",
    "raid@1.6",
    "dmp",
    "dmp@2019",
    "ldac",
    "rocrate",
    "dasch",
    "dasch@rdf",
    "swissubase",
    "nquads",
)
ODD = [
    GONE,
    None,
    "",
    " ",
    0,
    -1.5,
    10**30,
    True,
    [],
    {},
    [[]],
    [None],
    [{}],
    {"a": {"b": []}},
    {"@id": ["x", 7]},
    {"@value": 1},
]
ODD += [
    "\0",
    "\ud800",
    'a"b\\',
    "<a> b",
    "../..",
    "_:",
    "http://[",
    "x:y z",
    "%",
    "#",
    "./",
    "2024-13-45",
    "９",
    "\u202e",
    "a\nb",
]


def parts(value, pointer=""):
    yield pointer, value
    if isinstance(value, dict | list):
        for key, child in value.items() if isinstance(value, dict) else enumerate(value):
            yield from parts(child, f"{pointer}/{str(key).replace('~', '~0').replace('/', '~1')}")


def mutant(document, chance):
    for _ in range(chance.randint(1, 4)):
        found = list(parts(document))[1:] or [("/x", 0)]
        pointer, value = chance.choice(found)
        # Another part of the same document makes cycles among ids, and objects of the wrong class.
        other = chance.choice(found)[1]
        document = patched(
            document, {pointer: chance.choice([chance.choice(ODD), chance.choice(ODD), other, [value, other]])}
        )
    return document


@pytest.mark.parametrize(
    "name", ["dasch-project.json", "raid.json", "plan.json", "collection/ro-crate-metadata.json", "opencdmp-plan.json"]
)
def test_no_mutant_crashes(name, tmp_path, monkeypatch):
    monkeypatch.setenv("RDMGRAPH_DEBUG", "1")
    path, faults, refused = tmp_path / "mutant.json", {}, 0
    for seed in range(ROUNDS):
        chance = random.Random(f"{name} {seed}")
        path.write_text(json.dumps(mutant(example(name), chance)))
        target = chance.choice(TARGETS)
        try:
            results = (
                rdmgraph.convert(path, target, supplement=SUPPLEMENT, draft=True) if target else rdmgraph.validate(path)
            )
            assert results and all(each.message for each in results.findings)
            json.dumps(results.document, ensure_ascii=False).encode()  # raises on half a surrogate pair
        except rdmgraph.InputError as error:
            assert str(path) in str(error)
            refused += 1
        except Exception as error:
            faults.setdefault(repr(error)[:60], (seed, target))
    assert faults == {}
    assert refused < ROUNDS / 2, "most mutants must get past the reader"
