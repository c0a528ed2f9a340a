"""Parses JSON, mends the slips whose meaning is plain, and finds the line of each value."""

import json
import re
from dataclasses import dataclass
from typing import Any

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.tree import RepeatedKeys, escape_key

STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"'
_SLIPS = re.compile(STRING + r"|,(?=\s*+[\]}])", re.DOTALL)
_TOKENS = re.compile(STRING + r'|[\[\]{},]|[^\s\[\]{},:"]+', re.DOTALL)
# Turtle may start with a bracket too, and TriG with a brace.
_START = re.compile(r"\s*+(?!\[\s*+(?:\]\s*+)?(?:<|a\s)|\{\s*+(?:<|_:|\[))[\[{]")
_CONTROL = re.compile("[\x00-\x1f]")
_CAUSES = {
    "Expecting value": "a value is missing here",
    "Expecting ',' delimiter": "a comma or a closing bracket is missing here",
    "Expecting ':' delimiter": "a colon is missing here",
    "Expecting property name": "a key in double quotes belongs here",
    "Invalid control character": "this text is not closed with a quotation mark before its line ends",
    "Unterminated string": "this text is not closed with a quotation mark",
    "Invalid \\": "a backslash in a text must be written twice",
    "Extra data": "there is more text after the end of the document",
}


@dataclass(frozen=True)
class Slip:
    rule: str
    message: str
    offset: int


def starts_as_json(text: str) -> bool:
    return bool(_START.match(text))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) == len(pairs):
        return data
    repeated = RepeatedKeys(data)
    repeated.earlier = [(key, value) for key, value in pairs if value is not data[key]]
    return repeated


def parse(text: str, name: str, first_line: int = 1) -> tuple[Any, list[Slip]]:
    try:
        try:
            return json.loads(text, object_pairs_hook=_object), []
        except json.JSONDecodeError as first:
            return _parse_mended(text, first)
    except json.JSONDecodeError as error:
        cause = next((words for start, words in _CAUSES.items() if error.msg.startswith(start)), error.msg)
        if not text[error.pos :].strip():
            cause = "the file ends before all its brackets are closed"
        raise InputError(
            name, f"This is not valid JSON: {cause}.", first_line + error.lineno - 1, error.colno
        ) from None
    except RecursionError:
        cause = f"Lists and objects may be nested at most {limits.NESTING_DEPTH} deep."
        raise InputError(name, cause, first_line, rule="too-large") from None
    except ValueError:
        raise InputError(name, "A number has thousands of digits.", first_line, rule="too-large") from None


def _parse_mended(text: str, first: json.JSONDecodeError) -> tuple[Any, list[Slip]]:
    slips = []

    def mend(match: re.Match[str]) -> str:
        if match[0] == ",":
            slips.append(Slip("json/trailing-comma", "A comma stands before a closing bracket.", match.start()))
            return " "
        if _CONTROL.search(match[0]):
            slips.append(Slip("json/raw-line-break", "A text holds a raw line break or tab.", match.start()))
        return match[0]

    mended = _SLIPS.sub(mend, text)
    try:
        return json.loads(mended, object_pairs_hook=_object, strict=False), slips
    except json.JSONDecodeError as later:
        # A text that is never closed looks like a raw line break, and derails all that follows it.
        raise (first if first.msg.startswith("Invalid control") else later) from None


def offsets(text: str, prefix: str = "") -> dict[str, int]:
    """Where each value starts, by JSON Pointer. A member of an object starts at its key."""
    found: dict[str, int] = {}
    containers: list[tuple[str, int | None]] = []
    pointer, expects_key = prefix, False
    for match in _TOKENS.finditer(text):
        token = match[0]
        if token == ",":
            parent, index = containers[-1]
            expects_key = index is None
            if index is not None:
                containers[-1], pointer = (parent, index + 1), f"{parent}/{index + 1}"
        elif token in "]}":
            containers.pop()
            expects_key = False
        elif expects_key:
            key = json.loads(token, strict=False) if "\\" in token else token[1:-1]
            pointer, expects_key = f"{containers[-1][0]}/{escape_key(key)}", False
            found[pointer] = match.start()
        else:
            found.setdefault(pointer, match.start())
            if token == "{":
                containers.append((pointer, None))
                expects_key = True
            elif token == "[":
                containers.append((pointer, 0))
                pointer += "/0"
    return found


def lines(text: str, prefix: str, first_line: int) -> dict[str, int]:
    found = {}
    line, counted = first_line, 0
    for pointer, offset in sorted(offsets(text, prefix).items(), key=lambda entry: entry[1]):
        line += text.count("\n", counted, offset)
        found[pointer], counted = line, offset
    return found
