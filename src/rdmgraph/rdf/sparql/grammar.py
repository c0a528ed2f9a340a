"""rdflib's SPARQL grammar, put together so that it also tells where a CONSTRUCT query's parts stand in the text."""

import json
import re
from collections.abc import Iterator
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


def parse_construct(query: str) -> tuple[ParseResults, CompValue]:
    """The prologue and the rest. Raises pyparsing's ParseException."""
    prologue, construct = _CONSTRUCT.parse_string(query, parse_all=True)
    return prologue, construct


def respelled(query: str) -> str:
    """The same query with the fewest escapes, since rdflib's parser refuses or misreads several."""

    def plain(match: re.Match[str]) -> str:
        return chr(int(match[1][1:], 16)) if len(match[1]) > 1 else _ESCAPED.get(match[1], match[1])

    for token in reversed(tokenize(query)):
        if token.kind in ("string", "iri") and ("\\" in token.text or "\t" in token.text):
            spelling = _ESCAPE.sub(plain, token.text)
            if token.kind == "string":
                width = 3 if token.text[:3] in ('"""', "'''") else 1
                # The line breaks keep the numbers of later lines.
                spelling = "\n" * token.text.count("\n") + _quoted(spelling[width:-width])
            query = query[: token.start] + spelling + query[token.end :]
    return query


def _quoted(value: str) -> str:
    return '"' + re.sub('["\\\\\t\n\r]', lambda match: json.dumps(match[0])[1:-1], value) + '"'


def nodes_in(tree: Any) -> Iterator[CompValue]:
    """Every named node of a parse tree."""
    if isinstance(tree, CompValue):
        yield tree
    for child in children_of(tree):
        yield from nodes_in(child)


def children_of(tree: Any) -> list[Any]:
    return list(tree.values()) if isinstance(tree, CompValue) else list(tree) if is_list(tree) else []


def is_list(tree: Any) -> bool:
    return isinstance(tree, list | ParseResults)
