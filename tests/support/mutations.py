"""Proof by mutation: a changed input value changes the output, or a finding covers it."""

import os
import random
import re

import rdmgraph
from support import DEFAULTS, leaves
from support.specimens import saved
from support.syntaxes import syntax_of

# MUTATIONS=60 pytest … runs a larger sample.
SAMPLE = int(os.environ.get("MUTATIONS", "3"))
TARGETS = ("raid", "dmp", "ldac", "dasch")


def mutated(value):
    if isinstance(value, bool):
        return not value
    if not isinstance(value, str):
        return value + (86400 if value > 10**9 else 1)
    return str(int(value[:4]) - 1) + value[4:] if re.match(r"(19|20)\d\d($|-)", value) else value + "qz"


def converted(files, folder, target):
    try:
        return rdmgraph.convert(saved(files, folder), target, supplement=DEFAULTS, draft=True)
    except rdmgraph.InputError:
        return None


def findings_on(results, name, pointer):
    """Only a loss covers what is beneath it: a warning on the whole record would excuse anything.

    In RDF, a space parts a subject from its property.
    """

    def is_on_it(finding):
        is_above = pointer.startswith((finding.pointer + "/", finding.pointer + " "))
        return finding.pointer == pointer or (finding.kind == "lost" and is_above)

    return [each for each in results.findings if each.source.endswith(name) and is_on_it(each)]


def wrongly_accounted(specimen, target, folder):
    """The values of a sample that are lost silently, or reported in vain."""
    files = specimen.files()
    before = converted(files, folder, target)
    values = [(name, leaf) for name, text in files.items() for leaf in syntax_of(name).values(text)]
    values = [each for each in values if each[1].value not in (None, "")]
    values = [each for each in values if not re.search(specimen.no_value, each[1].pointer)]
    wrong, judged, size = [], 0, min(specimen.rounds(SAMPLE), len(values))
    for name, leaf in random.Random(f"{specimen} {target}").sample(values, size):
        after = converted(files | {name: leaf.replaced(mutated(leaf.value))}, folder, target)
        if after is None:
            continue
        judged += 1
        found = findings_on(after, name, leaf.pointer)
        if after.document == before.document and not found and not findings_on(before, name, leaf.pointer):
            wrong.append(("silent", name, leaf.pointer))
        is_lost = leaf.is_alone and any(each.kind == "lost" for each in found)
        if is_lost and any(value == f"{leaf.value}qz" for _, value in leaves(after.document)):
            wrong.append(("reported as lost, but written", name, leaf.pointer))
    assert before.document and judged > size / 2, "too little was compared"
    return wrong
