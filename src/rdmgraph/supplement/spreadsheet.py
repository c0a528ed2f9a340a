"""Reads agents from a spreadsheet saved as CSV, with any usual delimiter."""

import csv
import io
import re

from rdmgraph.errors import InputError, unknown
from rdmgraph.supplement.model import Agent, Entry
from rdmgraph.supplement.values import checked_agent
from rdmgraph.values.text import squeeze, tidy

_COLUMNS = {
    **{key: key for key in ("name", "type", "aliases", "id", "email", "affiliation")},
    **{"alias": "aliases", "mail": "email", "emailaddress": "email", "jobtitle": "job_title"},
    **dict.fromkeys(("identifier", "orcid", "ror", "isni"), "id"),
}
_DELIMITERS = ",;\t|"
# A title or a sep= line may stand above the header.
_HEADER_WITHIN = 10


def _header(text: str) -> tuple[int, str] | None:
    """The index of the header line, and its delimiter."""
    for index, line in enumerate(text.split("\n")[:_HEADER_WITHIN]):
        delimiter = max(_DELIMITERS, key=line.count)
        cells = [squeeze(cell) for cell in line.split(delimiter)]
        if "name" in cells and not line.lstrip().startswith(("#", "[")) and "=" not in line:
            return index, delimiter
    return None


def has_header(text: str) -> bool:
    return _header(text) is not None


def has_tables(text: str) -> bool:
    return bool(re.search(r"^[ \t]*\[\[?\s*(defaults|agent|roles|subjects|records)\b", text, re.MULTILINE))


def is_spreadsheet(name: str, text: str) -> bool:
    return not has_tables(text) and (name.lower().endswith((".csv", ".tsv")) or has_header(text))


def agents_in(text: str, name: str) -> list[Agent]:
    header = _header(text)
    if header is None:
        raise InputError(name, "A spreadsheet of agents needs a header row, such as: name, id, email, aliases.", 1)
    skipped, delimiter = header
    rows = csv.reader(io.StringIO(text.split("\n", skipped)[-1]), delimiter=delimiter, skipinitialspace=True)
    agents = []
    try:
        columns = [_column(cell, name, skipped + 1) for cell in next(rows)]
        for row in rows:
            line = skipped + rows.line_num
            fields: dict[str, list[Entry]] = {}
            for index, cell in enumerate(row):
                column = columns[index] if index < len(columns) else ""
                if cell.strip() and not column:
                    cause = f"“{cell.strip()}” stands under no heading. Quote a name that has a “{delimiter}” in it."
                    raise InputError(name, cause, line)
                parts = re.split(r"[;|\n]", cell) if column in ("aliases", "id", "job_title", "affiliation") else [cell]
                entries = [Entry(tidy(part), name, f"/{line}/{column}", line) for part in parts if tidy(part)]
                fields.setdefault(column, []).extend(entries)
            if agent := checked_agent(fields):
                agents.append(agent)
    except csv.Error as error:
        raise InputError(name, f"This is not valid CSV: {error}.", skipped + rows.line_num) from None
    return agents


def _column(heading: str, name: str, line: int) -> str:
    if heading.strip() and squeeze(heading) not in _COLUMNS:
        raise InputError(name, unknown(heading.strip(), _COLUMNS, "a column of agents"), line)
    return _COLUMNS.get(squeeze(heading), "")
