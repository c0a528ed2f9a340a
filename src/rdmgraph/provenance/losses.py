"""Finds what was carried, derived and lost, by following the written triples back to the input."""

from collections.abc import Container, Iterable
from dataclasses import replace

from rdmgraph.provenance.facts import Fact, Note, ancestry
from rdmgraph.provenance.findings import KINDS, Finding
from rdmgraph.provenance.loss_cover import covering
from rdmgraph.provenance.loss_messages import Homeless
from rdmgraph.provenance.places import Place, Remark, repeats_in

Placed = tuple[Place | None, Remark]


class Account:
    """The fate of every value at `places`, given the facts that were written."""

    def __init__(self, places: list[Place], written: Iterable[Fact]) -> None:
        self.places = places
        self.facts = ancestry(written)
        self.carried = {place for fact in self.facts for place in fact.places}
        for first, repeat in repeats_in(places):
            if first in self.carried:
                self.carried.add(repeat)
        values = [value for place in places for value in place.values()]
        self.values_read = len(values)
        self._lost = {value: value.loss for value in values if value not in self.carried}
        self._written = sum(value in self.carried for value in values)
        self.in_part: set[Place] = set()

    @property
    def values_carried(self) -> int:
        return self._written - len(self.in_part)

    def lose_part(self, basis: Fact | None) -> bool:
        """Stop counting a value of which only a part was written. False if none of it was."""
        if basis is None or basis.at not in self.carried or basis.at.value is None:
            return False
        self.in_part.add(basis.at)
        return True

    def derivations(self) -> list[Note]:
        return list({note: None for fact in self.facts for note in fact.notes})

    def explain(self, dropped: Fact, reason: Remark) -> None:
        """Give a reason to the values that were on their way into the output through this fact."""
        pending, seen = [dropped], {dropped}
        for fact in pending:
            for place in fact.places:
                self.explain_value(place, reason)
            further = [parent for parent in fact.parents if parent not in seen and parent not in self.facts]
            seen.update(further)
            pending += further

    def explain_value(self, place: Place, reason: Remark) -> None:
        """The first reason stands."""
        if place in self._lost and self._lost[place] is None:
            self._lost[place] = reason

    def explain_entity(self, entity: Place, reason: Remark, others: Container[Place]) -> None:
        """If nothing of an entity is written, its reason is that of all in it but the `others` that it holds."""
        parts = [entity]
        for part in parts:
            parts += [child for child in part.children if child not in others]
        if not any(part in self.carried and part.value is not None and not part.is_bookkeeping for part in parts):
            for part in parts:
                self.explain_value(part, reason)

    def losses(self, target: str, candidates: Iterable[Fact]) -> list[Placed]:
        offered = {fact.at for fact in candidates if fact.at}
        return covering(self.places, self._lost, Homeless(target, self.carried, offered))


def findings(placed: Iterable[Placed], places: list[Place]) -> list[Finding]:
    """These remarks and those made in reading, without repeats: the gravest kind first, then in input order."""
    own = {part for place in places for part in _parts(place)}
    documents = list(dict.fromkeys(place.document for place in places))
    read = [(place, remark) for each in documents for place, remark in each.remarks if place in own or _is_top(place)]
    unique = {(place or places[0], replace(remark, about="")): None for place, remark in [*read, *placed]}
    order = {document: index for index, document in enumerate(documents)}

    def position(entry: tuple[Place, Remark]) -> tuple[int, int, int, str, str, str]:
        place, remark = entry
        rank = place.rank if place.document in order else 0
        index = order.get(place.document, len(order))
        return KINDS.index(remark.kind), index, rank, place.pointer, remark.rule, remark.message

    return list(dict.fromkeys(place.finding(remark) for place, remark in sorted(unique, key=position)))


def _is_top(place: Place) -> bool:
    return place.rank == 0


def _parts(place: Place) -> list[Place]:
    parts = [place]
    for part in parts:
        parts += part.children
    return parts
