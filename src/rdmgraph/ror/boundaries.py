"""Whether a name that is found in a text stands on its own there, or is a piece of a longer name."""

from enum import IntEnum

from rdmgraph.ror.affiliation import Affiliation, has_digit
from rdmgraph.ror.mentions import Mention
from rdmgraph.ror.words import listed, words_of


class Fit(IntEnum):
    """“University of Hong Kong” is cut out of “Chinese University of Hong Kong”, and set off in “Library of the …”."""

    CUT_OUT = 0
    DOUBTFUL = 1
    SET_OFF = 2
    PART = 3


def fit_of(text: Affiliation, mention: Mention) -> Fit:
    organisation = mention.organisation
    own = {word for each in (*organisation.acronyms, *organisation.cities) for word in words_of(each)}
    return min(_at_start(text, mention.positions[0], own), _at_end(text, mention.positions[-1] + 1, own))


def _at_start(text: Affiliation, start: int, own: set[str]) -> Fit:
    earlier = text.texts(text.part_at(start).start, start)
    if not earlier:
        return Fit.PART
    if "hospital" in earlier[-2:] and "and" not in text.words[start].before:
        # A university's hospital is seldom a part of it.
        return Fit.CUT_OUT
    if text.may_start_name(start) or listed("unit") & set(earlier) or own.issuperset(earlier):
        return Fit.SET_OFF
    # A word or two may qualify the name. More are likely to be a department's.
    qualifiers = 2 if text.words[start].text == "university" else 1
    return Fit.DOUBTFUL if len(earlier) > qualifiers else Fit.CUT_OUT


def _at_end(text: Affiliation, stop: int, own: set[str]) -> Fit:
    later = text.texts(stop, text.part_at(stop - 1).stop)
    if listed("legal").issuperset(later):
        return Fit.PART
    if later[0] in own:
        beyond = [text.words[index].text for index in range(stop, stop + len(later)) if index not in text.in_places]
        beyond = [word for word in beyond if word not in own | listed("unit") and not has_digit(word)]
        return Fit.CUT_OUT if len(later) == 2 and beyond else Fit.SET_OFF
    if text.words[stop].before:
        is_list = "and" in text.words[stop].before and (listed("unit") | listed("whole")) & set(later)
        return Fit.SET_OFF if is_list else Fit.CUT_OUT
    if {"hospital", "health"} & set(later[:2]) and later[0] not in listed("unit"):
        return Fit.CUT_OUT
    kinds = [each.kind for each in text.places if each.start == stop]
    is_address = has_digit(later[0]) or "country" in kinds or (kinds and (stop - 1 in text.in_places or later[1:]))
    if later[:2] == ["medical", "center"] or ("city" in kinds and stop - 1 in text.in_places):
        # It may be a hospital, or another campus.
        return Fit.DOUBTFUL
    return Fit.SET_OFF if is_address or listed("unit") & set(later[:3]) else Fit.DOUBTFUL
