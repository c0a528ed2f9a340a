"""What loading and removing need of a store, embedded or on a server."""

from typing import Protocol

from rdmgraph.errors import RdmgraphError
from rdmgraph.rdf.terms import Term, Triple


class GraphRefused(RdmgraphError):
    """The store will not take this graph, but may take others."""


class Target(Protocol):
    label: str

    def replace(self, name: Term, triples: list[Triple]) -> None: ...

    def remove(self, name: Term) -> None: ...

    def triples(self, name: Term) -> list[Triple]:
        """Empty if there is no such graph."""

    def records(self) -> list[Term]:
        """The names of the records' graphs, as far as the store can list them."""

    def read_origins(self) -> list[str]: ...

    def write_origins(self, lines: list[str]) -> None: ...
