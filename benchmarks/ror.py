"""The cost of a ROR dump's index, and how good the suggestions by name are."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from unittest.mock import patch

from benchmarks.generator import EXAMPLES
from benchmarks.measuring import CORPUS, SUPPLEMENT, command
from rdmgraph.ror.registry import registry_of
from rdmgraph.ror.suggestions import suggest

DUMP = CORPUS.parent / "samples/ror/ror-subset.zip"
LABELLED = ("names", "crossref", "springer")


def labelled_rows(name: str) -> list[Any]:
    return list(json.loads((DUMP.parent / f"labelled/{name}.json").read_bytes()))


def scores(rows: Sequence[Any]) -> tuple[float, float]:
    """The share of suggested ids that are labelled, and of the labelled ids in the dump that are suggested."""
    right = given = held = 0
    for row in rows:
        suggested = {each.id for each in suggest(DUMP, row["affiliation"])}
        right += len(suggested & set(row["ror_ids"]))
        given += len(suggested)
        held += sum(registry_of(DUMP).organisation(each) is not None for each in row["ror_ids"])
    return right / given, right / held


def _cost(*arguments: object) -> tuple[float, float]:
    """Processor seconds and peak megabytes. On a busy machine, the clock would hide a difference this small."""
    before = os.times()
    peak = command(*arguments)[1]
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system, peak


def ror(folder: Path) -> None:
    """Indexing a ROR dump, starting with its index, and suggestions by name."""
    if not DUMP.is_file():
        return
    with patch.dict(os.environ, XDG_CACHE_HOME=str(folder)):
        plain = ("convert", EXAMPLES / "plan.json", "--to", "raid", "--with", SUPPLEMENT)
        taken, peak = _cost(*plain, "--ror", DUMP)
        size = sum(each.stat().st_size for each in folder.rglob("*.sqlite")) / 2**20
        print(f"first run: {taken:.1f} s and {peak:.0f} MB, for an index of {size:.0f} MB")
        runs = [(_cost(*plain)[0], _cost(*plain, "--ror", DUMP)[0]) for _ in range(7)]
        without, with_index = map(min, zip(*runs, strict=True))
        print(f"later runs: {with_index:.2f} s against {without:.2f} s, {with_index - without:.2f} s more")
        print("| Precision, recall | All rows | Even rows | Odd rows |")
        for name in LABELLED:
            rows = labelled_rows(name)
            cells = ("{:.3f}, {:.3f}".format(*scores(some)) for some in (rows, rows[::2], rows[1::2]))
            print(f"| {name} |", " | ".join(cells), "|")
