"""Holds the two engines to the same results."""

import rdmgraph
from support import DEFAULTS


def assert_engines_agree(source, target):
    fast, reference = (
        rdmgraph.convert(source, target, supplement=DEFAULTS, draft=True, engine=engine)
        for engine in ("fast", "reference")
    )
    assert fast.document and fast.document == reference.document
    assert fast.findings == reference.findings
