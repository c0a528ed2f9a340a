"""What became of one record."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from rdmgraph.io.source import Payload
from rdmgraph.outline import Outline
from rdmgraph.provenance.findings import Finding
from rdmgraph.provenance.trails import Trail
from rdmgraph.rdf.terms import Triple
from rdmgraph.supplement.use import Use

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
    sheets: dict[str, dict[tuple[int, int], str]] = field(default_factory=dict)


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
    trails: list[Trail] = field(default_factory=list, repr=False)
    outline: Outline = field(default=Outline(), repr=False)
    use: Use = field(default=Use(), repr=False)

    def add(self, finding: Finding) -> None:
        """Add a violation or warning ahead of the others of its kind."""
        violations = sum(each.kind == "violation" for each in self.findings)
        self.findings.insert(0 if finding.kind == "violation" else violations, finding)

    @property
    def graph(self) -> "rdflib.Graph":
        """The graph of the document: the target's, or the shared one for an RDF syntax."""
        from rdmgraph.rdf.rdflib_terms import rdflib_graph

        return rdflib_graph(self.triples)


class Results(list[Result]):
    """One result for each record and target. If there is just one, `document`, `graph` and `findings` are its own."""

    # Those about no one record, such as unused entries of the supplement, or what a load has left behind.
    run_findings: tuple[Finding, ...] = ()

    @property
    def document(self) -> Any:
        """The document; a list of them if there are several records."""
        return self[0].document if len(self) == 1 else [result.document for result in self]

    @property
    def findings(self) -> list[Finding]:
        return [finding for result in self for finding in result.findings] + list(self.run_findings)

    @property
    def graph(self) -> "rdflib.Graph":
        from rdmgraph.rdf.rdflib_terms import rdflib_graph

        return rdflib_graph(triple for result in self for triple in result.triples)

    @property
    def conforms(self) -> bool:
        is_done = all(result.status in ("written", "valid", "removed") for result in self)
        return is_done and all(finding.kind != "violation" for finding in self.run_findings)
