"""Guesses from its name which organisation is meant. A guess is only ever shown to the user, in `gaps`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rdmgraph.ror.affiliation import Affiliation, has_digit
from rdmgraph.ror.choice import matches_in
from rdmgraph.ror.countries import country_name
from rdmgraph.ror.evidence import Whereabouts
from rdmgraph.ror.mentions import Likeness
from rdmgraph.ror.organisation import Organisation
from rdmgraph.ror.registry import registry_of
from rdmgraph.ror.safety import Match
from rdmgraph.ror.websites import is_alike, owner_of_site
from rdmgraph.ror.words import listed, words_of


@dataclass(frozen=True)
class Suggestion:
    """With `is_parent`, the name is that of a department or other part of this organisation."""

    id: str
    name: str
    is_parent: bool
    reason: str


def suggest(index: Path, name: str, countries: Sequence[str] = (), addresses: Sequence[str] = ()) -> list[Suggestion]:
    """Best first, and several only where the text names several organisations.

    `countries` are names or ISO codes, and `addresses` are web or e-mail addresses.
    """
    registry = registry_of(index)
    text = Affiliation(name, registry)
    whereabouts = Whereabouts(text, countries, addresses)
    matches = matches_in(text, whereabouts, registry)
    if not matches and (owned := owner_of_site(text, whereabouts, registry)):
        return [_by_site(*owned)]
    names_a_part = _has_further_words(text, matches)
    parents = {parent for each in matches for parent in each.mention.organisation.parents}
    found = []
    for match in sorted(matches, key=lambda each: (each.mention.organisation.id in parents, not each.evidence.site)):
        organisation = match.mention.organisation
        is_parent = names_a_part or organisation.id in parents
        found.append(Suggestion(organisation.id, organisation.name, is_parent, _reason(text, match, is_parent)))
    return found


def _by_site(owner: Organisation, host: str, is_parent: bool) -> Suggestion:
    how = "lies under its own, and the name reads like a part's" if is_parent else "is its own, and the names are alike"
    return Suggestion(owner.id, owner.name, is_parent, f"The web address {host} {how}{_about(owner)}.")


def _has_further_words(text: Affiliation, matches: list[Match]) -> bool:
    """Whether the text says more than the names of these organisations, and where they are."""
    by_acronym = [each.mention.organisation for each in matches if each.mention.likeness == Likeness.ACRONYM]
    if any(is_alike(text.texts(0, len(text.words)), each) for each in by_acronym):
        return False
    named = {index for each in matches for index in each.mention.positions}
    explained = named | text.in_places
    own = {word for each in matches for name in each.mention.organisation.all_names for word in words_of(name)}
    for index, word in enumerate(text.words):
        is_address = any(map(has_digit, words_of(text.parts[word.part]))) and index > min(named, default=0)
        is_known = word.text in own or word.text in listed("legal") or is_address
        if index not in explained and (word.text in listed("unit") - own or not is_known):
            return True
    return False


def _reason(text: Affiliation, match: Match, is_parent: bool) -> str:
    mention, evidence = match.mention, match.evidence
    is_corrected = any(text.words[each].is_corrected for each in mention.positions)
    is_near = is_corrected or mention.likeness in (Likeness.NEAR, Likeness.REORDERED)
    kind = "acronym" if mention.likeness == Likeness.ACRONYM else "name"
    subject, verb = "Part of the name" if is_parent else "The name", "is close to" if is_near else "matches"
    found = f"{subject} {verb} its {kind} “{mention.name}”"
    facts = {"web address": evidence.site, "city": evidence.city, "country": evidence.country}
    agreeing = [what for what, agrees in facts.items() if agrees]
    if not agreeing:
        return f"{found}, but nothing else confirms that{_about(mention.organisation)}."
    listing = " and ".join(filter(None, [", ".join(agreeing[:-1]), agreeing[-1]]))
    return f"{found}, and the {listing} agree{'' if agreeing[1:] else 's'}{_about(mention.organisation)}."


def _about(organisation: Organisation) -> str:
    place = ", ".join([*organisation.cities[:1], *map(country_name, organisation.countries[:1])])
    if organisation.status == "inactive":
        return f"; it was in {place} and has ceased" if place else "; it has ceased"
    return f"; it is in {place}" if place else ""
