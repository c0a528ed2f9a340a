"""Covers the lost values with as few findings as can be, none of which is wider than its reason."""

from dataclasses import dataclass, replace

from rdmgraph.provenance.field_words import is_wrapper, kind_of, listed
from rdmgraph.provenance.loss_messages import LossMessages, bookkeeping
from rdmgraph.provenance.places import Place, Remark

_BOOKKEEPING = Remark("lost", "bookkeeping", "")


@dataclass(frozen=True, slots=True)
class _Fate:
    """Of a place whose values are all lost. Without a `reason`, the target has no field for them.

    Bookkeeping and references `follow` the object that they stand in, if that is lost whole.
    """

    reason: Remark | None
    follows: bool = False


_EMPTY = _Fate(_BOOKKEEPING, follows=True)


def covering(
    places: list[Place], lost: dict[Place, Remark | None], carried: set[Place], messages: LossMessages
) -> list[tuple[Place, Remark]]:
    """`lost` has every value at `places` that is not written, with its reason if a rule gave one."""
    cover = _Cover(lost, carried, messages)
    for place in places:
        if fate := cover.fate(place, None, is_top=True):
            cover.report(place, None, fate)
    return cover.found


class _Cover:
    def __init__(self, lost: dict[Place, Remark | None], carried: set[Place], messages: LossMessages) -> None:
        self._lost, self._carried, self._messages = lost, carried, messages
        self.found: list[tuple[Place, Remark]] = []
        own = {reason for place, reason in lost.items() if not place.is_bookkeeping and not place.refers_to}
        self._told = {replace(reason, about="") for reason in own if reason}

    def fate(self, place: Place, owner: Place | None, is_top: bool = False) -> _Fate | None:
        """None if one finding cannot cover all here. What is lost beneath has then been reported."""
        if place.value is not None:
            return self._of_value(place) if place in self._lost else None
        owner = owner if is_wrapper(place) else place
        fates = [(child, self.fate(child, owner)) for child in place.children]
        lost = [(child, fate) for child, fate in fates if fate and fate is not _EMPTY]
        common = _common(lost) if not is_top and all(fate for _, fate in fates) else None
        if common and (common.reason is _BOOKKEEPING or not self._stays(place)):
            return common
        for child, fate in lost:
            self.report(child, owner, fate)
        return None

    def _stays(self, place: Place) -> bool:
        """Whether the output has this thing, though with none of its own values."""
        kind = kind_of(place)
        return kind in listed("frames") or (kind in listed("subjects") and place in self._carried)

    def report(self, place: Place, owner: Place | None, fate: _Fate) -> None:
        if fate.reason is _BOOKKEEPING:
            self.found.append((place, bookkeeping(place)))
        elif fate.reason:
            self.found.append((place, self._messages.of_reason(place, fate.reason)))
        else:
            self.found.append((place, self._messages.no_home(place, owner)))

    def _of_value(self, place: Place) -> _Fate:
        reason = self._lost[place]
        # A reason that stands nowhere else must not be folded away, least of all with what would mend it.
        is_told = reason is None or replace(reason, about="") in self._told
        if place.is_bookkeeping and (is_told or not (reason and reason.gaps)):
            return _Fate(_BOOKKEEPING, follows=True)
        return _Fate(reason, follows=is_told and place.refers_to is not None)


def _common(parts: list[tuple[Place, _Fate]]) -> _Fate | None:
    if not parts:
        return _EMPTY
    # In JSON-LD, a value's language or datatype shares its fate.
    if own := next((fate for place, fate in parts if place.pointer.endswith("/@value")), None):
        return own
    fates = [fate for _, fate in parts]
    leading = [fate for fate in fates if not fate.follows]
    follows = not leading
    if follows or parts[0][0].is_item:
        # The items of a list are neighbours, and none takes another's reason.
        leading = [fate for fate in fates if fate.reason is not _BOOKKEEPING] or fates
        if parts[0][0].is_item and any(fate.reason for fate in leading):
            leading = fates
    reasons = {fate.reason for fate in leading}
    return _Fate(reasons.pop(), follows) if len(reasons) == 1 else None
