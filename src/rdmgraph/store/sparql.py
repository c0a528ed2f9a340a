"""Finds a query's text, sets its parameters, and refuses what must not run."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import pyoxigraph

from rdmgraph import clock, limits
from rdmgraph.errors import InputError, RdmgraphError, unknown
from rdmgraph.io.text_files import display, read_file
from rdmgraph.rdf.sparql.refusals import without_service
from rdmgraph.rdf.sparql.tokens import closing, tokenize
from rdmgraph.rdf.terms import PREFIXES, literal
from rdmgraph.store.parameters import read_parameter

_FORMS = ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")
_UPDATES = ("INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH", "MODIFY")


@dataclass(frozen=True)
class Query:
    name: str
    text: str

    @property
    def form(self) -> str:
        return next((each.keyword for each in tokenize(self.text) if each.keyword in _FORMS), "")

    @property
    def names_its_graphs(self) -> bool:
        return any(each.keyword == "FROM" for each in tokenize(self.text))

    def undeclared_prefixes(self) -> dict[str, int]:
        """Each with the offset of its first use."""
        tokens = tokenize(self.text)
        declared = {name.text for word, name in pairwise(tokens) if word.keyword == "PREFIX"} | {"_:"}
        found: dict[str, int] = {}
        for token in tokens:
            prefix = token.text.partition(":")[0]
            if token.kind == "name" and prefix + ":" not in declared:
                found.setdefault(prefix, token.start)
        return found

    def with_prefixes(self) -> str:
        """The text for a server. What it lacks is declared on its first line, so that line numbers hold."""
        wanted = [prefix for prefix in self.undeclared_prefixes() if prefix in PREFIXES]
        return "".join(f"PREFIX {prefix}: <{PREFIXES[prefix]}> " for prefix in wanted) + self.text

    def error(self, cause: str, offset: int) -> InputError:
        line, column = self.text.count("\n", 0, offset) + 1, offset - self.text.rfind("\n", 0, offset)
        return InputError(self.name, cause, line, column)


def bundled_queries() -> dict[str, Path]:
    return {path.stem: path for path in sorted(Path(__file__).with_name("queries").glob("*.rq"))}


def read_query(given: str | os.PathLike[str], parameters: Mapping[str, str]) -> Query:
    """`given` is a bundled query's name, a file or the text itself."""
    query = _found(given)
    _refuse_updates(query)
    if given in bundled_queries() and "today" in _bindings(query):
        parameters = {"today": clock.now()[:10], **parameters}
    for name, value in parameters.items():
        query = _with_parameter(query, name, value)
    return query


def _found(given: str | os.PathLike[str]) -> Query:
    text = display(given)
    if given in bundled_queries():
        return Query(text, bundled_queries()[text].read_text("utf-8"))
    # Path.is_file raises on a text that is too long for a file's name.
    if not isinstance(given, str) or os.path.isfile(given) or text.endswith((".rq", ".sparql")):  # noqa: PTH113
        return Query(*read_file(given))
    if not re.search(r"[\s{<]", text):
        raise RdmgraphError(unknown(text, bundled_queries(), "a bundled query, a file or SPARQL"))
    return Query("query", text)


def _refuse_updates(query: Query) -> None:
    for token in tokenize(query.text):
        if token.keyword in _UPDATES:
            cause = f"{token.keyword} is an update, and a query changes nothing. Use `rdmgraph load` to change a store."
            raise query.error(cause, token.start)


def _bindings(query: Query) -> dict[str, list[tuple[int, int]]]:
    """Where the expression of each `BIND(… AS ?name)` stands."""
    tokens = tokenize(query.text)
    found: dict[str, list[tuple[int, int]]] = {}
    for index, token in enumerate(tokens[:-1]):
        if token.keyword == "BIND" and tokens[index + 1].text == "(":
            try:
                end = closing(tokens, index + 1)
            except ValueError:
                raise query.error("This bracket is not closed.", tokens[index + 1].start) from None
            if tokens[end - 2].keyword == "AS":
                found.setdefault(tokens[end - 1].text[1:], []).append((tokens[index + 2].start, tokens[end - 3].end))
    return found


def _with_parameter(query: Query, name: str, value: str) -> Query:
    spans = _bindings(query).get(name)
    if not spans:
        cause = f"There is no parameter “{name}”: the query has no BIND(… AS ?{name}). See `rdmgraph query --list`."
        raise InputError(query.name, cause)
    text, value = query.text, read_parameter(name, value, query.name, query.text)
    for start, end in reversed(spans):
        text = text[:start] + literal(value) + text[end:]
    return replace(query, text=text)


def check_local(query: Query) -> None:
    """Raise for a syntax error or a SERVICE clause, before any record is read."""
    depth = 0
    for token in tokenize(query.text):
        depth += (token.keyword in ("(", "{", "[")) - (token.keyword in (")", "}", "]"))
        if depth > limits.NESTING_DEPTH:
            raise query.error(f"Brackets may be nested at most {limits.NESTING_DEPTH} deep.", token.start)
        if token.keyword == "SERVICE":
            raise query.error("SERVICE is refused: a local query never uses the network.", token.start)
    try:
        pyoxigraph.Store().query(without_service(query.text), prefixes=PREFIXES)
    except SyntaxError as error:
        raise _syntax_error(query, str(error)) from None
    except RuntimeError as error:
        raise InputError(query.name, f"This query cannot be run: {error}.") from None


def _syntax_error(query: Query, message: str) -> InputError:
    for prefix, offset in query.undeclared_prefixes().items():
        if prefix not in PREFIXES:
            return query.error(f"The prefix “{prefix}:” is not declared.", offset)
    place = re.match(r"error at (\d+):(\d+): (.*)", message, re.DOTALL)
    if place is None:
        return InputError(query.name, f"This is not valid SPARQL: {message}.")
    line, column = int(place[1]), int(place[2])
    before = query.text.split("\n")[line - 1][: column - 1].strip()[-40:]
    # The parser lists what it tried last, which misleads. Only the sentences among that say something.
    sentence = re.search(r"[A-Z]\w* [a-zA-Z]+ [a-z]+ [a-zA-Z]+[\w ]*", place[3])
    expected = f": {sentence[0]}" if sentence else ""
    return InputError(
        query.name, f"This is not valid SPARQL{f' near “{before}”' if before else ''}{expected}.", line, column
    )
