"""What a query gives."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import pyoxigraph

from rdmgraph.provenance.findings import Finding
from rdmgraph.provenance.places import Plain
from rdmgraph.rdf.terms import Term, Triple, literal, plain

if TYPE_CHECKING:
    import rdflib


@dataclass
class Answer:
    """`boolean` is set for ASK. CONSTRUCT and DESCRIBE give a `graph`, and its statements as rows.

    `findings` name the inputs that could not be read, or say that a server cut the answer short.
    """

    variables: list[str] = field(default_factory=list)
    terms: list[tuple[Term | None, ...]] = field(default_factory=list, repr=False)
    boolean: bool | None = None
    triples: list[Triple] | None = field(default=None, repr=False)
    findings: list[Finding] = field(default_factory=list)

    @property
    def rows(self) -> list[dict[str, Plain | None]]:
        """Each solution as texts, numbers and booleans. An unbound variable is None."""
        return [
            {name: None if value is None else plain(value) for name, value in zip(self.variables, row, strict=True)}
            for row in self.terms
        ]

    @property
    def graph(self) -> "rdflib.Graph":
        from rdmgraph.rdf.rdflib_terms import rdflib_graph

        return rdflib_graph(self.triples or ())


def graph_answer(triples: list[Triple]) -> Answer:
    triples = sorted(set(triples))
    return Answer(["subject", "predicate", "object"], list(triples), triples=triples)


def answer_of(results: pyoxigraph.QuerySolutions | pyoxigraph.QueryBoolean | pyoxigraph.QueryTriples) -> Answer:
    if isinstance(results, pyoxigraph.QueryBoolean):
        return Answer(boolean=bool(results))
    if isinstance(results, pyoxigraph.QueryTriples):
        return graph_answer([(str(each.subject), str(each.predicate), _term(each.object)) for each in results])
    variables = [variable.value for variable in results.variables]
    return Answer(variables, [tuple(None if value is None else _term(value) for value in row) for row in results])


def _term(value: object) -> Term:
    """A statement about a statement (RDF 1.2) is shown as text."""
    return literal(f"<<( {value} )>>") if isinstance(value, pyoxigraph.Triple) else str(value)
