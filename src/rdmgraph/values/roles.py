"""Matches free-text roles against the word list in ontology/codes/roles.ttl."""

import re
from collections.abc import Mapping
from functools import cache

from rdmgraph.graph.ontology import concepts, members, ontology, texts
from rdmgraph.graph.terms import Term, term
from rdmgraph.values.text import fold

_BRACKETS = re.compile(r"\([^)]*\)")
_SEPARATORS = re.compile(r"[,;/:&\n]|\s{2,}|\s(?:and|und|et|e)\s", re.IGNORECASE)
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_CREDIT = re.compile(r"https?://(?:credit\.niso\.org|dictionary\.casrai\.org)/+contributor[_-]roles?/+([\w-]+)/?", re.I)
_LONGEST_PHRASE = 4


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
    if fold(text) in local:
        return [local[fold(text)]]
    if credit := _CREDIT.fullmatch(text):
        text = credit[1]
    if _words(text) in _coded():
        return [_coded()[_words(text)], *_word_list().get(_words(text), ())]
    found: list[Term] = []
    for part in _SEPARATORS.split(_BRACKETS.sub("", text)):
        found += [local[fold(part)]] if fold(part) in local else _roles_in_part(_words(part))
    return list(dict.fromkeys(found))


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
