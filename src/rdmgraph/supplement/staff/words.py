"""The word lists of ontology/codes/staff-lists.ttl."""

import re
from enum import Enum
from functools import cache

from rdmgraph.rdf.ontology import concepts, texts
from rdmgraph.rdf.terms import local_name
from rdmgraph.values.text import fold, squeeze

# What a spreadsheet's error is in CSV: #N/A, #NV, #REF!
_ERROR = re.compile(r"#[A-ZÜ/0]+[!?]?")


class Column(Enum):
    """Its name in the word list, and the key of an agent that it gives."""

    NAME = "name", "name"
    FULL_NAME = "full-name", "name"
    PERSON = "person", "name"
    FAMILY_FIRST = "family-first", "name"
    GIVEN = "given-name", "name"
    MIDDLE = "middle-name", "name"
    FAMILY = "family-name", "name"
    ALIAS = "alias", "aliases"
    TYPE = "type", "type"
    ID = "id", "id"
    ORCID = "orcid", "id"
    ISNI = "isni", "id"
    ROR = "ror", "id"
    EMAIL = "email", "email"
    JOB_TITLE = "job-title", "job_title"
    AFFILIATION = "affiliation", "affiliation"

    def __init__(self, listed_as: str, key: str) -> None:
        self.listed_as, self.key = listed_as, key


def _labels(scheme: str, listed_as: str) -> list[str]:
    return texts(next(each for each in concepts(scheme) if local_name(each) == listed_as), "skos:hiddenLabel")


@cache
def headings() -> dict[str, tuple[Column, str]]:
    """Each with its column and its spelling, by its squeezed form."""
    listed = ((column, _labels("code:staff-column", column.listed_as)) for column in Column)
    return {squeeze(heading): (column, heading) for column, written in listed for heading in written}


@cache
def words(listed_as: str) -> frozenset[str]:
    return frozenset(map(fold, _labels("code:staff-word", listed_as)))


def is_placeholder(text: str, column: Column) -> bool:
    folded, is_error = fold(text), bool(_ERROR.fullmatch(text))
    return not folded or folded in words("no-name" if column.key == "name" else "no-value") or is_error


def type_named(text: str) -> str:
    """Person, organization or nothing."""
    folded = fold(text)
    return "person" if folded in words("person-type") else "organization" * (folded in words("organisation-type"))


def without_titles(name: str) -> str:
    parts = name.split()
    while len(parts) > 2 and fold(parts[0]) in words("title"):
        del parts[0]
    return " ".join(parts)
