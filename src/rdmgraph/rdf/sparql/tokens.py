"""Splits SPARQL text into tokens, so that strings, IRIs and comments are never taken for syntax."""

import re
from typing import NamedTuple

_TOKEN = re.compile(
    r"""\s+|\#[^\n\r]*
    |(?P<iri><(?:[^<>"{}|^`\\\x00-\x20]|\\[uU][0-9A-Fa-f]+)*>)
    |(?P<string>\"\"\"(?:\\.|"(?!"")|[^"\\])*\"\"\"|'''(?:\\.|'(?!'')|[^'\\])*'''
        |"(?:\\.|[^"\\\n\r])*"|'(?:\\.|[^'\\\n\r])*')
    |(?P<variable>[?$]\w+)
    |(?P<language>@[A-Za-z]+(?:-[A-Za-z0-9]+)*)
    |(?P<name>(?:[^\W\d][\w.-]*)?:(?:(?:[\w:%.-]|\\.)*(?:[\w:%-]|\\.))?)
    |(?P<number>[+-]?(?:\d+\.[eE][+-]?\d+|(?:\d*\.)?\d+(?:[eE][+-]?\d+)?))
    |(?P<word>[^\W\d]\w*)
    |(?P<mark>\^\^|.)""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int

    @property
    def keyword(self) -> str:
        """The upper-case word or the punctuation mark; empty for terms."""
        return self.text.upper() if self.kind in ("word", "mark") else ""


def tokenize(query: str) -> list[Token]:
    return [Token(m.lastgroup, m[0], m.start(), m.end()) for m in _TOKEN.finditer(query) if m.lastgroup]


def closing(tokens: list[Token], opening: int) -> int:
    """The index of the bracket that closes the one at `opening`."""
    depth = 0
    for index in range(opening, len(tokens)):
        if tokens[index].kind == "mark":
            depth += (tokens[index].text in "({[") - (tokens[index].text in ")}]")
            if depth == 0:
                return index
    raise ValueError("a bracket is not closed")
