"""The countries that a record, a text or a web address names."""

import gettext
from functools import cache

import pycountry

from rdmgraph.ror.sites import Site
from rdmgraph.ror.words import phrase_of, word_lists

_FEDERATIONS = ("US", "CA", "AU")
_LANGUAGES = ("de", "fr", "it")
# These endings are sold to anyone.
_OPEN_DOMAINS = frozenset({"ai", "cc", "co", "fm", "io", "ly", "me", "nu", "to", "tv", "ws"})


def country_named(phrase: str) -> str | None:
    return _by_name().get(phrase)


def countries_of_region(phrase: str) -> set[str]:
    """Those in whose addresses a state or province stands for the country."""
    return {country for country in _FEDERATIONS if phrase in _regions(country)}


@cache
def _regions(country: str) -> frozenset[str]:
    regions = [each for each in pycountry.subdivisions if each.country_code == country]
    return frozenset(form for each in regions for form in (phrase_of(each.name), each.code[3:].lower()))


def country_code(written: str) -> str | None:
    """From a name or an ISO code."""
    code = written.strip().upper()
    found = pycountry.countries.get(alpha_2=code) or pycountry.countries.get(alpha_3=code)
    return str(found.alpha_2) if found else country_named(phrase_of(written))


def country_of_site(site: Site) -> str | None:
    ending = site.edition or site.host.rpartition(".")[2]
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
    return {phrase_of(name): code for name, code in names.items()}
