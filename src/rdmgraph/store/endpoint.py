"""A triple store on the network: the SPARQL Protocol for queries, the Graph Store Protocol for loads."""

import re
import time
from typing import Any

import httpx
import pyoxigraph

from rdmgraph.core.errors import RdmgraphError
from rdmgraph.core.findings import Finding
from rdmgraph.graph.terms import Term, Triple, ntriples, text
from rdmgraph.store.answer import Answer, answer_of, graph_answer
from rdmgraph.store.credentials import PASSWORD, USER, Credentials
from rdmgraph.store.loading import GraphRefused
from rdmgraph.store.sparql import Query
from rdmgraph.version import __version__

_FIRST_WAIT, _LONGEST_WAIT = 0.5, 30.0
# These are about what was sent, so the next record may fare better.
_CONTENT_REFUSED = (400, 413, 422)
_SOLUTIONS, _TURTLE = "application/sparql-results+json", "text/turtle"


class Endpoint:
    def __init__(self, address: str, timeout: float, retries: int) -> None:
        self._url = _checked(address)
        # The query string may hold a key.
        self.label = str(self._url.copy_with(query=None, fragment=None))
        self._credentials, self._timeout, self._retries = Credentials.from_environment(), timeout, retries
        headers = {"User-Agent": f"rdmgraph/{__version__}", **self._credentials.headers}
        self._client = httpx.Client(timeout=timeout, headers=headers)

    def close(self) -> None:
        self._client.close()

    def replace(self, name: Term, triples: list[Triple]) -> None:
        # N-Triples is Turtle, which every server takes.
        url, headers = self._url.copy_add_param("graph", text(name)), {"Content-Type": _TURTLE}
        response = self._send("PUT", url, content=ntriples(triples).encode(), headers=headers)
        if response.status_code in _CONTENT_REFUSED:
            raise GraphRefused(self._failure(response))
        if not response.is_success:
            advice = " Is this the address of its Graph Store?" if response.status_code in (404, 405, 415, 501) else ""
            raise RdmgraphError(self._failure(response) + advice)
        # A sign-in page or a query form comes with 200 too, and nothing is stored.
        if response.status_code == 200 and re.search(r"(?i)<(form|sparql)\b", response.text):
            raise RdmgraphError(f"{self.label}: The server answered with a page. Give the address of its Graph Store.")

    def query(self, query: Query) -> Answer:
        is_graph = query.form in ("CONSTRUCT", "DESCRIBE")
        headers = {"Accept": _TURTLE if is_graph else _SOLUTIONS}
        response = self._send("POST", self._url, data={"query": query.with_prefixes()}, headers=headers)
        if not response.is_success:
            raise RdmgraphError(self._failure(response))
        try:
            if is_graph:
                quads = pyoxigraph.parse(response.content, pyoxigraph.RdfFormat.TURTLE, base_iri=self.label)
                answer = graph_answer([(str(s), str(p), str(o)) for s, p, o, _ in quads])
            else:
                answer = answer_of(pyoxigraph.parse_query_results(response.content, pyoxigraph.QueryResultsFormat.JSON))
        except SyntaxError:
            cause = "The answer is not a SPARQL result. Is this the address of the query service?"
            raise RdmgraphError(f"{self.label}: {cause}") from None
        # Virtuoso answers ASK with a table, which has a row if the answer is yes.
        if answer.variables == ["__ASK_RETVAL"]:
            answer = Answer(boolean=any(row["__ASK_RETVAL"] for row in answer.rows))
        # Virtuoso answers 200 even when it stopped early.
        if "X-SPARQL-MaxRows" in response.headers or response.headers.get("X-SQL-State") == "S1TAT":
            message = "The server reached its limit of rows or time, so the answer may be incomplete."
            answer.findings.append(Finding("warning", "partial-answer", self.label, "", None, message))
        return answer

    def _send(self, method: str, url: httpx.URL, **request: Any) -> httpx.Response:
        attempt = 0
        while True:
            wait = _FIRST_WAIT * 2 ** min(attempt, 10)
            try:
                response = self._authenticated(method, url, request)
            except httpx.TimeoutException:
                cause = f"The server did not answer within {self._timeout:g} s. Check the address, or raise --timeout."
                raise RdmgraphError(f"{self.label}: {cause}") from None
            except httpx.HTTPError as error:
                if attempt >= self._retries:
                    reason = self._excerpt(re.sub(r"^\[Errno -?\d+\] ", "", str(error)))
                    raise RdmgraphError(f"{self.label}: The server cannot be reached: {reason}.") from None
            else:
                is_passing = response.status_code == 429 or (response.is_server_error and response.status_code != 501)
                if not is_passing or attempt >= self._retries:
                    return response
                if re.fullmatch("[0-9]+", asked := response.headers.get("Retry-After", "")):
                    wait = float(asked)
            time.sleep(min(wait, _LONGEST_WAIT))
            attempt += 1

    def _authenticated(self, method: str, url: httpx.URL, request: dict[str, Any]) -> httpx.Response:
        response = self._client.request(method, url, **request)
        is_first_challenge = response.status_code == 401 and self._client.auth is None
        if is_first_challenge and (auth := self._credentials.answering(response.headers.get("WWW-Authenticate", ""))):
            self._client.auth = auth
            return self._client.request(method, url, **request)
        return response

    def _failure(self, response: httpx.Response) -> str:
        status = f"{response.status_code} {httpx.codes.get_reason_phrase(response.status_code)}".strip()
        if response.status_code in (401, 403):
            return f"{self.label}: {self._credentials.refusal} ({status})."
        if response.is_redirect:
            target = self._excerpt(response.headers.get("Location", "").partition("?")[0])
            return f"{self.label}: The server redirects to {target} ({status}). Give that address, if you trust it."
        is_page = "html" in response.headers.get("Content-Type", "")
        said = self._excerpt(re.sub("<[^<>]*>", " ", response.text) if is_page else response.text)
        return f"{self.label}: The server answered {status}{': ' if said else ''}{said}."

    def _excerpt(self, message: str) -> str:
        for value in (self._url.query.decode(), *self._url.params.values()):
            message = message.replace(value, "***") if len(value) > 3 else message
        return " ".join(self._credentials.hidden_in(message).split())[:300].removesuffix(".")


def _checked(address: str) -> httpx.URL:
    """No message repeats the address, which may hold a password."""
    try:
        url = httpx.URL(address)
    except (httpx.InvalidURL, UnicodeError):
        url = httpx.URL()
    if url.scheme not in ("http", "https") or not url.host or (url.port or 0) > 65535:
        raise RdmgraphError("The endpoint must be an http:// or https:// address.")
    if url.userinfo:
        raise RdmgraphError(f"The endpoint's address must not hold credentials. Set {USER} and {PASSWORD}.")
    return url
