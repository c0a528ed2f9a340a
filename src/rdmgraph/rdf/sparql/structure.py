"""Reads the structure of a CONSTRUCT query: its template, its patterns and how its variables depend on each other.

Engines evaluate the query; this only finds out what tracing needs. rdflib's parser would do, but takes longer
than a whole conversion.
"""

import json
from collections import defaultdict
from dataclasses import dataclass, field

from rdmgraph.rdf.sparql.tokens import Token, closing, tokenize
from rdmgraph.rdf.terms import TYPE, Term, Triple, literal, text

DEFAULT_GRAPH = ""
UNTRACEABLE = "?"


@dataclass(frozen=True)
class Pattern:
    """`triple` holds terms and variables. A `tested` pattern stands in EXISTS or MINUS, and gives no values."""

    triple: Triple
    graph: Term
    required: bool
    tested: bool


@dataclass
class Branch:
    """One alternative of the query's outermost UNION, with all that stands around it."""

    prologue: str
    where: str
    template: list[Triple]
    patterns: list[Pattern] = field(default_factory=list)
    inputs: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    bound: set[str] = field(default_factory=set)


def branches(query: str) -> list[Branch]:
    """Raises ValueError if the text is not `CONSTRUCT { … } WHERE { … }`."""
    tokens = tokenize(query)
    start = next((i for i, token in enumerate(tokens) if token.keyword == "CONSTRUCT"), len(tokens))
    if start + 1 >= len(tokens) or tokens[start + 1].keyword != "{":
        raise ValueError("a mapping has the form CONSTRUCT { … } WHERE { … }")
    prefixes = {
        tokens[i + 1].text[:-1]: tokens[i + 2].text[1:-1] for i in range(start) if tokens[i].keyword == "PREFIX"
    }
    prologue = query[: tokens[start].start]
    template_end = closing(tokens, start + 1)
    template = Branch("", "", [])
    _Parser(tokens[start + 1 : template_end + 1], prefixes, template).group(DEFAULT_GRAPH, True, False)
    triples = [pattern.triple for pattern in template.patterns]

    where = template_end + 1 + (tokens[template_end + 1].keyword == "WHERE")
    end = closing(tokens, where)
    alternatives = _alternatives(tokens, where, end) if end == len(tokens) - 1 else []
    found = []
    for first, last in alternatives or [(where, where - 1)]:
        before, after = (alternatives[0][0], alternatives[-1][1] + 1) if alternatives else (where, where)
        spans = [(where, before - 1), (first, last), (after, len(tokens) - 1)]
        spans = [(a, b) for a, b in spans if a <= b]
        branch = Branch(prologue, "\n".join(query[tokens[a].start : tokens[b].end] for a, b in spans), triples)
        _Parser([token for a, b in spans for token in tokens[a : b + 1]], prefixes, branch).group("", True, False)
        found.append(branch)
    return found


def _alternatives(tokens: list[Token], where: int, end: int) -> list[tuple[int, int]]:
    """The token ranges of the groups in the first UNION directly inside WHERE."""
    index = where + 1
    found: list[tuple[int, int]] = []
    while index < end and tokens[where + 1].keyword != "SELECT":
        if tokens[index].keyword in ("{", "("):
            last = closing(tokens, index)
            continues = tokens[last + 1].keyword == "UNION"
            if found or continues:
                found.append((index, last))
                if not continues:
                    break
            index = last
        index += 1
    return found


