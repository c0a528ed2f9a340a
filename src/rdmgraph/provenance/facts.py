"""What each triple was made from."""

from collections.abc import Iterable, Sequence

from rdmgraph.provenance.places import Place

UNRANKED = 1 << 60


class Note:
    """A mapping's remark on one solution: `rule` is in a rules.ttl, and `other` is a second thing that it names."""

    __slots__ = ("basis", "focus", "other", "rule")

    def __init__(self, rule: str, focus: str, basis: "Fact | None", other: str | None = None) -> None:
        self.rule, self.focus, self.basis, self.other = rule, focus, basis, other


class Fact:
    """The history of one triple.

    `places` are the input values that it holds directly, and `parents` the facts that flowed into it. `at` is where
    it stands in the input. Values of one property are ordered by `tier` (their mapping and its rg:rank), then by
    `rank` in the input. A mapping leaves the name of its `file`, and the triple as it `made` it.
    """

    __slots__ = ("at", "file", "made", "notes", "parents", "places", "rank", "tier")

    def __init__(self, parents: Sequence["Fact"] = (), places: Sequence[Place] = (), tier: int = 0) -> None:
        self.parents = list(parents)
        self.places = places
        self.tier = tier
        self.file = ""
        self.made: tuple[str, str, str] | None = None
        self.notes: Sequence[Note] = ()
        self.at: Place | None = places[0] if places else None
        self.rank = places[0].rank if places else UNRANKED
        for parent in () if places else parents:
            if parent.at is not None:
                self.at, self.rank = parent.at, parent.rank
                break


def ancestry(facts: Iterable[Fact]) -> set[Fact]:
    """These facts and all that flowed into them."""
    seen = set(facts)
    pending = list(seen)
    while pending:
        for parent in pending.pop().parents:
            if parent not in seen:
                seen.add(parent)
                pending.append(parent)
    return seen
