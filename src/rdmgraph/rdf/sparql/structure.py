"""What tracing needs to know of a CONSTRUCT query: its template, its patterns, and how its variables are computed."""

from dataclasses import dataclass, field
from typing import Any

from rdmgraph.rdf.terms import Term, Triple

DEFAULT_GRAPH = ""
# Stands for a property path, or for any property.
UNTRACEABLE = "?"


@dataclass(frozen=True)
class Pattern:
    """`triple` holds terms and variables. A `tested` pattern stands in EXISTS or MINUS, and gives no values.

    `reads` are the properties whose triples can decide a match.
    """

    triple: Triple
    graph: Term
    required: bool
    tested: bool
    reads: tuple[Term, ...]


@dataclass
class Branch:
    """One alternative of the query's outermost UNION, with all that stands around it.

    `where` is its text from the opening brace on. `inputs` has the variables that each variable is computed from.
    """

    prologue: str
    where: str
    template: list[Triple]
    patterns: list[Pattern] = field(default_factory=list)
    inputs: dict[str, list[str]] = field(default_factory=dict)
    bound: list[str] = field(default_factory=list)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Branch":
        patterns = [
            Pattern(tuple(each["triple"]), each["graph"], each["required"], each["tested"], tuple(each["reads"]))
            for each in data["patterns"]
        ]
        return cls(**{**data, "template": list(map(tuple, data["template"])), "patterns": patterns})
