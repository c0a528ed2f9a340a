"""What became of one record."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from rdmgraph.core.findings import Finding
from rdmgraph.graph.terms import Triple
from rdmgraph.inputs.source import Payload

if TYPE_CHECKING:
    import rdflib

Status = Literal["written", "valid", "invalid", "unreadable", "removed", "not removed"]


@dataclass(frozen=True)
class Origin:
    """One input of a record, with the fate of each value, for the HTML report."""

    name: str
    text: str = ""
    first_line: int = 1
    pointer: str = ""
    fates: dict[str, str] = field(default_factory=dict)


@dataclass
class Result:
    """`document` is JSON data or text. It is None if the record was unreadable, or invalid and no draft was asked for.

    The fields after `output` are for rdmgraph's own use.
    """

    source: str
    from_format: str | None
    to_format: str | None
    status: Status
    findings: list[Finding] = field(default_factory=list)
    document: Any = None
    values_read: int = 0
    values_carried: int = 0
    output: str | None = None

    stem: str = field(default="record", repr=False)
    number: int | None = field(default=None, repr=False)
    syntax: str | None = field(default=None, repr=False)
    has_siblings: bool = field(default=False, repr=False)
    identity_pointer: str = field(default="", repr=False)
    identity_line: int | None = field(default=None, repr=False)
    part: str = field(default="", repr=False)
    base: str = field(default="", repr=False)
    location: str = field(default="", repr=False)
    members: list[str] = field(default_factory=list, repr=False)
    files: dict[str, str | tuple[Payload, str]] = field(default_factory=dict, repr=False)
    triples: list[Triple] = field(default_factory=list, repr=False)
    shared: list[Triple] = field(default_factory=list, repr=False)
    origins: list[Origin] = field(default_factory=list, repr=False)
    agents: list[tuple[str, str]] = field(default_factory=list, repr=False)

    def add(self, finding: Finding) -> None:
        """Add a violation or warning ahead of the others of its kind."""
        violations = sum(each.kind == "violation" for each in self.findings)
        self.findings.insert(0 if finding.kind == "violation" else violations, finding)

    @property
    def graph(self) -> "rdflib.Graph":
        """The graph of the document: the target's, or the shared one for an RDF syntax."""
        from rdmgraph.graph.rdflib_terms import rdflib_graph

        return rdflib_graph(self.triples)
