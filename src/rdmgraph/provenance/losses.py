"""Finds what was carried, derived and lost, by following the written triples back to the input."""

import re
from collections.abc import Iterable
from dataclasses import replace

from rdmgraph.provenance.facts import Fact, Note, ancestry
from rdmgraph.provenance.findings import KINDS, Finding, quote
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
                if place.value is not None and place not in self.carried and place.loss is None:
                    place.loss = reason
            further = [parent for parent in fact.parents if parent not in seen and parent not in self.facts]
            seen.update(further)
            pending += further

    def losses(self, target: str) -> list[Placed]:
        found: list[Placed] = []
        for place in self.places:
            reasons = self._collect(place, found, target, is_top=True)
            if reasons:
                found.append(_loss(place, reasons, target))
        return found

    def _collect(
        self, place: Place, found: list[Placed], target: str, is_top: bool = False
    ) -> set[Remark | None] | None:
        """The reasons, if all values here are lost and one finding can cover them. Otherwise report them one by one."""
        if place.value is not None:
            return None if place in self.carried else {place.loss}
        parts = [(child, self._collect(child, found, target)) for child in place.children]
        reasons = {reason for _, each in parts for reason in each or ()}
        if not is_top and all(each is not None for _, each in parts) and sum(bool(r and r.about) for r in reasons) <= 1:
            return reasons
        found += [_loss(child, each, target) for child, each in parts if each]
        return None


def _loss(place: Place, reasons: set[Remark | None], target: str) -> Placed:
    # In JSON-LD, a value's language or datatype shares its fate.
    own = next((child for child in place.children if child.pointer.endswith("/@value")), place)
    for reason in reasons:
        if reason and (reason.about or len(reasons) == 1 or (own is not place and reason is own.loss)):
            return place, reason
    parts = reversed(place.pointer.split("/"))
    key = next((part for part in parts if not part.isdigit() and part not in ("@value", "@list")), "")
    key = key.replace("~1", "/").replace("~0", "~")
    if place.pointer.startswith("<") or "://" in key:
        key = re.split("[#/:]", key if "://" in key else place.pointer.rpartition(" ")[2].strip("<>"))[-1]
    if own.value is not None:
        what = f"{quote(own.value)} under {quote(key)}"
    else:
        what = "this entity" if key in ("@graph", "") or place.pointer.startswith("<") else quote(key)
    return place, Remark("lost", "no-home", f"The {target} output has no place for {place.called or what}.")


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
