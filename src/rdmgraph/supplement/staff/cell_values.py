"""The values in one cell of a staff list, as offices type them."""

import re
from urllib.parse import unquote

from rdmgraph.supplement.staff.words import Column, is_placeholder, type_named
from rdmgraph.values.identifiers import AGENT_SCHEMES, recognise
from rdmgraph.values.text import tidy

_SEVERAL = re.compile(r"[;|\n]")
_DASHES = re.compile("[\u2010-\u2015\u2212]")
# Ways to keep a spreadsheet from making a number of it.
_AS_TEXT = re.compile(r"""'(.*)|="(.*)\"""")
_SIXTEEN = re.compile(r"(000[09])[- ]?(\d{4})[- ]?(\d{4})[- ]?(\d{3}[\dX])", re.IGNORECASE)
_NUMBER = re.compile(r"-?[1-9]\d{0,15}(?:[.,]\d+)?(?:E[+-]?\d+)?|[1-9]\d{0,2}(?:[.,'’ ]\d{3})+", re.IGNORECASE)
_MEANT_AS_ID = re.compile(r"orcid|isni|\bror\b|^000\d[- ]\d{3,5}[- ]\d|^000\d{12}[\dX]$|^0(?=.*[a-z])\w{6}\d\d$", re.I)
_BETWEEN_ADDRESSES = re.compile(r"""[\s;,|<>()\[\]"]+""")
# What the browser shows to someone who is signed in.
_OWN_PAGE = re.compile(r"my-orcid\?orcid=")
_MAILTO = re.compile(r"mailto:([^?]*).*", re.IGNORECASE)


def values_in(text: str, link: str, column: Column) -> list[str]:
    """What the cell shows comes first: a link that was copied down a column stays that of the first row."""
    if column is Column.EMAIL:
        return _addresses(text) or _addresses(unquote(link) if _MAILTO.match(link) else "") or _parts(text, column)
    if column.key == "id":
        shown = [_identifier(each, column) for part in _parts(text, column) for each in _apart(part)]
        linked = recognise(link)
        is_label = not any(is_meant_as_id(each) and re.search(r"\d", each) for each in shown)
        return [link] if is_label and linked and linked.scheme in AGENT_SCHEMES else shown
    if column is Column.TYPE:
        return [type_named(each) or each for each in _parts(text, column)]
    if column.key == "name":
        return [] if is_placeholder(text, column) else [tidy(re.sub(r"\s*\n\s*", " ", text))]
    return _parts(text, column)


def _parts(text: str, column: Column) -> list[str]:
    return [tidy(part) for part in _SEVERAL.split(text) if not is_placeholder(part, column)]


def _addresses(text: str) -> list[str]:
    pieces = (_MAILTO.sub(r"\1", each) for each in _BETWEEN_ADDRESSES.split(text))
    return [tidy(each).removesuffix(".") for each in pieces if "@" in each]


def _apart(text: str) -> list[str]:
    """An address may have a comma in it, and an ISNI has spaces."""
    pieces = re.split(r",?\s+|,(?=http|000)", text)
    return pieces if all(map(recognise, pieces)) else [text]


def _identifier(text: str, column: Column) -> str:
    if match := _AS_TEXT.fullmatch(text):
        text = match[1] or match[2] or text
    text = _OWN_PAGE.sub("", text)
    text = text if recognise(text) and "orcid" not in text else _DASHES.sub("-", text).replace("\xa0", " ")
    # Elsewhere, sixteen digits without hyphens are an ISNI.
    match = _SIXTEEN.fullmatch(text) if column is Column.ORCID else None
    return "-".join(match.groups()) if match else text


def is_meant_as_id(value: str) -> bool:
    """Whether it is an ORCID, ISNI, ROR or address, if perhaps with a slip, and no number of the office's own."""
    return bool(recognise(value) or _MEANT_AS_ID.search(value))


def became_a_number(value: str) -> bool:
    return bool(_NUMBER.fullmatch(value))


def fits(value: str, column: Column) -> bool:
    """Headings such as ID, Type and Position also stand above quite other things."""
    if column is Column.ID:
        return is_meant_as_id(value)
    if column.key == "id":
        digits = sum(map(str.isdigit, value))
        return bool(recognise(value)) or became_a_number(value) or digits > 8 or (digits > 0 and is_meant_as_id(value))
    if column is Column.EMAIL:
        return "@" in value
    if column is Column.TYPE:
        return bool(type_named(value))
    return column not in (Column.JOB_TITLE, Column.AFFILIATION) or any(map(str.isalpha, value))
