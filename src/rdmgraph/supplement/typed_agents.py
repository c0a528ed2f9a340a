"""The person or organisation that a value of a default, or an affiliation, names."""

from dataclasses import replace

from rdmgraph.supplement.model import Agent, Entry
from rdmgraph.supplement.staff.words import without_titles
from rdmgraph.values.identifiers import is_email, recognise
from rdmgraph.values.names import brackets_in


def typed_agent(entry: Entry) -> Agent:
    """From an identifier, an e-mail address or a name, which may have a title before it and the others in brackets."""
    if found := recognise(entry.value):
        return Agent(ids=(replace(entry, value=found.iri),))
    if is_email(entry.value) and not brackets_in(entry.value):
        return Agent(email=entry)
    name, ids, email = entry.value, [], None
    for written, content in brackets_in(entry.value):
        if (found := recognise(content)) and found.sound:
            ids.append(replace(entry, value=found.iri))
        elif is_email(content) and not email:
            email = replace(entry, value=content)
        else:
            continue
        name = name.replace(written, "").strip()
    aliases = (plain,) if (plain := without_titles(name)) != name else ()
    return Agent(replace(entry, value=name) if name else None, aliases=aliases, ids=tuple(ids), email=email)
