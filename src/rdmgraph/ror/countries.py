"""The countries that a record, a text or a web address names."""

import gettext
from functools import cache

import pycountry

from rdmgraph.ror.sites import Site
from rdmgraph.ror.words import significant, word_lists, words_of

_LANGUAGES = ("de", "fr", "it")
# These endings are sold to anyone.
_OPEN_DOMAINS = frozenset({"ai", "cc", "co", "fm", "io", "ly", "me", "nu", "to", "tv", "ws"})


def country_named(words: list[str]) -> str | None:
    return _by_name().get(" ".join(significant(words)))


def country_code(written: str) -> str | None:
    """From a name or an ISO code."""
    code = written.strip().upper()
    found = pycountry.countries.get(alpha_2=code) or pycountry.countries.get(alpha_3=code)
    return str(found.alpha_2) if found else country_named(words_of(written))


def country_of_site(site: Site) -> str | None:
    ending = site.host.rpartition(".")[2]
    return country_code(ending) if len(ending) == 2 and ending not in _OPEN_DOMAINS else None


def country_name(code: str) -> str:
    found = pycountry.countries.get(alpha_2=code)
    return str(getattr(found, "common_name", None) or found.name) if found else code


@cache
def _by_name() -> dict[str, str]:
    catalogues = [gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [each], fallback=True) for each in _LANGUAGES]
    names = {name: code for code, names in word_lists()["countries"].items() for name in names.split(", ")}
    for country in pycountry.countries:
        for name in filter(None, (getattr(country, key, None) for key in ("name", "common_name", "official_name"))):
            names |= dict.fromkeys([name, *(each.gettext(name) for each in catalogues)], country.alpha_2)
    return {" ".join(significant(words_of(name))): code for name, code in names.items()}
