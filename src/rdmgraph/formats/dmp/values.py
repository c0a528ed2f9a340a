"""The kinds of value that only plans have."""

from rdmgraph.provenance.places import Plain
from rdmgraph.values import kinds
from rdmgraph.values.dates import read_moment
from rdmgraph.values.languages import language_of

_TYPES = (
    "orcid",
    "isni",
    "openid",
    "ror",
    "grid",
    "fundref",
    "handle",
    "doi",
    "ark",
    "url",
    "raid",
    "re3data",
    "other",
)


def timestamp(value: Plain) -> str:
    """RFC 3339. A time without a zone is taken for UTC, and a day without a time for its start."""
    moment = read_moment(kinds.moment(value))
    if len(moment.day) < len("YYYY-MM-DD"):
        return moment.day
    return f"{moment.day}T{moment.clock or '00:00:00'}{moment.zone or 'Z'}"


def language(value: Plain) -> str:
    found = language_of(kinds.text(value))
    return found.code if found else kinds.text(value)


def is_reused(value: Plain) -> bool:
    word = kinds.text(value).lower()
    return word == "reused" if word in ("reused", "produced") else kinds.boolean(value)


def identifier_type(value: Plain) -> str:
    written = kinds.text(value)
    return written.lower() if written.lower() in _TYPES else written
