"""Proof by mutation: a changed input value changes the output, or a finding covers it."""

import json
import os
import random
import re

import rdmgraph
from support import DEFAULTS, covers, leaves, patched

# MUTATIONS=60 pytest … runs a larger sample.
SAMPLE = int(os.environ.get("MUTATIONS", "3"))
# These say how to read or sort the values, and are none themselves.
NO_VALUE = re.compile("^/@context|/ordinal$")
TARGETS = ("raid", "dmp", "ldac", "dasch")


def mutated(value):
    if isinstance(value, bool):
        return not value
    if not isinstance(value, str):
        return value + (86400 if value > 10**9 else 1)
    return str(int(value[:4]) - 1) + value[4:] if re.match(r"(19|20)\d\d($|-)", value) else value + "qz"


def converted(document, target):
    try:
        return rdmgraph.convert(document, target, supplement=DEFAULTS, draft=True)
    except rdmgraph.InputError:
        return None


def accounts_for(results, pointer):
    """Only a loss covers what is beneath it: a warning on the whole record would excuse anything."""
    return any(covers(each, pointer) if each.kind == "lost" else each.pointer == pointer for each in results.findings)


def wrongly_accounted(path, target):
    """The values of a sample that are lost silently, or reported in vain."""
    document = json.loads(path.read_text("utf-8"))
    before = converted(document, target)
    values = [(at, value) for at, value in leaves(document) if value not in (None, "") and not NO_VALUE.search(at)]
    wrong, judged = [], 0
    for pointer, value in random.Random(f"{path.name} {target}").sample(values, min(SAMPLE, len(values))):
        after = converted(patched(document, {pointer: mutated(value)}), target)
        if after is None:
            continue
        judged += 1
        if after.document == before.document and not accounts_for(before, pointer) and not accounts_for(after, pointer):
            wrong.append(("silent", pointer))
        is_lost = any(each.kind == "lost" and covers(each, pointer) for each in after.findings)
        if is_lost and isinstance(value, str) and any(leaf == value + "qz" for _, leaf in leaves(after.document)):
            wrong.append(("reported as lost, but written", pointer))
    assert before.document and judged > SAMPLE / 2, "too little was compared"
    return wrong
