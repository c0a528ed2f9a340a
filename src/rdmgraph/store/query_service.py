"""Asks a server by the SPARQL Protocol, and tells a whole answer from one that was capped or cut short."""

import json
import re
from typing import Any

import httpx
import pyoxigraph

from rdmgraph.errors import RdmgraphError
from rdmgraph.provenance.findings import Finding
from rdmgraph.rdf.terms import Term, Triple, iri, literal
from rdmgraph.store.answer import Answer, graph_answer
from rdmgraph.store.endpoint import CUT_SHORT, TURTLE, Endpoint, is_page
from rdmgraph.store.sparql import Query

_SOLUTIONS = "application/sparql-results+json"
_NO_RESULT = "The answer is not a SPARQL result. Is this the address of the query service?"
_SOLUTIONS_START = re.compile(rb'\s*\{\s*"(head|results|boolean)"')
# Fuseki has sent status 200 when its time runs out, and ends with a line that Turtle takes for a comment.
_CANCELLED = re.compile(rb"(?im)^\s*#+\s*query cancelled")
_MAX_ROWS = "X-SPARQL-MaxRows"
_LOWEST_CAP = 10


def ask(endpoint: Endpoint, query: Query) -> Answer:
    is_graph = query.form in ("CONSTRUCT", "DESCRIBE")
    response = _post(endpoint, query.with_prefixes(), TURTLE if is_graph else _SOLUTIONS)
    if not response.is_success:
        raise RdmgraphError(endpoint.failure(response))
    if is_page(response) or "html" in response.headers.get("Content-Type", ""):
        raise endpoint.error(_NO_RESULT)
    if _CANCELLED.search(response.content[-1000:]):
        raise endpoint.error(f"{CUT_SHORT}. Ask for less.")
    answer = _graph(endpoint, response) if is_graph else _solutions(endpoint, response)
    # Virtuoso answers ASK with a table, which has a row if the answer is yes.
    if answer.variables == ["__ASK_RETVAL"]:
        answer = Answer(boolean=any(row["__ASK_RETVAL"] for row in answer.rows))
    # Virtuoso answers 200 even when it stopped early.
    is_partial = _MAX_ROWS in response.headers or response.headers.get("X-SQL-State") == "S1TAT"
    if is_partial or (is_graph and _is_capped(endpoint, response, len(answer.terms))):
        message = "The server reached its limit of rows or time, so the answer may be incomplete."
        answer.findings.append(Finding("warning", "partial-answer", endpoint.label, "", None, message))
    return answer


def _post(endpoint: Endpoint, text: str, accept: str) -> httpx.Response:
    return endpoint.send("POST", endpoint.url, data={"query": text}, headers={"Accept": accept})


def _is_capped(endpoint: Endpoint, response: httpx.Response, triples: int) -> bool:
    """Virtuoso ends a graph one triple past its limit of rows, and names that limit only if a table reaches it."""
    server = response.headers.get("Server", "")
    is_round = triples > 1000 and triples % 1000 == 1
    # A proxy may have put its own name in the place of Virtuoso's.
    if triples <= _LOWEST_CAP or not ("Virtuoso" in server or is_round):
        return False
    digits = " ".join(f"VALUES ?d{place} {{ 0 1 2 3 4 5 6 7 8 9 }}" for place in range(len(str(triples))))
    try:
        table = _post(endpoint, f"SELECT ?d0 {{ {digits} }} LIMIT {triples - 1}", _SOLUTIONS)
        return _MAX_ROWS in table.headers or len(_solutions(endpoint, table).terms) < triples - 1
    except RdmgraphError:
        return is_round


def _graph(endpoint: Endpoint, response: httpx.Response) -> Answer:
    triples: list[Triple] = []
    try:
        for s, p, o, _ in pyoxigraph.parse(
            response.content, pyoxigraph.RdfFormat.TURTLE, base_iri=endpoint.label, lenient=True
        ):
            triples.append((str(s), str(p), str(o)))
    except SyntaxError as error:
        if not triples and TURTLE not in response.headers.get("Content-Type", ""):
            raise endpoint.error(_NO_RESULT) from None
        raise endpoint.error(f"{CUT_SHORT}: its Turtle breaks off at line {error.lineno}. Ask for less.") from None
    return graph_answer(triples)


def _solutions(endpoint: Endpoint, response: httpx.Response) -> Answer:
    """Read here, since an RDF parser refuses the whole answer for one blank-node label or IRI that it does not like."""
    blanks: dict[str, Term] = {}

    def term_of(value: dict[str, Any]) -> Term:
        if value["type"] == "bnode":
            return blanks.setdefault(value["value"], f"_:b{len(blanks)}")
        if value["type"] == "triple":
            parts = (term_of(value["value"][key]) for key in ("subject", "predicate", "object"))
            return literal(f"<<( {' '.join(parts)} )>>")
        if value["type"] == "uri":
            return iri(value["value"])
        return literal(value["value"], value.get("xml:lang", ""), value.get("datatype", ""))

    try:
        data = json.loads(response.content.decode("utf-8-sig", "replace"), strict=False)
    except (ValueError, RecursionError):
        has_begun = _SOLUTIONS_START.match(response.content) or _SOLUTIONS in response.headers.get("Content-Type", "")
        raise endpoint.error(f"{CUT_SHORT}. Ask for less." if has_begun else _NO_RESULT) from None
    try:
        if isinstance(data.get("boolean"), bool):
            return Answer(boolean=data["boolean"])
        names = [str(name) for name in data["head"]["vars"]]
        rows = data["results"]["bindings"]
        return Answer(names, [tuple(term_of(row[name]) if name in row else None for name in names) for row in rows])
    except (LookupError, TypeError, AttributeError, ValueError):
        raise endpoint.error(_NO_RESULT) from None
