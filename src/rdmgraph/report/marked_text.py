"""Cuts an input's text into lines and pieces, each value with its fate."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from rdmgraph.io.json_text import STRING, offsets, starts_as_json
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Origin

# A browser grows slow on more than this of one input. The findings are still all listed.
SHOWN_CHARACTERS = 400_000
# A longer input is shown whole with its first record only, or the page would grow with the square of its size.
REPEATED_CHARACTERS = 10_000
_EXCERPT_WIDTH = 300
# Python before 3.11.5 loses its place after a possessive group that fails, so the key's group is atomic.
_VALUE = re.compile(rf'(?>{STRING}\s*+:\s*+|)({STRING}|[^\s\[\]{{}},:"]+)', re.DOTALL)


@dataclass
class Line:
    """`kind` is that of the gravest finding on it. Each piece is a text and its fate, if it is a value."""

    number: int
    kind: str
    pieces: list[tuple[str, str]]


@dataclass
class Marked:
    name: str
    lines: list[Line]
    is_whole: bool

    def anchor(self, finding: Finding) -> str:
        index = bisect_right(self.lines, finding.line or 0, key=lambda line: line.number) - 1
        is_marked = index >= 0 and self.lines[index].number == finding.line and self.lines[index].kind
        return str(finding.line) if is_marked else ""


def marked(origin: Origin, fates: dict[str, str], findings: list[Finding]) -> Marked:
    kinds = {each.line: each.kind for each in reversed(findings) if each.source == origin.name}
    lines = [Line(origin.first_line, kinds.get(origin.first_line, ""), [])]
    room = SHOWN_CHARACTERS
    for piece, fate in _pieces(origin, fates):
        for index, part in enumerate(piece[:room].split("\n")):
            if index:
                number = lines[-1].number + 1
                lines.append(Line(number, kinds.get(number, ""), []))
            if part:
                lines[-1].pieces.append((part.rstrip("\r"), fate))
        room -= len(piece)
        if room < 0:
            break
    return Marked(origin.name, lines, room >= 0)


def excerpt(origin: Origin, fates: dict[str, str], findings: list[Finding]) -> Marked:
    """Only a record's own values with their keys, and the start of any other line that has a finding."""
    text, starts, line_starts = origin.text, _starts(origin.text, origin.pointer), _line_starts(origin.text)
    kinds = {each.line: each.kind for each in reversed(findings) if each.source == origin.name and each.line}
    pieces: dict[int, list[tuple[str, str]]] = {}
    for start, fate in sorted((starts[pointer], fate) for pointer, fate in fates.items() if pointer in starts):
        if match := _VALUE.match(text, start):
            own = pieces.setdefault(origin.first_line + bisect_right(line_starts, start) - 1, [])
            own += [(" " * bool(own) + text[start : match.start(1)], ""), (match[1], fate)]
    for number in kinds.keys() - pieces.keys():
        start = line_starts[min(max(number - origin.first_line, 0), len(line_starts) - 1)]
        pieces[number] = [(text[start : start + _EXCERPT_WIDTH].partition("\n")[0], "")]
    lines = [Line(number, kinds.get(number, ""), []) for number in sorted(pieces)]
    room = SHOWN_CHARACTERS
    for line in lines:
        for piece, fate in pieces[line.number]:
            line.pieces += [(piece[:room], fate)] if room > 0 else []
            room -= len(piece)
    return Marked(origin.name, [line for line in lines if line.pieces], is_whole=False)


@lru_cache(maxsize=1)
def _starts(text: str, pointer: str) -> dict[str, int]:
    return offsets(text, pointer) if starts_as_json(text) else {}


@lru_cache(maxsize=1)
def _line_starts(text: str) -> list[int]:
    return [0, *(match.end() for match in re.finditer("\n", text))]


def _pieces(origin: Origin, fates: dict[str, str]) -> Iterator[tuple[str, str]]:
    """Only JSON is marked value by value. Other inputs have just their lines marked."""
    text, done = origin.text.rstrip(), 0
    starts = _starts(origin.text, origin.pointer) if fates else {}
    for start, fate in sorted((start, fates[pointer]) for pointer, start in starts.items() if pointer in fates):
        if start >= done and (match := _VALUE.match(text, start)):
            yield text[done : match.start(1)], ""
            yield match[1], fate
            done = match.end()
    yield text[done:], ""
