"""rdflib's SPARQL grammar, put together so that it also tells where a CONSTRUCT query's parts stand in the text."""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import rdflib
from pyparsing import CaselessKeyword, Empty, Opt, ParseResults, ZeroOrMore
from rdflib.plugins.sparql import parser
from rdflib.plugins.sparql.parserutils import Comp, CompValue, Param, ParamList

from rdmgraph.rdf.sparql.tokens import tokenize

_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)", re.DOTALL)
_ESCAPED = dict(zip("tbnrf", "\t\b\n\r\f", strict=True))

# rdflib's own action raises a TypeError on a number such as -1.5.
parser.DECIMAL_NEGATIVE.set_parse_action(lambda found: rdflib.Literal(f"-{found[0]}", datatype=rdflib.XSD.decimal))


def _here(name: str) -> Param:
    return Param(name, Empty().set_parse_action(lambda _text, offset, _tokens: offset))


_ALTERNATIVE = ParamList(
    "graph", Comp("Span", _here("start") + Param("group", parser.GroupGraphPattern) + _here("end"))
)
_UNION = Comp("GroupOrUnionGraphPattern", _ALTERNATIVE + ZeroOrMore(CaselessKeyword("UNION") + _ALTERNATIVE))
_PART = _UNION | parser.GraphPatternNotTriples | Comp("TriplesBlock", parser.TriplesBlock)
_WHERE = parser.SubSelect | Comp("GroupGraphPatternSub", ZeroOrMore(ParamList("part", _PART) + Opt(".")))
_CONSTRUCT = parser.Prologue + Comp(
    "Construct",
    _here("start")
    + CaselessKeyword("CONSTRUCT")
    + Opt(Param("head", Comp("Template", parser.ConstructTemplate)))
    + Opt(CaselessKeyword("WHERE"))
    + _here("brace")
    + "{"
    + Param("where", _WHERE)
    + "}"
    + parser.SolutionModifier
    + parser.ValuesClause,
)
_CONSTRUCT.ignore(parser.Query.ignoreExprs[0]).parse_with_tabs()


@contextmanager
def room_to_parse() -> Iterator[None]:
    """The grammar goes a dozen calls deeper for each triple of a block, so Python's limit would allow only 80."""
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(max(usual, 20_000))
    try:
        yield
    finally:
        sys.setrecursionlimit(usual)


def parse_construct(query: str) -> tuple[ParseResults, CompValue]:
    """The prologue and the rest. Raises pyparsing's ParseException."""
    prologue, construct = _CONSTRUCT.parse_string(query, parse_all=True)
    return prologue, construct


def respelled(query: str) -> str:
    """The same query, line for line, without the valid spellings that rdflib's parser refuses or misreads."""
    pieces: list[str] = []
    done, in_template = 0, False
    for token in tokenize(query):
        space, spelling = query[done : token.start], token.text
        in_template = token.keyword == "CONSTRUCT" or (in_template and token.keyword != "}")
        if token.kind == "string":
            width = 3 if spelling[:3] in ('"""', "'''") else 1
            spelling = "\n" * spelling.count("\n") + _quoted(_unescaped(spelling[width:-width]))
        elif token.kind == "iri":
            spelling = _unescaped(spelling)
        elif token.kind == "number" and in_template:
            # rdflib would rewrite 1e3 as 1000.0.
            datatype = "double" if "e" in spelling.lower() else "decimal" if "." in spelling else "integer"
            spelling = f' "{spelling}"^^<{rdflib.XSD}{datatype}>'
        elif token.kind == "variable":
            space = space or " "
        if (token.kind == "language" or spelling == "^^" or pieces[-1:] == ["^^"]) and "\n" not in space:
            space = ""
        pieces += [space, spelling]
        done = token.end
    return "".join(pieces)


def _unescaped(written: str) -> str:
    return _ESCAPE.sub(lambda it: chr(int(it[1][1:], 16)) if len(it[1]) > 1 else _ESCAPED.get(it[1], it[1]), written)


def _quoted(value: str) -> str:
    return '"' + re.sub('["\\\\\t\n\r]', lambda match: json.dumps(match[0])[1:-1], value) + '"'


def nodes_in(tree: Any) -> Iterator[CompValue]:
    """Every named node of a parse tree."""
    if isinstance(tree, CompValue):
        yield tree
    for child in children_of(tree):
        yield from nodes_in(child)


def children_of(tree: Any) -> list[Any]:
    if isinstance(tree, CompValue):
        return list(tree.values())
    return list(tree) if isinstance(tree, list | ParseResults) else []
