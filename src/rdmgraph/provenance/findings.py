"""One thing that the report says about a record."""

from dataclasses import dataclass
from typing import Any, Literal

from rdmgraph.errors import InputError
from rdmgraph.provenance.cells import area_of

Kind = Literal["violation", "warning", "repair", "derived", "lost"]
KINDS: tuple[Kind, ...] = ("violation", "warning", "repair", "derived", "lost")


@dataclass(frozen=True, slots=True)
class Gap:
    """The supplement entry that would settle a finding.

    `key` is one of [defaults], `record.KEY` for the record's own table, or one for `name`: `agent.KEY`, `roles`
    or `subjects`.
    """

    key: str
    name: str = ""
    agent_type: str = ""
    agent_id: str = ""


@dataclass(frozen=True, slots=True)
class Finding:
    """`pointer` is a JSON Pointer into the input (an XPath for XML, cells for a workbook), and covers all in it."""

    kind: Kind
    rule: str
    source: str
    pointer: str
    line: int | None
    message: str
    fix: str | None = None
    gaps: tuple[Gap, ...] = ()

    @property
    def position(self) -> str:
        """The file and line. A row says nothing without its sheet, so for a workbook also the cells."""
        place = f"{self.source}:{self.line}" if self.line else self.source
        return f"{place}  {self.pointer}" if area_of(self.pointer) else place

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
