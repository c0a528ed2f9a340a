"""Decides which of the names found in a text are safe to suggest."""

from dataclasses import dataclass

from rapidfuzz import fuzz

from rdmgraph.ror.affiliation import Affiliation
from rdmgraph.ror.boundaries import Fit, fit_of
from rdmgraph.ror.evidence import Evidence, Whereabouts
from rdmgraph.ror.mentions import Likeness, Mention, mentions_in
from rdmgraph.ror.near_names import near_mentions
from rdmgraph.ror.registry import Registry
from rdmgraph.ror.words import listed, phrase_of

# A word that more organisations than this have in a name tells little.
_COMMON = 40
_SHORT_FORM = 85


@dataclass(frozen=True)
class Match:
    mention: Mention
    evidence: Evidence


def matches_in(text: Affiliation, whereabouts: Whereabouts, registry: Registry) -> list[Match]:
    """In the order of the text."""
    chooser = _Chooser(text, whereabouts, registry)
    chooser.choose(list(mentions_in(text, registry)))
    chooser.choose(list(near_mentions(text, chooser.taken, registry)))
    kept = [each for each in chooser.found if not chooser.is_mere_unit(each)]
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
        for first, *_ in groups:
            if len(first.positions) > 1 and not self._is_place(first):
                self._in_names |= set(first.positions) & set(self.text.part_at(first.positions[0]))
        for group in sorted(groups, key=self._precedence, reverse=True):
            positions = set(group[0].positions)
            rivals = [] if positions & self.taken else self._rivals(group)
            is_decided = len(rivals) == 1 or (rivals and _rank(rivals[0]) > _rank(rivals[1]))
            if is_decided and self._is_safe(rivals[0], is_unique=len(rivals) == 1):
                self.found.append(rivals[0])
                self.taken |= positions

    def _precedence(self, group: list[Mention]) -> tuple[int, ...]:
        return len(group[0].positions), fit_of(self.text, group[0]), max(each.likeness for each in group)

    def _rivals(self, group: list[Mention]) -> list[Match]:
        """Those that nothing rules out, the likeliest first."""
        name = set(group[0].positions)
        listed_ones = [each for each in group if each.organisation.status != "withdrawn"]
        found = [
            Match(each, self.whereabouts.evidence(each.organisation, name, self._in_names | name))
            for each in listed_ones
        ]
        return sorted((each for each in found if not each.evidence.abroad), key=_rank, reverse=True)

    def _is_safe(self, match: Match, is_unique: bool) -> bool:
        """The weaker the match of the name, the more else must agree."""
        mention, evidence = match.mention, match.evidence
        words, fit, is_all = self._words(mention), fit_of(self.text, mention), self._is_all(mention)
        if evidence.site:
            return fit == Fit.PART or mention.likeness > Likeness.ACRONYM
        if self._is_place(mention) or fit == Fit.CUT_OUT:
            return False
        if mention.organisation.status == "inactive" and not (is_all and mention.is_plain):
            return False
        is_confirmed = evidence.city or (evidence.country and is_unique)
        if mention.likeness == Likeness.ACRONYM:
            return is_all and fit == Fit.PART and len(mention.name) > 2 and is_confirmed
        if mention.likeness == Likeness.NEAR:
            return is_unique
        if len(words) == 1:
            is_exact = fit == Fit.PART and not self.text.words[mention.positions[0]].is_corrected
            return is_exact and not self._is_generic(words) and (is_confirmed or is_all)
        if "university" in words:
            return self._is_safe_university(match, fit, is_unique)
        if fit == Fit.DOUBTFUL or (fit < Fit.PART and not mention.is_plain):
            return False
        if "healthcare" in mention.organisation.types and evidence.country and not evidence.city:
            # One country has many hospitals of the same name.
            return is_unique and mention.is_plain and (_has_its_city(mention) or (is_all and len(words) > 3))
        if not mention.is_plain or self._is_generic(words):
            is_likely = mention.is_official or evidence.country or (_has_its_city(mention) and _is_short_form(mention))
            return evidence.city or (is_unique and is_all and is_likely and not evidence.elsewhere)
        return not evidence.elsewhere or (is_unique and self._is_whole(mention))

    def _is_safe_university(self, match: Match, fit: Fit, is_unique: bool) -> bool:
        mention, evidence = match.mention, match.evidence
        if evidence.city or fit == Fit.DOUBTFUL:
            return evidence.city
        if evidence.country:
            return not evidence.elsewhere or (is_unique and mention.is_plain)
        if evidence.elsewhere or fit < Fit.PART:
            # A name and another city, and no more, may be those of another campus.
            return is_unique and mention.is_plain and not (evidence.elsewhere and self._is_all(mention))
        words = self._words(mention)
        if len(words) > 3:
            return True
        if mention.likeness == Likeness.REORDERED:
            # “Manchester University” is not the “University of Manchester”.
            return mention.is_official and (_has_its_city(mention) or not any(map(self.text.place_named, words)))
        return (_has_its_city(mention) or not self._is_generic(words)) and _is_short_form(mention)

    def _is_all(self, mention: Mention) -> bool:
        """Whether the text has nothing but this name, its acronym and places."""
        known = listed("legal").union(map(phrase_of, mention.organisation.acronyms))
        explained = self.text.in_places.union(mention.positions)
        return all(index in explained or word.text in known for index, word in enumerate(self.text.words))

    def _is_generic(self, words: list[str]) -> bool:
        """Whether any country might have one of that name, such as an “Institute of Physics”."""
        if len(words) > 1 and any(self.text.place_named(word) for word in words):
            return False
        is_common = all(self.registry.count_of(word) > _COMMON for word in words)
        return is_common or (len(words) == 2 and words[0] in listed("unit"))

    def is_mere_unit(self, match: Match) -> bool:
        """Beside another organisation, a laboratory or centre is taken for a part of that one."""
        mention = match.mention
        others = [each.mention for each in self.found if each.mention.organisation.id != mention.organisation.id]
        if self._is_whole(mention) or match.evidence.site:
            return False
        rest = [word.text for index, word in enumerate(self.text.words) if index not in mention.positions]
        later = set(self.text.texts(mention.positions[-1] + 1, len(self.text.words)))
        if listed("department") & set(self._words(mention)) - {"institute"} and later & (
            listed("unit") | listed("whole")
        ):
            return True
        return "university" in rest or any(map(self._is_whole, others)) or (bool(others) and not match.evidence.city)

    def _words(self, mention: Mention) -> list[str]:
        return [self.text.words[each].text for each in mention.positions]

    def _is_whole(self, mention: Mention) -> bool:
        return bool(listed("whole") & set(self._words(mention)))

    def _is_place(self, mention: Mention) -> bool:
        return self.text.in_places.issuperset(mention.positions)


def _has_its_city(mention: Mention) -> bool:
    words = phrase_of(mention.name).split()
    return any(word in words for city in mention.organisation.cities for word in phrase_of(city).split()[:1])


def _is_short_form(mention: Mention) -> bool:
    """Any other alias may be a former name, which another organisation has taken since."""
    official = (mention.organisation.name, *mention.organisation.labels)
    return any(fuzz.token_set_ratio(phrase_of(mention.name), phrase_of(each)) >= _SHORT_FORM for each in official)


def _rank(match: Match) -> tuple[int, ...]:
    mention, is_active = match.mention, match.mention.organisation.status == "active"
    likeness = min(mention.likeness, Likeness.SAME_ORDER)
    return match.evidence.site, match.evidence.city, likeness, mention.is_official, is_active, mention.likeness
