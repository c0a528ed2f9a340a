"""The losses that a conversion of an invented record reports."""

import rdmgraph
from support import DEFAULTS

ORCID, ROR = "https://orcid.org/0000-0002-1825-0097", "https://ror.org/0examp183"
DATASET = {"@context": "https://schema.org/", "@type": "Dataset", "name": "Tide tables", "description": "Tides."}


def converted(record, target):
    (result,) = rdmgraph.convert(record, target, supplement=DEFAULTS, draft=True)
    return result


def losses(record, target):
    return {each.pointer: each for each in converted(record, target).findings if each.kind == "lost"}


def rules_beneath(lost, pointer):
    return {at: each.rule for at, each in lost.items() if f"{at}/".startswith(f"{pointer}/")}


def lost_under(record, target, pointer):
    (result,) = rdmgraph.convert(record, target, draft=True)
    return [(e.pointer, e.rule) for e in result.findings if e.kind == "lost" and e.pointer.startswith(pointer)]


def real_losses(record, target, pointer):
    lost = losses(record, target)
    return {at: lost[at] for at, rule in rules_beneath(lost, pointer).items() if rule != "bookkeeping"}
