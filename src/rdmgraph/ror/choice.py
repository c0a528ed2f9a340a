"""Chooses among the names found in a text, and among the organisations that have each."""

from rdmgraph.ror.affiliation import Affiliation
from rdmgraph.ror.boundaries import fit_of
from rdmgraph.ror.evidence import Whereabouts
from rdmgraph.ror.mentions import Likeness, Mention, mentions_in
from rdmgraph.ror.near_names import near_mentions
from rdmgraph.ror.registry import Registry
from rdmgraph.ror.safety import Match, is_safe
from rdmgraph.ror.words import listed


def matches_in(text: Affiliation, whereabouts: Whereabouts, registry: Registry) -> list[Match]:
    """In the order of the text."""
    chooser = _Chooser(text, whereabouts, registry)
    chooser.choose(list(mentions_in(text, registry)))
    chooser.choose(list(near_mentions(text, chooser.taken, registry)))
    kept = [each for each in chooser.found if not _is_mere_unit(each, chooser.found, text)]
    once = {each.mention.organisation.id: each for each in reversed(kept)}
    return sorted(once.values(), key=lambda each: each.mention.positions)


class _Chooser:
    def __init__(self, text: Affiliation, whereabouts: Whereabouts, registry: Registry) -> None:
        self.text, self.whereabouts, self.registry = text, whereabouts, registry
        self.found: list[Match] = []
        self.taken: set[int] = set()
        self._in_names: set[int] = set()

    def choose(self, groups: list[list[Mention]]) -> None:
        """Each group has one run of words as its name. Of runs that overlap, the longest that is safe counts."""
        for run in (group[0].positions for group in groups):
            if len(run) > 1 and not self.text.in_places.issuperset(run):
                self._in_names |= set(run) & set(self.text.part_at(run[0]))
        for group in sorted(groups, key=self._precedence, reverse=True):
            positions = set(group[0].positions)
            rivals = [] if positions & self.taken else self._rivals(group)
            is_decided = len(rivals) == 1 or (rivals and _rank(rivals[0]) > _rank(rivals[1]))
            if is_decided and is_safe(rivals[0], len(rivals) == 1, self.text, self.registry):
                self.found.append(rivals[0])
                self.taken |= positions

    def _precedence(self, group: list[Mention]) -> tuple[int, ...]:
        return len(group[0].positions), fit_of(self.text, group[0]), max(each.likeness for each in group)

    def _rivals(self, group: list[Mention]) -> list[Match]:
        """Those that nothing rules out, the likeliest first."""
        name = set(group[0].positions)
        found = [
            Match(each, self.whereabouts.evidence(each.organisation, name, self._in_names | name))
            for each in group
            if each.organisation.status != "withdrawn"
        ]
        return sorted((each for each in found if not each.evidence.abroad), key=_rank, reverse=True)


def _rank(match: Match) -> tuple[int, ...]:
    mention, is_active = match.mention, match.mention.organisation.status == "active"
    likeness = min(mention.likeness, Likeness.SAME_ORDER)
    return match.evidence.site, match.evidence.city, likeness, mention.is_official, is_active, mention.likeness


def _is_mere_unit(match: Match, found: list[Match], text: Affiliation) -> bool:
    """Beside another organisation, a laboratory or centre is taken for a part of that one."""
    mention, words = match.mention, set(match.mention.words_in(text))
    if match.evidence.site or words & listed("whole"):
        return False
    earlier = set(text.texts(0, mention.positions[0]))
    later = set(text.texts(mention.positions[-1] + 1, len(text.words)))
    is_department = words & listed("department") - {"institute"}
    if "university" in earlier | later or (is_department and later & (listed("unit") | listed("whole"))):
        return True
    others = [each.mention for each in found if each.mention.organisation.id != mention.organisation.id]
    return any(not match.evidence.city or listed("whole") & set(each.words_in(text)) for each in others)
