"""Finds a staff list's header, and what each of its columns holds."""

import re
from functools import lru_cache

from rdmgraph.supplement.staff.words import Column, headings, words
from rdmgraph.values.text import fold, squeeze

_NAMES = {Column.NAME, Column.FULL_NAME, Column.FAMILY_FIRST, Column.FAMILY}
_LONGEST_HEADING = 80
# A comment, a table or a key of TOML. A lone # heads the rows' numbers.
_TOML = re.compile(r"#.|\[|[^(]*=")


def _listed(squeezed: str) -> Column | None:
    found = headings().get(squeezed.rstrip("0123456789"))
    return found[0] if found else None


@lru_cache(maxsize=1024)
def _column_headed(heading: str) -> Column | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    plain = [word for word in fold(heading).split() if word not in words("heading-filler") and not word.isdigit()]
    if column := _listed(squeeze(heading)) or _listed("".join(plain)):
        return column
    column = _listed("".join(word for word in plain if word not in words("address-filler")))
    if column and column.key in ("id", "email"):
        return column
    # One heading in several languages: Nachname / Nom.
    if len(parts := re.split(r"[/\n(]", heading)) > 1:
        found = {_column_headed(part) for part in parts}
        if len(found) > 1 and found & {Column.GIVEN, Column.FAMILY}:
            found.discard(Column.NAME)
        return found.pop() if len(found) == 1 else None
    return None


def columns_under(header: list[str]) -> dict[int, Column]:
    """By number, from 1. Nothing if the row is no header, as it has no column of names."""
    if not header or _TOML.match(header[0].strip()):
        return {}
    found: dict[int, Column] = {}
    is_about_another = False
    for number, heading in enumerate(header, 1):
        if column := _column_headed(heading):
            # A second name is someone else's, such as a supervisor's, and so is what is asked again after it.
            is_again = column in found.values()
            is_about_another |= is_again and column.key == "name"
            if not (is_again and is_about_another):
                found[number] = column
    present = set(found.values())
    if present & _NAMES:
        return {number: column for number, column in found.items() if column is not Column.PERSON}
    if Column.PERSON in present:
        return {number: Column.NAME if column is Column.PERSON else column for number, column in found.items()}
    if Column.AFFILIATION in present and present - {Column.ALIAS, Column.TYPE, Column.AFFILIATION} == {Column.ROR}:
        # A list of organisations.
        first = min(number for number, column in found.items() if column is Column.AFFILIATION)
        return found | {first: Column.FULL_NAME}
    return {}


def header_score(row: list[str]) -> int:
    return len(columns_under(row))


def heading_meant(heading: str, present: set[Column]) -> str:
    """The heading of a missing column, if this one is a slip away from it or speaks of an ORCID."""
    from rapidfuzz.distance import OSA

    if (written := squeeze(heading)) in headings():
        return ""
    for known, (column, spelling) in headings().items():
        # One other letter makes another word of a short one: Note and Nome.
        is_other_word = len(known) < 3 or (len(known) < 5 and sorted(known) != sorted(written))
        if column in present or column is Column.PERSON or is_other_word:
            continue
        if OSA.distance(written, known) <= (1 if len(known) < 11 else 2):
            return spelling
    return "ORCID" if "orcid" in written and Column.ORCID not in present else ""
