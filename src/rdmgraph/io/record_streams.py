"""Cuts a stream of text into records without holding all of it: a JSON array, JSON Lines, N-Quads, or one document."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.json_text import STRING
from rdmgraph.io.landing_pages import RECORD_CLASS
from rdmgraph.io.text_files import too_large

_STRUCTURE = re.compile(STRING + r'|[\[\]{},"]', re.DOTALL)
_KEYWORD_OR_IRI = re.compile(r'"(@|_:|[A-Za-z][A-Za-z0-9+.-]*:)')
_COLON = re.compile(r"\s*:")
_SAMPLE = 4096
_SCRIPT_SIZE = 2**20
_QUAD = re.compile(r"<[^>]*> <[^>]*> .+ (<[^>]*>) \.\s*")
_NO_RECORDS = ("<https://w3id.org/rdmgraph/terms#ontology>", "<https://w3id.org/rdmgraph/terms#origins>")
# A smaller dump is read whole, so that its lines may stand in any order.
LARGE_DUMP = 16 * 2**20


@dataclass(frozen=True)
class Piece:
    text: str
    first_line: int = 1
    pointer: str = ""
    number: int | None = None


class _Buffer:
    def __init__(self, chunks: Iterator[str], name: str) -> None:
        self.chunks, self.name = chunks, name
        self.text, self.start, self.line = "", 0, 1

    def grow(self) -> bool:
        """Drop what was taken and at least double the rest, so that a large record is not copied over and over."""
        parts = [self.text[self.start :]]
        if len(parts[0]) > limits.RECORD_BYTES:
            raise too_large(self.name, self.line)
        added = 0
        for chunk in self.chunks:
            parts.append(chunk)
            added += len(chunk)
            if added > min(len(parts[0]), limits.RECORD_BYTES - len(parts[0])):
                break
        self.text, self.start = "".join(parts), 0
        return added > 0

    def take(self, length: int) -> tuple[str, int]:
        text, line = self.text[self.start : self.start + length], self.line
        self.start += length
        self.line += text.count("\n")
        return text, line

    def line_length(self, skip: int = 0) -> int:
        """The length up to and with the next line end, or of all that is left."""
        while (end := self.text.find("\n", self.start + skip)) < 0:
            if not self.grow():
                return len(self.text)
        return end + 1 - self.start

    def rest(self) -> tuple[str, int]:
        while self.grow():
            pass
        return self.take(len(self.text))


def pieces(chunks: Iterator[str], name: str) -> Iterator[Piece]:
    buffer = _Buffer(chunks, name)
    while len(buffer.text.lstrip()) < _SAMPLE and buffer.grow():
        pass
    if re.match(r"\s*\[\s*\{", buffer.text) and not _is_one_graph(buffer):
        yield from _array(buffer)
    elif _is_json_lines(buffer):
        yield from _lines(buffer)
    elif _is_large_dump(buffer):
        yield from _graphs(buffer)
    else:
        yield Piece(*buffer.rest())


def _is_one_graph(buffer: _Buffer) -> bool:
    """Expanded JSON-LD is an array too, but of the nodes of one graph. A record would bring its own context."""
    while (keys := _first_keys(buffer.text)) is None:
        if not buffer.grow():
            return False
    if '"@context"' in keys:
        return _has_parts_of_records(buffer)
    return bool(keys) and bool(_KEYWORD_OR_IRI.match(keys[0]))


def _has_parts_of_records(buffer: _Buffer) -> bool:
    """A web page's script lists a dataset beside its people and its site, and may give each the context again."""
    while len(buffer.text) <= _SCRIPT_SIZE and buffer.grow():
        pass
    try:
        nodes = json.loads(buffer.text) if len(buffer.text) <= _SCRIPT_SIZE else []
    except (ValueError, RecursionError):
        return False
    classes = [str(node.get("@type", "")) if isinstance(node, dict) else "" for node in nodes]
    return all(classes) and not all(map(RECORD_CLASS.search, classes)) and any(map(RECORD_CLASS.search, classes))


