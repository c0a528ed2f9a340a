"""A server's Graph Store. Nothing is written until the address has shown that it keeps graphs apart."""

import re
import uuid
from contextlib import suppress

import httpx
import pyoxigraph

from rdmgraph.errors import RdmgraphError
from rdmgraph.rdf.internal import ORIGINS_GRAPH
from rdmgraph.rdf.terms import Term, Triple, iri, literal, ntriples, term, text
from rdmgraph.store.endpoint import TURTLE, Endpoint, is_page
from rdmgraph.store.target import GraphRefused

# These are about what was sent, so the next record may fare better.
_CONTENT_REFUSED = (400, 413, 422)
_WRONG_ADDRESS = (400, 404, 405, 406, 415, 501)
_USUAL = (
    "/store for Oxigraph, /sparql-graph-crud-auth for Virtuoso, /DATASET/data for Fuseki,"
    " and /repositories/ID/rdf-graphs/service for RDF4J and GraphDB"
)
_REPOSITORY = re.compile(r"(.*/repositories/[^/]+)(/statements)?/?")
_OTHER_SYNTAXES = {"application/rdf+xml": pyoxigraph.RdfFormat.RDF_XML}
# An empty graph is at most a list of prefixes, and a wrong address may send a whole repository.
_PROBE_BYTES = 2**20
# The ontology, and the first record: the ontology may be there from an earlier load.
_READ_BACK = 2
# Many lines to a literal keep the list under a server's limit of rows.
_LINES_IN_A_LITERAL = 500


class GraphStore:
    """Making one checks the address."""

    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint, self.label = endpoint, endpoint.label
        self._written = 0
        if {"graph", "default", "context"} & set(endpoint.url.params):
            raise endpoint.error("The address names a graph, which each record would replace. Leave that out.")
        # While a repository is empty, no answer shows that this address ignores the graph.
        repository = _REPOSITORY.fullmatch(endpoint.url.path)
        if repository and repository[2]:
            raise self._wrong_address("This address ignores graph=, so a load would clear the whole repository.")
        if self._ignores_graph():
            raise self._wrong_address("This address ignores graph=, so a load could erase data. Nothing was written.")

    def _ignores_graph(self) -> bool:
        """A graph with a new name must be absent or empty."""
        name = uuid.uuid4().urn
        response = self._get(iri(name), _PROBE_BYTES)
        # Oxigraph takes any path below its Graph Store for a graph's name, and says which it looked for.
        if response.status_code == 404 and (sought := re.match(r"The graph <([^>]*)>", response.text)):
            return sought[1] != name
        return (response.is_success and len(response.content) > _PROBE_BYTES) or bool(self._triples(response))

    def replace(self, name: Term, triples: list[Triple]) -> None:
        # N-Triples is Turtle, which every server takes.
        body, headers = ntriples(triples).encode(), {"Content-Type": TURTLE}
        response = self._endpoint.send("PUT", self._url(name), content=body, headers=headers)
        if response.status_code in _CONTENT_REFUSED:
            raise GraphRefused(self._endpoint.failure(response))
        self._check(response)
        if self._written < _READ_BACK and name != ORIGINS_GRAPH:
            # A server may cap the graph that it sends, or respell its literals, so a part is enough.
            if set(self.triples(name)).isdisjoint(triples):
                raise self._wrong_address(f"The server took the graph {text(name)}, and does not give it back.")
            if not self._written and self._ignores_graph():
                # Whatever this address stands for was empty, which is why it passed the first time.
                with suppress(RdmgraphError):
                    self.remove(name)
                raise self._wrong_address("This address ignores graph=, so each record would replace the last.")
            self._written += 1

    def triples(self, name: Term) -> list[Triple]:
        return self._triples(self._get(name))

    def remove(self, name: Term) -> None:
        response = self._endpoint.send("DELETE", self._url(name))
        # A second try finds that the first one worked.
        if response.status_code != 404:
            self._check(response)
        if self.triples(name):
            raise self._endpoint.error(f"The server agreed to remove {text(name)}, and still has it.")

    def records(self) -> list[Term]:
        """The protocol has no way to list graphs."""
        return []

    def read_origins(self) -> list[str]:
        return [line for _, _, lines in self.triples(ORIGINS_GRAPH) for line in text(lines).splitlines()]

    def write_origins(self, lines: list[str]) -> None:
        parts = (lines[start : start + _LINES_IN_A_LITERAL] for start in range(0, len(lines), _LINES_IN_A_LITERAL))
        if lines:
            self.replace(ORIGINS_GRAPH, [(ORIGINS_GRAPH, term("rdf:value"), literal("\n".join(x))) for x in parts])
        else:
            self.remove(ORIGINS_GRAPH)

    def _url(self, name: Term) -> httpx.URL:
        return self._endpoint.url.copy_add_param("graph", text(name))

    def _get(self, name: Term, limit: int | None = None) -> httpx.Response:
        headers = {"Accept": f"{TURTLE}, application/n-triples;q=0.9", "Cache-Control": "no-cache"}
        return self._endpoint.send("GET", self._url(name), limit, headers=headers)

    def _triples(self, response: httpx.Response) -> list[Triple]:
        if response.status_code == 404:
            return []
        self._check(response)
        media_type = response.headers.get("Content-Type", "").partition(";")[0].strip()
        syntax = _OTHER_SYNTAXES.get(media_type, pyoxigraph.RdfFormat.TURTLE)
        try:
            quads = pyoxigraph.parse(response.content, syntax, base_iri=self.label, lenient=True)
            return [(str(s), str(p), str(o)) for s, p, o, _ in quads]
        except SyntaxError:
            raise self._wrong_address("The server answered with something that is no whole graph.") from None

    def _check(self, response: httpx.Response) -> None:
        if not response.is_success:
            advice = f" {self._advice()}" if response.status_code in _WRONG_ADDRESS else ""
            raise RdmgraphError(self._endpoint.failure(response) + advice)
        # A sign-in page or a query form comes with 200 too, and nothing is stored.
        if is_page(response):
            raise self._wrong_address("The server answered with a web page.")

    def _wrong_address(self, cause: str) -> RdmgraphError:
        return self._endpoint.error(f"{cause} {self._advice()}")

    def _advice(self) -> str:
        if repository := _REPOSITORY.fullmatch(self.label):
            return f"Give the address of its Graph Store, which is usually {repository[1]}/rdf-graphs/service."
        return f"Give the address of its Graph Store, which is usually {_USUAL}."
