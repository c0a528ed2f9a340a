"""Languages, from a code or a name to ISO 639-3."""

import gettext
import re
from dataclasses import dataclass
from functools import cache, lru_cache

from rdmgraph.rdf.ontology import concepts, texts
from rdmgraph.rdf.terms import Term, language
from rdmgraph.values.text import fold

_NAMED_IN = ("de", "fr", "it", "es")


@dataclass(frozen=True)
class Language:
    """`tag` is the shortest BCP 47 form of `code`; `name` is English."""

    code: str
    tag: str
    name: str


@cache
def _common() -> dict[str, Language]:
    """The ontology's languages, which spare most runs the loading of all ISO 639-3."""
    found: dict[str, Language] = {}
    for concept in concepts("code:language"):
        code, name = texts(concept, "skos:notation")[0], texts(concept, "skos:prefLabel")[0]
        language = Language(code, (texts(concept, "rg:tag") or [code])[0], name)
        found |= dict.fromkeys([code, language.tag, fold(name), *texts(concept, "skos:hiddenLabel")], language)
    return found


@cache
def _all(translated: bool) -> dict[str, Language]:
    import pycountry

    found: dict[str, Language] = {}
    translations = [
        gettext.translation("iso639-3", pycountry.LOCALES_DIR, [each], fallback=True)
        for each in (_NAMED_IN if translated else ())
    ]
    for entry in pycountry.languages:
        language = Language(entry.alpha_3, getattr(entry, "alpha_2", entry.alpha_3), entry.name)
        for name in [entry.name, *(each.gettext(entry.name) for each in translations)]:
            found.setdefault(fold(re.sub(r" \(.*\d.*\)", "", name)), language)
    return found


@lru_cache(maxsize=4096)
def language_of_code(code: str) -> Language | None:
    """From ISO 639-1, -2 or -3, or a tag such as de-CH."""
    match = re.fullmatch(r"([a-z]{2,3})(?:[-_][a-z0-9]{2,8})*", code.strip().lower())
    if match is None:
        return None
    if match[1] in _common():
        return _common()[match[1]]
    import pycountry

    entry = pycountry.languages.get(alpha_3=match[1]) or pycountry.languages.get(bibliographic=match[1])
    return entry and Language(entry.alpha_3, getattr(entry, "alpha_2", entry.alpha_3), entry.name)


@lru_cache(maxsize=4096)
def language_of_name(name: str) -> Language | None:
    """From a name in English, German, French, Italian or Spanish."""
    folded = fold(name)
    common = _common().get(folded)
    if common and folded not in (common.code, common.tag):
        return common
    return _all(False).get(folded) or _all(True).get(folded)


def language_of(value: str) -> Language | None:
    """From a code or a name. Three capitalised letters are first taken for a name: Ewe, Lao, Mon."""
    if value.istitle() and len(value) > 2:
        return language_of_name(value) or (language_of_code(value) if len(value) == 3 else None)
    return language_of_code(value) or language_of_name(value)


def language_rank(value: Term, preferred: str) -> int:
    """The preferred language comes first, then English or no stated language, then any other."""
    tag = language(value).partition("-")[0]
    return 0 if preferred and tag == preferred else 1 if tag in ("en", "") else 2