class _Parser:
    def __init__(self, tokens: list[Token], prefixes: dict[str, str], branch: Branch) -> None:
        self.tokens, self.prefixes, self.branch = tokens, prefixes, branch
        self.index = 0
        self.blank_nodes = 0

    def peek(self) -> str:
        return self.tokens[self.index].keyword

    def take(self) -> Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def group(self, graph: Term, required: bool, tested: bool) -> None:
        end = closing(self.tokens, self.index)
        self.index += 1
        while self.index < end:
            keyword = self.peek()
            if keyword == "{":
                alone = self.tokens[closing(self.tokens, self.index) + 1].keyword != "UNION"
                self.group(graph, required and alone, tested)
            elif keyword in (".", "OPTIONAL", "UNION", "MINUS"):
                self.index += 1
                if keyword != ".":
                    self.group(graph, False, tested or keyword == "MINUS")
            elif keyword == "GRAPH":
                self.index += 1
                self.group(self.term(), required, tested)
            elif keyword in ("FILTER", "BIND"):
                self.expression(graph, keyword == "BIND")
            elif keyword == "VALUES":
                self.values()
            elif keyword == "SELECT":
                self.subquery(graph, tested)
                break
            else:
                self.properties(self.node(graph, tested), graph, required, tested)
        self.index = end + 1

    def variables_until(self, *marks: str) -> list[str]:
        found = []
        while self.peek() not in marks:
            token = self.take()
            if token.kind == "variable":
                found.append("?" + token.text[1:])
        return found

    def subquery(self, graph: Term, tested: bool) -> None:
        self.branch.bound.update(self.variables_until("{"))
        self.group(graph, False, tested)

    def values(self) -> None:
        variables = self.variables_until("{")
        self.index = closing(self.tokens, self.index) + 1
        self.branch.bound.update(variables)
        for variable in variables:
            self.branch.inputs[variable].extend(variables)

    def expression(self, graph: Term, binds: bool) -> None:
        self.variables_until("(", "{")
        end = closing(self.tokens, self.index)
        variables = []
        while self.index <= end:
            variables += self.variables_until("{", ")")
            if self.peek() == "{":
                self.group(graph, False, True)
            else:
                self.index += 1
        if binds:
            self.branch.bound.add(variables[-1])
            self.branch.inputs[variables[-1]].extend(variables[:-1])

    def properties(self, subject: Term, graph: Term, required: bool, tested: bool) -> None:
        while self.peek() not in (".", "}", "]"):
            predicates = self.verb()
            while True:
                value = self.node(graph, tested)
                for predicate in predicates:
                    triple = (subject, predicate, value)
                    self.branch.patterns.append(Pattern(triple, graph, required and len(predicates) == 1, tested))
                    if not tested:
                        self.branch.bound.update(part for part in triple if part[0] == "?" and part != UNTRACEABLE)
                if self.peek() != ",":
                    break
                self.index += 1
            if self.peek() != ";":
                return
            self.index += 1

    def verb(self) -> list[Term]:
        """The predicates of `a|b`. Any other property path cannot be traced."""
        predicates, simple = [], True
        while True:
            while self.peek() in ("(", "^", "!"):
                simple &= self.take().keyword == "("
            predicates.append(self.term())
            while self.peek() in (")", "*", "+", "?"):
                simple &= self.take().keyword == ")"
            if self.peek() not in ("|", "/"):
                return predicates if simple else [UNTRACEABLE]
            simple &= self.take().keyword == "|"

    def node(self, graph: Term, tested: bool) -> Term:
        if self.peek() == "(":
            raise ValueError("RDF lists are not supported in a mapping")
        if self.peek() != "[":
            return self.term()
        self.index += 1
        self.blank_nodes += 1
        blank = f"_:anonymous{self.blank_nodes}"
        self.properties(blank, graph, False, tested)
        self.index += 1
        return blank

    def term(self) -> Term:
        token = self.take()
        if token.kind == "variable":
            return "?" + token.text[1:]
        if token.kind == "iri" or token.text.startswith("_:"):
            return token.text
        if token.kind == "name":
            prefix, local = token.text.split(":", 1)
            if prefix not in self.prefixes:
                raise ValueError(f"the prefix {prefix}: is not declared")
            return "<" + self.prefixes[prefix] + local.replace("\\", "") + ">"
        if token.kind == "string":
            return self.string(token.text)
        if token.text == "a":
            return TYPE
        if token.kind == "number" or token.text in ("true", "false"):
            return literal(json.loads(token.text.lstrip("+")))
        raise ValueError(f"unexpected {token.text!r}")

    def string(self, quoted: str) -> Term:
        width = 3 if quoted[:3] in ('"""', "'''") else 1
        value = quoted[width:-width].encode("latin-1", "backslashreplace").decode("unicode-escape")
        if self.tokens[self.index].kind == "language":
            return literal(value, self.take().text[1:])
        if self.peek() == "^^":
            self.index += 1
            return literal(value, datatype=text(self.term()))
        return literal(value)
