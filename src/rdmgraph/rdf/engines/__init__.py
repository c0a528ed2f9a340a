"""The two engines. Both run the same queries, shapes and frames, and give the same results."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from typing import TYPE_CHECKING, Any, Protocol

from rdmgraph.errors import RdmgraphError
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Term, Triple

if TYPE_CHECKING:
    from rdmgraph.rdf.frames import Context

# The shape, the focus node, the offending value, and the property if no single value is to blame.
Result = tuple[Term, Term, Term | None, Term | None]
Validator = Callable[[str], Iterable[Result]]


class QueryError(Exception):
    """An engine cannot evaluate a valid query."""


class Workspace(Protocol):
    def add(self, triples: list[Triple], graph: Term | None) -> None: ...

    def select(self, query: str) -> Iterable[list[Term | None]]: ...

    def hides_values(self, predicates: frozenset[Term]) -> bool:
        """Whether one of these has a literal that the engine can pass on, but not compute with."""


class Engine(Hashable, Protocol):
    def workspace(self) -> Workspace: ...

    def validator(self, shapes: bytes) -> Validator:
        """A function from N-Triples to the results of these Turtle shapes."""

    def frame_tree(self, graph: Graph, root: Term, context: "Context") -> dict[str, Any]:
        """The root with everything embedded, compacted."""

    def frame_flat(
        self, graph: Graph, frame: dict[str, Any], keys: dict[Term, str], base: str
    ) -> dict[str, dict[str, Any]]:
        """Every node by its id, by a frame that embeds nothing. `keys` are the terms of its context that are in use."""


@cache
def engine_named(name: str) -> Engine:
    if name == "fast":
        from rdmgraph.rdf.engines.fast import FastEngine

        return FastEngine()
    if name == "reference":
        from rdmgraph.rdf.engines.reference import ReferenceEngine

        return ReferenceEngine()
    raise RdmgraphError(f"There is no engine {name!r}. Choose fast or reference.")
