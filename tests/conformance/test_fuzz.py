"""Seeded, structure-aware mutations of the examples end in a result or a clear error. FUZZ=3000 runs long."""

import json
import os
import random

import pytest
from support import SUPPLEMENT
from support.specimens import SPECIMENS, saved
from support.syntaxes import damaged, syntax_of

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


def mutant(files, chance):
    """The input is changed twice as often as any file beside it. One mutant in eight is no longer well-formed."""
    name = chance.choice([*files, next(iter(files))])
    text = syntax_of(name).mutant(files[name], chance)
    return files | {name: damaged(text, chance) if chance.random() < 1 / 8 else text}


@pytest.mark.parametrize("specimen", SPECIMENS, ids=str)
def test_no_mutant_crashes(specimen, tmp_path, monkeypatch):
    monkeypatch.setenv("RDMGRAPH_DEBUG", "1")
    faults, refused, rounds = {}, 0, specimen.rounds(ROUNDS)
    for seed in range(rounds):
        chance = random.Random(f"{specimen} {seed}")
        path = saved(mutant(specimen.files(), chance), tmp_path)
        target = chance.choice(TARGETS)
        try:
            results = (
                rdmgraph.convert(path, target, supplement=SUPPLEMENT, draft=True) if target else rdmgraph.validate(path)
            )
            assert results and all(each.message for each in results.findings)
            json.dumps(results.document, ensure_ascii=False).encode()  # raises on half a surrogate pair
        except rdmgraph.InputError as error:
            assert str(tmp_path) in str(error)
            refused += 1
        except Exception as error:
            faults.setdefault(repr(error)[:60], (seed, target))
    assert faults == {}
    assert refused < rounds / 2, "most mutants must get past the reader"
