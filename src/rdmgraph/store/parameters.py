"""Reads the values of --param as values in records are read. A query's comments say of what kind each is."""

import calendar
import re
from collections.abc import Callable

from rdmgraph.errors import InputError
from rdmgraph.provenance.findings import quote
from rdmgraph.values.dates import read_moment
from rdmgraph.values.identifiers import recognise
from rdmgraph.values.languages import language_of
from rdmgraph.values.text import tidy


def _date(value: str) -> str:
    return read_moment(value).day


def _end_date(value: str) -> str:
    """A year or a month lasts until its last day."""
    year, month, day = (*map(int, _date(value).split("-")), 0, 0)[:3]
    return f"{year:04}-{month or 12:02}-{day or calendar.monthrange(year, month or 12)[1]:02}"


def _language(value: str) -> str:
    language = language_of(value)
    if value and language is None:
        raise ValueError(f"{quote(value)} is no known language. Give an ISO 639 code or a name, such as de or German.")
    return language.code if language else ""


def _name_or_id(value: str) -> str:
    """Sixteen bare digits may be an ORCID or an ISNI, so they get no address."""
    declared = recognise(value)
    identifier = declared or recognise(value, "orcid")
    if identifier is None or identifier.scheme == "url":
        return value
    if not identifier.sound:
        raise ValueError(f"{quote(value)} has a wrong check digit.")
    return identifier.iri if declared else identifier.iri.rpartition("/")[2]


_KINDS: dict[str, Callable[[str], str]] = {
    "DATE": _date,
    "END-DATE": _end_date,
    "LANGUAGE": _language,
    "NAME-OR-ID": _name_or_id,
}


def read_parameter(name: str, value: str, query_name: str, query_text: str) -> str:
    """A parameter is plain text, unless a comment such as `# --param until=DATE` gives it a kind."""
    declared = re.search(rf"(?m)^\s*#.*--param {re.escape(name)}=([A-Z-]+)", query_text)
    if declared is None or declared[1] not in _KINDS:
        return value
    try:
        return _KINDS[declared[1]](tidy(str(value)))
    except ValueError as error:
        raise InputError(query_name, f"--param {name}: {error}") from None
