"""Runs the pipeline with all that SPARQL leaves open turned round: the branches of every UNION, and the solutions."""

from contextlib import contextmanager
from functools import cache
from unittest import mock

import rdmgraph
from rdmgraph.rdf.engines.fast import OxigraphWorkspace
from rdmgraph.rdf.sparql import mapping
from rdmgraph.rdf.sparql.tokens import closing, tokenize
from rdmgraph.resources import MAPPINGS
from support import DEFAULTS, EXAMPLES

SETTINGS = {"leader": "Josiah Carberry", "shortcode": "0F0F", "discipline": "Testing"}


def reversed_unions(query):
    """At every depth."""
    tokens, pieces, done, index = tokenize(query), [], 0, 0
    while index < len(tokens):
        groups = []
        while tokens[index].keyword == "{":
            end = closing(tokens, index)
            groups.append((tokens[index], tokens[end]))
            continues = end + 1 < len(tokens) and tokens[end + 1].keyword == "UNION"
            index = end + 2 if continues else end
        if groups:
            inner = ["{" + reversed_unions(query[first.end : last.start]) + "}" for first, last in groups]
            pieces += [query[done : groups[0][0].start], " UNION ".join(reversed(inner))]
            done = groups[-1][1].end
        index += 1
    return "".join(pieces) + query[done:]


@cache
def _reversed_mappings(folder):
    paths = sorted(folder.glob("*.rq")) if folder.is_relative_to(MAPPINGS) else []
    return [mapping.Mapping(path.name, reversed_unions(path.read_text("utf-8")), is_bundled=True) for path in paths]


@contextmanager
def turned_round():
    select = OxigraphWorkspace.select
    with (
        mock.patch.object(mapping, "_bundled", _reversed_mappings),
        mock.patch.object(OxigraphWorkspace, "select", lambda self, query: select(self, query)[::-1]),
    ):
        yield


def assert_order_is_no_matter(source, target):
    choices = {"supplement": DEFAULTS, "settings": SETTINGS}
    choices["template"] = EXAMPLES / "opencdmp-plan.json" if target == "opencdmp" else None
    usual = rdmgraph.convert(source, target, draft=True, **choices)
    with turned_round():
        turned = rdmgraph.convert(source, target, draft=True, **choices)
    assert None not in [result.document for result in usual]
    assert turned.document == usual.document
    assert turned.findings == usual.findings
