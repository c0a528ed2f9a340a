"""Finds what was carried, derived and lost, by following the written triples back to the input."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from rdmgraph.provenance import identities
from rdmgraph.provenance.echoes import echoes
from rdmgraph.provenance.facts import Fact, Note, ancestry
from rdmgraph.provenance.findings import KINDS, Finding, quote
from rdmgraph.provenance.loss_cover import covering
from rdmgraph.provenance.loss_messages import LossMessages
from rdmgraph.provenance.places import Place, Remark, parts_of, repeats_in
from rdmgraph.provenance.written_texts import WrittenTexts

Placed = tuple[Place | None, Remark]
_UNKNOWN_KEY = "read/unknown-key"
# Midnight only fills the field.
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d[T ](?!00:00)\d\d:\d\d\S*$")


class Account:
    """The fate of every value at `places`, given the facts that were written, and the `documents` that are not RDF.

    `agents` are the entries of people and organisations. A value that is `written_as` others has no triple of its own.
    `twins` are the pairs of values that say the same of someone who is listed twice.
    """

    def __init__(
        self,
        places: list[Place],
        written: Iterable[Fact],
        documents: list[object],
        agents: set[Place],
        twins: Iterable[tuple[Place, Place]],
    ) -> None:
        self.places, self._texts, self._agents = places, WrittenTexts(documents), agents
        self.facts = ancestry(written)
        self.carried = {place for fact in self.facts for place in fact.places}
        for first, repeat in repeats_in(places):
            if first in self.carried:
                self.carried.add(repeat)
        values = [value for place in places for value in place.values()]
        self._absent: set[Place] = set()
        self.written_as: dict[Place, list[Place]] = {}
        if documents:
            self.written_as = identities.ids_written_by_links(self.carried, self._texts)
            self.carried.update(self.written_as)
            absent = identities.absent_ids(places, self._texts) + identities.absent_types(agents, self._texts)
            self._absent = self.carried.intersection(absent)
            self.carried -= self._absent
        for one, other in twins:
            if one in self.carried and other not in self.carried:
                self.written_as[other] = [one]
        self.carried.update(self.written_as)
        if not self.carried.issuperset(values):
            self._carry_echoes()
        self.values_read = len(values)
        self._lost = {value: value.loss for value in values if value not in self.carried}
        self._written = [value for value in values if value in self.carried]
        self.in_part: set[Place] = set()

    def _carry_echoes(self) -> None:
        """A thing with a name of which nothing is written is lost whole, whatever it shares with another."""

        @cache
        def is_there(owner: Place) -> bool:
            return not (owner.thing and owner.thing.name) or any(each in self.carried for each in owner.values())

        for echo in echoes(self.places):
            sources = [each for each in echo.sources if each in self.carried]
            for place, owner in echo.repeats if sources else ():
                if place not in self.carried and place.loss is None and is_there(owner):
                    self.written_as[place] = sources
        self.carried.update(self.written_as)

    @property
    def values_carried(self) -> int:
        return len(self._written) - len(self.in_part)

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
                # A key that the format does not define was understood after all, if it came this far.
                if (earlier := self._lost.get(place)) and earlier.rule == _UNKNOWN_KEY and reason.gaps:
                    self._lost[place] = None
                self.explain_value(place, reason)
            further = [parent for parent in fact.parents if parent not in seen and parent not in self.facts]
            seen.update(further)
            pending += further

    def explain_value(self, place: Place, reason: Remark) -> None:
        """The first reason stands. An id or type that hangs on a dropped statement is not lost through that."""
        if place in self._lost and self._lost[place] is None and place not in self._absent:
            self._lost[place] = reason

    def explain_agent(self, entry: Place, reason: Remark) -> None:
        """If nothing of an agent's entry is written, the reason is that of all in it."""
        parts = self._own_parts(entry)
        if not any(part in self.carried and part.value is not None and not part.is_bookkeeping for part in parts):
            for part in parts:
                # Whoever they refer to has a finding at their own entry.
                if part.refers_to in self._agents and part in self._lost and part.refers_to is not entry:
                    self._lost[part] = None
                self.explain_value(part, reason)

    def explain_thing(self, entry: Place, reason: Remark) -> None:
        """Give the reason to all in an entry that is not written, and has no better one."""
        for part in self._own_parts(entry):
            if part in self._lost and ((earlier := self._lost[part]) is None or earlier.rule == _UNKNOWN_KEY):
                self._lost[part] = reason

    def _own_parts(self, entry: Place) -> list[Place]:
        """Without the people and organisations that it holds."""
        parts = [entry]
        for part in parts:
            parts += [child for child in part.children if child not in self._agents]
        return parts

    def cut_to_days(self) -> list[Placed]:
        """The moments of which only the day is written. They stop counting as carried."""
        moments = (place for place in self._written if _MOMENT.match(str(place.value)))
        cut = [place for place in moments if self._texts.have_only_day(str(place.value))]
        # A reader's repair has said so already.
        documents = {each.document for each in cut}
        repaired = {place for each in documents for place, remark in each.remarks if remark.kind == "repair"}
        cut = [each for each in cut if each not in repaired]
        self.in_part.update(cut)
        message = "The output has the day of {}, without the time."
        return [(place, Remark("lost", "time-of-day", message.format(quote(place.value)))) for place in cut]

    def losses(self, target: str, keys: Iterable[str], candidates: Iterable[Fact]) -> list[Placed]:
        messages = LossMessages(target, keys, candidates, self.carried, self._texts)
        return [*covering(self.places, self._lost, self.carried, messages)]


def findings(placed: Iterable[Placed], places: list[Place]) -> list[Finding]:
    """These remarks and those made in reading, without repeats: the gravest kind first, then in input order."""
    own = {part for place in places for part in parts_of(place)}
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
