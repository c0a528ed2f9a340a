"""What became of each value of an input, for the marks and bars of the HTML report."""

from collections import Counter

from rdmgraph.provenance.cells import area_of
from rdmgraph.report.ranking import Tier, tier_of
from rdmgraph.result import Origin, Result

# The worst is last.
FATES = ("bookkeeping", "carried", "repaired", "lost")


def fates_of(origin: Origin, result: Result) -> dict[str, str]:
    """By pointer. A value that was repaired and then lost is lost."""
    own = [each for each in result.findings if each.source == origin.name]
    repaired = {each.pointer for each in own if each.kind == "repair"}
    fates = origin.fates | {pointer: "repaired" for pointer in repaired if origin.fates.get(pointer) != "lost"}
    if aside := {each.pointer for each in own if tier_of(each) == Tier.BOOKKEEPING}:
        fates |= {each: "bookkeeping" for each, fate in fates.items() if fate == "lost" and _is_in(each, aside)}
    return fates


def _is_in(pointer: str, owners: set[str]) -> bool:
    while pointer and pointer not in owners:
        pointer = pointer.rpartition("/")[0]
    return bool(pointer)


def shares_of(origin: Origin, fates: dict[str, str]) -> Counter[str]:
    return Counter(fates[pointer] for pointer in origin.fates)


def classes_of(by_target: list[dict[str, str]]) -> dict[str, str]:
    """The CSS classes of each value: its fate, or one such as `lost-2` for each target if they differ."""
    classes = {}
    for pointer in {each: None for fates in by_target for each in fates}:
        own = [fates.get(pointer, "") for fates in by_target]
        numbered = (f"{fate}-{index}" for index, fate in enumerate(own) if fate)
        classes[pointer] = own[0] if len(set(own)) == 1 else " ".join(numbered)
    return classes


def by_cell(fates: dict[str, str]) -> dict[str, str]:
    """A cell that holds JSON has several values, and the worst fate of theirs."""
    worst_last = sorted(fates.items(), key=lambda each: FATES.index(each[1]))
    return {str(area): fate for pointer, fate in worst_last if (area := area_of(pointer))}
