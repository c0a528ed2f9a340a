"""One thing that the report says about a record."""

from dataclasses import dataclass
from typing import Any, Literal

from rdmgraph.errors import InputError

Kind = Literal["violation", "warning", "repair", "derived", "lost"]
KINDS: tuple[Kind, ...] = ("violation", "warning", "repair", "derived", "lost")


@dataclass(frozen=True, slots=True)
class Gap:
    """The supplement entry that would settle a finding.

    `key` is one of [defaults], `record.KEY` for the record's own table, or `agent.KEY` or `roles` for `name`.
    """

    key: str
    name: str = ""
    agent_type: str = ""
    agent_id: str = ""


@dataclass(frozen=True, slots=True)
class Finding:
    """`pointer` is a JSON Pointer into the input (an XPath for XML) and covers everything beneath it."""

    kind: Kind
    rule: str
    source: str
    pointer: str
    line: int | None
    message: str
    fix: str | None = None
    gaps: tuple[Gap, ...] = ()

    def as_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "rule": self.rule,
            "source": self.source,
            "pointer": self.pointer,
            "line": self.line,
            "message": self.message,
            "fix": self.fix,
        }


def quote(value: object, limit: int = 70) -> str:
    """A user's value as it stands in a message: on one line, and short."""
    text = " ".join(str(value).split())
    return f"“{text if len(text) <= limit else text[: limit - 1] + '…'}”"


def input_error(finding: Finding) -> InputError:
    """For a call that could read no record at all."""
    return InputError(finding.source, finding.message, finding.line, rule=finding.rule)
