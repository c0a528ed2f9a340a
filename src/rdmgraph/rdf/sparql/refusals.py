"""Refuses a query that is not valid, or that would reach outside the record, and says on which line."""

import re

import pyoxigraph

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.rdf.sparql.tokens import Token, tokenize

_ESCAPED_LETTER = re.compile(r"\\\\|\\(?:u|U0000)00([46][1-9A-Fa-f]|[57][0-9Aa])")


def without_service(query: str) -> str:
    """A text that is valid if the query is, unless that has a SERVICE clause.

    An engine needs no space around a keyword, so it may see a SERVICE where our tokens show none. Misspelling the
    word everywhere leaves names and strings valid, and makes the keyword a syntax error.
    """
    plain = _ESCAPED_LETTER.sub(lambda match: chr(int(match[1], 16)) if match[1] else match[0], query)
    return re.sub("(?i)(servic)(e)", lambda match: match[1] + ("q" if match[2] == "e" else "Q"), plain)


def check_construct(name: str, query: str) -> None:
    def refusal(cause: str, token: Token | None) -> InputError:
        return InputError(name, cause, query.count("\n", 0, token.start) + 1 if token else 1)

    tokens, depth, grouping = tokenize(query), 0, None
    for token in tokens:
        depth += (token.keyword in ("(", "{", "[")) - (token.keyword in (")", "}", "]"))
        if depth > limits.NESTING_DEPTH:
            raise refusal(f"Brackets may be nested at most {limits.NESTING_DEPTH} deep.", token)
        if depth == 0 and token.keyword in ("GROUP", "HAVING"):
            grouping = token
        if token.keyword in ("SERVICE", "FROM"):
            why = "it reads only the record, and opens no network connection"
            raise refusal(f"A mapping may not use {token.keyword}: {why}.", token)
    try:
        answer = pyoxigraph.Store().query(without_service(query))
    except SyntaxError as error:
        if grouping:
            raise refusal("A mapping can group solutions only in a subquery: { SELECT … }.", grouping) from None
        place = re.search(r"at (\d+):(\d+)", str(error))
        line, column = map(int, place.groups()) if place else (1, None)
        cause = "This is not valid SPARQL 1.1: look at or just before this place."
        raise InputError(name, cause, line, column) from None
    except RuntimeError as error:
        cause = f"This mapping cannot be run: {str(error).removesuffix('.')}."
        raise refusal(cause, _unknown_function(tokens, str(error))) from None
    form = next((token for token in tokens if token.keyword in ("SELECT", "ASK", "DESCRIBE", "CONSTRUCT")), None)
    if not isinstance(answer, pyoxigraph.QueryTriples) or (form and form.keyword == "DESCRIBE"):
        raise refusal("A mapping is a CONSTRUCT query, and this is another kind.", form)


def _unknown_function(tokens: list[Token], message: str) -> Token | None:
    calls = (name for name, after in zip(tokens, tokens[1:], strict=False) if after.text == "(")
    names = (each for each in calls if each.kind in ("iri", "name"))
    return next((each for each in names if re.split("[#/:]", each.text.rstrip(">"))[-1] + ">" in message), None)
