"""The other identifiers that the registry lists, each in one spelling."""

import re

from rdmgraph.values.identifiers import recognise
from rdmgraph.values.text import squeeze

# A “funder reference number” is a grant's.
_FUNDER_TYPES = "fundref|funderid|funderregistry|crossreffunder|^funder$"
_WEB = r"(?:https?://)?(?:[a-z]+\.)?"
_FUNDER_HOSTS = rf"{_WEB}crossref\.org/(?:funders/|fundingdata/funder/|funding\?q=)"
# The name of each kind, the words of a type that declares it, a form that speaks for itself, and the bare value.
_KINDS = (
    ("Funder ID", _FUNDER_TYPES, rf"(?:(?:{_FUNDER_HOSTS})?10\.13039/|{_FUNDER_HOSTS}|fundref: ?)(\d+)", r"(\d+)"),
    ("GRID", "grid", rf"(?:{_WEB}grid\.ac/institutes/|grid: ?)?(grid\.\d+\.[0-9a-f]+)", r"(grid\.\d+\.[0-9a-f]+)"),
    ("Wikidata ID", "wikidata", rf"(?:{_WEB}wikidata\.org/(?:wiki|entity)/|wikidata: ?|wd:)(q\d+)", r"(q\d+)"),
    ("ISNI", "isni", r"(0000 \d{4} \d{4} \d{3}[\dx])", r"(\d{4}[- ]?\d{4}[- ]?\d{4}[- ]?\d{3}[\dx])"),
)
_FORMS = [(name, re.compile(label), re.compile(prefixed), re.compile(bare)) for name, label, prefixed, bare in _KINDS]


def external_id(value: str, declared: str = "") -> str | None:
    """Such as `Funder ID 501100001711`. `declared` is its type; it only decides for a value that has no prefix."""
    found = recognise(value)
    if found and found.scheme == "isni":
        value, declared = found.iri.rpartition("/")[2], "isni"
    elif found and found.scheme == "doi":
        value = found.iri.removeprefix("https://doi.org/")
    value, declared = re.split("(?<=\\d)#", value.strip())[0].rstrip("/").lower(), squeeze(declared)
    for name, label, prefixed, bare in _FORMS:
        if match := prefixed.fullmatch(value) or (label.search(declared) and bare.fullmatch(value)):
            return f"{name} {match[1] if name == 'GRID' else squeeze(match[1]).upper()}"
    return None
