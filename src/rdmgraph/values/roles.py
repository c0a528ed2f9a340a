"""Matches free-text roles against the word list in ontology/codes/roles.ttl."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from rdmgraph.rdf.ontology import concepts, members, ontology, texts
from rdmgraph.rdf.terms import Term, term
from rdmgraph.values.text import fold

_BRACKETS = re.compile(r"\([^)]*\)")
_SEPARATORS = re.compile(r"[,;/:&\n]|\s{2,}|\s(?:and|und|et|e)\s", re.IGNORECASE)
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_CREDIT = re.compile(r"https?://(?:credit\.niso\.org|dictionary\.casrai\.org)/+contributor[_-]roles?/+([\w-]+)/?", re.I)
_LONGEST_PHRASE = 4
_PARTICIPANT = term("role:participant")
_YEAR = r"(?:19|20)\d\d"
_YEARS = re.compile(
    rf"\b(?:(?:until|till|bis|jusqu'en|fino al)\s+(?P<until>{_YEAR})"
    r"|(?P<since>(?:since|from|seit|ab|von|depuis|dal)\s+)?"
    rf"(?P<start>{_YEAR})(?P<dash>\s*(?:[-–—/]|to|bis|à|al)\s*(?:(?P<end>{_YEAR}|\d\d)|present|today|heute)?)?)(?!\w)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class RolePart:
    """One role of a text that may list several.

    `written` is that part of the text. It may hold `years`, which give `start` and `end`, and a `remark` in brackets.
    """

    written: str
    roles: tuple[Term, ...]
    years: str = ""
    start: str = ""
    end: str = ""
    remark: str = ""


def _words(text: str) -> str:
    return " ".join(word for word in fold(_CAMEL_CASE.sub(" ", text)).split() if not word.isdigit())


@cache
def _word_list() -> dict[str, list[Term]]:
    found: dict[str, list[Term]] = {}
    for concept in concepts("code:role"):
        for label in texts(concept, "skos:prefLabel") + texts(concept, "skos:hiddenLabel"):
            found.setdefault(_words(label), []).append(concept)
    return found


@cache
def _coded() -> dict[str, Term]:
    schemes = ("code:credit", "code:datacite-contributor", "code:raid-position")
    return {_words(texts(each, "skos:prefLabel")[0]): each for scheme in schemes for each in concepts(scheme)}


def role_named(name: str) -> Term | None:
    """The role that a supplement's [roles] entry names: `leader`, a CRediT role or a DataCite type."""
    concept = term("role:" + fold(name).replace(" ", "-"))
    if (concept, term("skos:inScheme"), term("code:role")) in ontology().facts:
        return concept
    return _coded().get(_words(name)) or next(iter(_word_list().get(_words(name), ())), None)


def roles_in(text: str, local: Mapping[str, Term]) -> list[Term]:
    """The roles that a text names. `local` maps folded texts to roles, and comes before the word list."""
    return list(dict.fromkeys(role for part in parts_of(text, local) for role in part.roles))


def parts_of(text: str, local: Mapping[str, Term]) -> list[RolePart]:
    """Neighbouring parts that name no role stay one."""
    credit = _CREDIT.fullmatch(text)
    whole = _words(credit[1] if credit else text)
    if fold(text) in local:
        return [_dated(RolePart(text, (local[fold(text)],)), text)]
    if whole in _coded():
        return [_dated(RolePart(text, (_coded()[whole], *_word_list().get(whole, ()))), text)]
    spans: list[tuple[int, int, tuple[Term, ...]]] = []
    for start, end in _spans(text):
        bare = _YEARS.sub("", _BRACKETS.sub("", text[start:end]))
        roles = (local[fold(bare)],) if fold(bare) in local else tuple(_roles_in_part(_words(bare)))
        if any(_PARTICIPANT in _word_list().get(_words(each), ()) for each in _BRACKETS.findall(text[start:end])):
            roles = (*(each for each in roles if each in members("rg:Authority")), _PARTICIPANT)
        if spans and (not _words(bare) or not (roles or spans[-1][2])):
            start, _, roles = spans.pop()
        spans.append((start, end, roles))
    parts = []
    for start, end, roles in spans:
        written = text[start:end].strip()
        remarks = [each for each in _BRACKETS.findall(written) if fold(_YEARS.sub("", each))]
        parts.append(_dated(RolePart(written, roles, remark=" ".join(remarks)), written))
    if parts and not any(part.years for part in parts[:-1]):
        # Years that stand only at the end are those of the whole list.
        parts = [_dated(part, parts[-1].written) for part in parts]
    return parts


def _spans(text: str) -> list[tuple[int, int]]:
    """Where the parts start and end. Nothing inside brackets or years separates them."""
    masked = text
    for pattern in (_BRACKETS, _YEARS):
        masked = pattern.sub(lambda match: "_" * len(match[0]), masked)
    edges = [0, *(edge for match in _SEPARATORS.finditer(masked) for edge in match.span()), len(text)]
    return [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if text[start:end].strip()]


def _dated(part: RolePart, text: str) -> RolePart:
    """Of several periods the last one counts, and the others are a remark."""
    periods = list(_YEARS.finditer(text))
    if not periods:
        return part
    last = periods[-1]
    start = last["start"] or ""
    end = last["until"] or last["end"] or ("" if last["dash"] or last["since"] else start)
    end = start[:2] + end if len(end) == 2 else end
    if end and end < start:
        return replace(part, remark=part.remark or last[0])
    remark = part.remark or ", ".join(each[0] for each in periods[:-1])
    return replace(part, years=last[0].strip(), start=start, end=end, remark=remark)


def _roles_in_part(words: str) -> list[Term]:
    """A role that gives authority counts only as the whole part: a deputy project leader is not the leader."""
    if words in _word_list():
        return _word_list()[words]
    split = words.split()
    for length in range(min(_LONGEST_PHRASE, len(split)), 0, -1):
        phrases = (" ".join(split[start : start + length]) for start in range(len(split) - length + 1))
        found = [role for each in phrases for role in _word_list().get(each, ()) if role not in members("rg:Authority")]
        if found:
            return found
    return []
