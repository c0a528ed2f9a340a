"""The person or organisation that a value of a default, or an affiliation, names."""

import re
from dataclasses import replace

from rdmgraph.supplement.model import Agent, Entry
from rdmgraph.supplement.staff.words import without_titles
from rdmgraph.values.identifiers import is_email, recognise
from rdmgraph.values.names import brackets_in, is_organisation, names_listed

_JOINED = re.compile(r" (?:and|und|et|&) |;")


def typed_agent(entry: Entry, likely_type: str) -> Agent:
    """From an identifier, an e-mail address or a name, which may have a title before it and the others in brackets."""
    if found := recognise(entry.value):
        return Agent(ids=(replace(entry, value=found.iri),))
    if is_email(entry.value) and not brackets_in(entry.value):
        return Agent(email=entry)
    name, given = entry.value, dict[str, Entry]()
    for written, content in brackets_in(entry.value):
        found = recognise(content)
        kind = "email" if is_email(content) else found.scheme if found and found.sound else ""
        if kind and kind not in given:
            given[kind] = replace(entry, value=found.iri if found and kind != "email" else content)
            name = name.replace(written, "").strip()
    is_person = "orcid" in given or (likely_type == "person" and not is_organisation(name))
    # Nothing says whose an identifier is that stands among several people.
    if not name or (is_person and _JOINED.search(name)):
        name, given = entry.value, {}
    agent_type = ("person" if is_person else "organization") if given else ""
    email, employer = given.pop("email", None), given.pop("ror", None) if is_person else None
    return Agent(
        replace(entry, value=name),
        agent_type,
        (plain,) if (plain := without_titles(name)) != name else (),
        tuple(given.values()),
        email,
        affiliations=(employer,) if employer else (),
    )


def people_listed(entry: Entry) -> list[Entry]:
    return [replace(entry, value=each) for each in names_listed(entry.value)]