def _first_keys(text: str) -> list[str] | None:
    """The keys, in quotes, of an array's first object that has any. None if the text ends within it."""
    depth, keys = 0, []
    for match in _STRUCTURE.finditer(text):
        token = match[0]
        if token == '"':
            break
        depth += (token in "[{") - (token in "]}")
        if depth == 2 and token[0] == '"' and _COLON.match(text, match.end()):
            keys.append(token)
        elif depth == 0 or (depth == 1 and keys):
            return keys
    return None


def _is_json_lines(buffer: _Buffer) -> bool:
    blank = len(buffer.text) - len(buffer.text.lstrip())
    if buffer.text[blank : blank + 1] != "{":
        return False
    length = buffer.line_length(blank)
    while len(buffer.text) < length + _SAMPLE and buffer.grow():
        pass
    first, following = buffer.text[:length], buffer.text[length : length + _SAMPLE].lstrip()
    if not following.startswith("{"):
        return False
    # A damaged first line does not hide that the lines after it are records.
    return any(map(_is_object, (first, buffer.text[length:].lstrip().partition("\n")[0])))


def _is_object(line: str) -> bool:
    try:
        return isinstance(json.loads(line), dict)
    except (ValueError, RecursionError):
        return False


def _lines(buffer: _Buffer) -> Iterator[Piece]:
    number = 0
    while length := buffer.line_length():
        text, line = buffer.take(length)
        if text.strip():
            number += 1
            yield Piece(text.rstrip(), line, number=number)


def _is_large_dump(buffer: _Buffer) -> bool:
    if not _QUAD.fullmatch(buffer.text[:_SAMPLE].partition("\n")[0]):
        return False
    while len(buffer.text) < LARGE_DUMP and buffer.grow():
        pass
    return len(buffer.text) >= LARGE_DUMP


def _graphs(buffer: _Buffer) -> Iterator[Piece]:
    """N-Quads, cut wherever the graph's name changes."""

    def lines() -> Iterator[tuple[str, int]]:
        while length := buffer.line_length():
            yield buffer.take(length)

    def graph_of(line: tuple[str, int]) -> str:
        return line[0].rstrip().removesuffix(".").rstrip().rpartition(" ")[2]

    statements = (line for line in lines() if line[0].strip() and not line[0].startswith("#"))
    groups = (group for name, group in groupby(statements, graph_of) if name not in _NO_RECORDS)
    for number, group in enumerate(groups, start=1):
        text, first_line = next(group)
        parts, size = [text], len(text)
        for text, _ in group:
            parts.append(text)
            if (size := size + len(text)) > limits.RECORD_BYTES:
                raise too_large(buffer.name, first_line)
        yield Piece("".join(parts), first_line, number=number)


def _array(buffer: _Buffer) -> Iterator[Piece]:
    buffer.take(buffer.text.index("[") + 1)
    index = 0
    while (length := _element_length(buffer)) is not None:
        text, line = buffer.take(length)
        closed = buffer.take(1)[0] != ","
        if text.strip():
            index += 1
            yield Piece(text, line, f"/{index - 1}", None if closed and index == 1 else index)
        if closed:
            text, line = buffer.rest()
            if text.strip():
                raise InputError(buffer.name, "This is not valid JSON: there is more text after the list.", line, 1)
            return
    text, line = buffer.rest()
    if text.strip():
        yield Piece(text, line, f"/{index}", index + 1)
    if not text.strip() or _is_object(text):
        raise InputError(buffer.name, "This is not valid JSON: the file ends before its list does.", buffer.line, 1)


def _element_length(buffer: _Buffer) -> int | None:
    depth = scanned = 0
    while True:
        for match in _STRUCTURE.finditer(buffer.text, buffer.start + scanned):
            token = match[0]
            if token == '"':
                break
            if depth == 0 and token in ",]}":
                return match.start() - buffer.start
            depth += (token in "[{") - (token in "]}")
            scanned = match.end() - buffer.start
        if not buffer.grow():
            return None
