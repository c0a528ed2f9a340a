"""The subjects of ANZSRC 2020. The list is long, so it is read only once a record has such a subject."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from urllib.parse import unquote

import pyoxigraph

from rdmgraph.rdf.terms import PREFIXES, text
from rdmgraph.resources import ONTOLOGY
from rdmgraph.values.subject_labels import FieldsByLabel

ANZSRC = ONTOLOGY / "classifications" / "anzsrc-2020.ttl"
_LABEL = PREFIXES["skos"] + "prefLabel"
_HOME = "https://linked.data.gov.au/def/"
# Not anchored at the start: ARDC's vocabulary service has a page for each subject, whose address ends in its IRI.
_ADDRESS = re.compile(r"https?://linked\.data\.gov\.au/def/(anzsrc-(?:for|seo)/2020)/([0-9]{2,6})/?\Z")


@dataclass(frozen=True)
class Subject:
    scheme: str
    code: str
    label: str

    @property
    def iri(self) -> str:
        return f"{self.scheme}/{self.code}"

    @property
    def is_objective(self) -> bool:
        """Otherwise it is a Field of Research."""
        return "anzsrc-seo" in self.scheme


@cache
def subjects() -> Mapping[str, Subject]:
    """Every subject by its IRI, in the order of the classification."""
    found = {}
    for quad in pyoxigraph.parse(path=ANZSRC):
        if quad.predicate.value == _LABEL and (match := _ADDRESS.fullmatch(text(str(quad.subject)))):
            found[match[0]] = Subject(_HOME + match[1], match[2], text(str(quad.object)))
    return found


def has_form_of_subject(address: str) -> bool:
    """Whether it is an address of ANZSRC 2020, even if no subject has its code."""
    return bool(_ADDRESS.search(unquote(address.strip())))


def subject_at(address: str) -> Subject | None:
    match = _ADDRESS.search(unquote(address.strip()))
    return subjects().get(f"{_HOME}{match[1]}/{match[2]}") if match else None


def subject_coded(written: str) -> Subject | None:
    """From its address, or its code with or without the label. The two classifications share no code."""
    match = re.match(r"([0-9]{2,6})(?:\s|\Z)", written.strip())
    addresses = [f"{_HOME}anzsrc-{part}/2020/{match[1]}" for part in ("for", "seo")] if match else [written]
    return next(filter(None, map(subject_at, addresses)), None)


def suggested_subject(labels: Sequence[str]) -> Subject | None:
    """The Field of Research that a discipline's labels name. None if they name none, or disagree on the division."""
    codes = [code for label in labels if (code := _fields().code_of(label))]
    return subject_coded(codes[0]) if len({code[:2] for code in codes}) == 1 else None


@cache
def _fields() -> FieldsByLabel:
    return FieldsByLabel({each.code: each.label for each in subjects().values() if not each.is_objective})
