"""Whether a name that was found is safe to suggest. The weaker the match, the more else must agree."""

from dataclasses import dataclass

from rapidfuzz import fuzz

from rdmgraph.ror.affiliation import Affiliation
from rdmgraph.ror.boundaries import Fit, fit_of
from rdmgraph.ror.evidence import Evidence
from rdmgraph.ror.mentions import Likeness, Mention
from rdmgraph.ror.registry import Registry
from rdmgraph.ror.words import listed, phrase_of

# A word that more organisations than this have in a name tells little.
_COMMON = 40
_SHORT_FORM = 85


@dataclass(frozen=True)
class Match:
    mention: Mention
    evidence: Evidence


def is_safe(match: Match, is_unique: bool, text: Affiliation, registry: Registry) -> bool:
    """`is_unique` says that no other organisation of that name is possible."""
    return _Judgement(match, is_unique, text, registry).is_safe()


class _Judgement:
    def __init__(self, match: Match, is_unique: bool, text: Affiliation, registry: Registry) -> None:
        self.mention, self.evidence, self.organisation = match.mention, match.evidence, match.mention.organisation
        self.is_unique, self.text, self.registry = is_unique, text, registry
        self.words, self.fit = self.mention.words_in(text), fit_of(text, self.mention)

    def is_safe(self) -> bool:
        mention, evidence = self.mention, self.evidence
        if evidence.site:
            return self.fit == Fit.PART or mention.likeness > Likeness.ACRONYM
        if self.fit == Fit.CUT_OUT or self.text.in_places.issuperset(mention.positions):
            return False
        if self.organisation.status == "inactive" and not (self._is_all() and mention.is_plain):
            return False
        is_confirmed = evidence.city or (evidence.country and self.is_unique)
        if mention.likeness == Likeness.ACRONYM:
            return self._is_all() and self.fit == Fit.PART and len(mention.name) > 2 and is_confirmed
        if mention.likeness == Likeness.NEAR:
            return self.is_unique
        if len(self.words) == 1:
            is_exact = self.fit == Fit.PART and not self.text.words[mention.positions[0]].is_corrected
            return is_exact and not self._is_generic() and (is_confirmed or self._is_all())
        return self._is_safe_university() if "university" in self.words else self._is_safe_other()

    def _is_safe_university(self) -> bool:
        mention, evidence = self.mention, self.evidence
        if evidence.city or self.fit == Fit.DOUBTFUL:
            return evidence.city
        is_certain_name = self.is_unique and mention.is_plain
        if evidence.country:
            return is_certain_name or not evidence.elsewhere
        if evidence.elsewhere:
            # A name and another city, and no more, may be those of another campus.
            return is_certain_name and not self._is_all()
        if len(self.words) < 4 and self._is_generic() and not self._has_its_city():
            return False
        if self.fit < Fit.PART:
            return is_certain_name
        if len(self.words) > 3:
            return True
        if mention.likeness == Likeness.REORDERED:
            # Two universities may be named, each in its way, for two towns of one name.
            return mention.is_official and (self._has_its_city() or not self._has_a_place())
        return self._is_official_or_short()

    def _is_safe_other(self) -> bool:
        mention, evidence = self.mention, self.evidence
        if self.fit == Fit.DOUBTFUL or (self.fit < Fit.PART and not mention.is_plain):
            return False
        if evidence.city:
            return True
        if "healthcare" in self.organisation.types and evidence.country:
            # One country has many hospitals of the same name.
            is_distinct = self._has_its_city() or (self._is_all() and len(self.words) > 3)
            return self.is_unique and mention.is_plain and is_distinct
        if mention.is_plain and not self._is_generic():
            return not evidence.elsewhere or (self.is_unique and bool(listed("whole") & set(self.words)))
        is_likely = evidence.country or self._speaks_for_itself()
        return is_likely and self.is_unique and self._is_all() and not evidence.elsewhere

    def _speaks_for_itself(self) -> bool:
        if self._has_its_city():
            return self._is_official_or_short()
        is_of_any_country = self._is_generic() and self.words[0] in listed("of_any_country")
        return self.mention.is_official and self.mention.likeness > Likeness.REORDERED and not is_of_any_country

    def _is_all(self) -> bool:
        """Whether the text has nothing but this name, its acronym and places."""
        known = listed("legal").union(map(phrase_of, self.organisation.acronyms))
        explained = self.text.in_places.union(self.mention.positions)
        return all(index in explained or word.text in known for index, word in enumerate(self.text.words))

    def _is_generic(self) -> bool:
        """Whether many might have that name, such as “Institute of Physics”."""
        if len(self.words) > 1 and self._has_a_place():
            return False
        is_common = all(self.registry.count_of(word) > _COMMON for word in self.words)
        return is_common or (len(self.words) == 2 and self.words[0] in listed("unit"))

    def _has_a_place(self) -> bool:
        return any(map(self.text.place_named, self.words))

    def _has_its_city(self) -> bool:
        return any(word in self.words for city in self.organisation.cities for word in phrase_of(city).split()[:1])

    def _is_official_or_short(self) -> bool:
        """Any other alias may be a former name, which another organisation has taken since."""
        official = map(phrase_of, (self.organisation.name, *self.organisation.labels))
        return any(fuzz.token_set_ratio(" ".join(self.words), each) >= _SHORT_FORM for each in official)
