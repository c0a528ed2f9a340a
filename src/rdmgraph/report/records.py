"""Puts the results of one record together again: one for each target, or several if it gives several documents."""

from collections import Counter
from dataclasses import dataclass, field, replace

from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result

_OUTCOMES = ("written", "valid", "written as draft", "not written", "invalid", "removed", "not removed", "unreadable")


def outcome(result: Result) -> str:
    """The status in the user's words."""
    if result.status != "invalid" or result.to_format is None:
        return result.status
    return "not written" if result.document is None else "written as draft"


def outcomes(counts: Counter[str]) -> list[tuple[str, int]]:
    return [(word, counts[word]) for word in _OUTCOMES if counts[word]]


@dataclass
class RecordResults:
    """`targets` has the results by their format, which is the empty text for `validate`."""

    targets: dict[str, list[Result]] = field(default_factory=dict)

    @property
    def first(self) -> Result:
        """One target may fail where the others do not, and its result then knows little of the record."""
        return min((results[0] for results in self.targets.values()), key=lambda each: each.status == "unreadable")

    @property
    def is_unreadable(self) -> bool:
        return self.first.status == "unreadable"

    def takes(self, result: Result) -> bool:
        if result.to_format is None or not _is_same_record(result, self.first):
            return False
        is_further_document = result.has_siblings and result.to_format == next(reversed(self.targets))
        return is_further_document or result.to_format not in self.targets

    def findings(self) -> list[tuple[Finding, list[str]]]:
        """Each finding once, with the targets that have it."""
        found: dict[Finding, tuple[Finding, list[str]]] = {}
        for target, results in self.targets.items():
            for finding in (each for result in results for each in result.findings):
                neutral = finding if len(self.targets) == 1 else _for_any_target(finding, target)
                targets = found.setdefault(neutral, (finding, []))[1]
                targets += [target] * (target not in targets)
        return [(neutral if len(targets) > 1 else own, targets) for neutral, (own, targets) in found.items()]


def _is_same_record(one: Result, other: Result) -> bool:
    is_same_place = (one.location, one.identity_pointer) == (other.location, other.identity_pointer)
    has_failed = "unreadable" in (one.status, other.status)
    return (one.source, one.number) == (other.source, other.number) and (is_same_place or has_failed)


def _for_any_target(finding: Finding, target: str) -> Finding:
    named = f" {target} output"
    return replace(finding, message=finding.message.replace(named, " output")) if named in finding.message else finding


class Gatherer:
    """A record's results come one after the other, so only one record is held at a time."""

    def __init__(self) -> None:
        self._open: RecordResults | None = None

    def add(self, result: Result) -> list[RecordResults]:
        """Gives the record before this result, if that is now complete."""
        complete = [] if self._open and self._open.takes(result) else self.close()
        self._open = self._open or RecordResults()
        self._open.targets.setdefault(result.to_format or "", []).append(result)
        return complete

    def close(self) -> list[RecordResults]:
        record, self._open = self._open, None
        return [record] if record else []
