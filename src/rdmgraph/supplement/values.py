"""Checks the values of a supplement, and gives each its one spelling."""

from dataclasses import replace

from rdmgraph.errors import unknown
from rdmgraph.provenance.findings import Finding, quote
from rdmgraph.rdf.ontology import codes, concepts
from rdmgraph.rdf.terms import local_name
from rdmgraph.supplement.model import Agent, Entry, default_keys
from rdmgraph.values import kinds
from rdmgraph.values.identifiers import AGENT_SCHEMES, Identifier, is_email, recognise
from rdmgraph.values.languages import language_of
from rdmgraph.values.licences import licence_of
from rdmgraph.values.roles import role_named
from rdmgraph.values.subjects import subject_coded
from rdmgraph.values.text import fold

_AGENT_TYPES = {"person": "person", "organization": "organization", "organisation": "organization"}
_CONTRADICTIONS = {
    "person": "a person, and this entry is an organisation's.",
    "organization": "an organisation, and this entry is a person's. "
    "Where a target needs a person, as a RAiD does for its leader and contact, name one under that key.",
}


def checked_default(key: str, entry: Entry) -> Entry:
    takes, value = default_keys()[key].takes, entry.value
    if takes == "date":
        try:
            value = kinds.date(value)
        except kinds.Unusable as error:
            raise entry.error(f"{key}: {error.message} {error.fix}") from None
    elif takes == "language":
        language = language_of(value)
        if language is None:
            raise entry.error(f"{key}: “{value}” is no known language. Give an ISO 639 code, such as eng.")
        value = language.code
    elif takes == "licence":
        licence = licence_of(value)
        if licence is None:
            raise entry.error(f"{key}: “{value}” is neither an SPDX identifier, such as CC-BY-4.0, nor an address.")
        value = licence.url
    elif takes == "access":
        value = str(kinds.one_of("code:access")(value))
        if value not in codes("code:access"):
            raise entry.error(f"{key}: " + unknown(value, codes("code:access"), "a term of access"))
    elif takes == "type of data":
        value = str(kinds.one_of("code:type-of-data")(value))
        if value not in codes("code:type-of-data"):
            raise entry.error(f"{key}: “{value}” is none of {', '.join(sorted(codes('code:type-of-data')))}.")
    elif takes == "address":
        found = recognise(value)
        if found is None:
            raise entry.error(f"{key}: “{value}” is no web address. Give one that starts with https://.")
        value = found.iri
    return replace(entry, value=value, written=entry.value)


def checked_subject(entry: Entry) -> Entry:
    subject = subject_coded(entry.value)
    if subject is None:
        raise entry.error(f"“{entry.value}” is no code of ANZSRC 2020. One has two, four or six digits, such as 4303.")
    return replace(entry, value=subject.iri, written=entry.value)


def doubt_about(code: Entry) -> Finding | None:
    """The Fields of Research of 2008 had the numbers that the Socio-Economic Objectives have now."""
    subject = subject_coded(code.value)
    if not subject or not subject.is_objective or "/" in code.written[:8] or fold(subject.label) in fold(code.written):
        return None
    message = f"{quote(code.written)} was read as {quote(subject.label)}, a Socio-Economic Objective of ANZSRC 2020."
    fix = (
        "A Field of Research starts with 30 to 52 since 2020. If you mean the objective, put its label after the code."
    )
    return Finding("warning", "supplement/objective-code", code.source, code.pointer, code.line, message, fix)


def checked_role(entry: Entry) -> Entry:
    if role_named(entry.value) is None:
        raise entry.error(unknown(entry.value, map(local_name, concepts("code:role")), "a role"))
    return entry


def checked_agent(fields: dict[str, list[Entry]]) -> Agent | None:
    """From the entries under each of its keys. None if nothing is filled in."""
    name, kind, email = (next(iter(fields.get(key, ())), None) for key in ("name", "type", "email"))
    if kind and kind.value.lower() not in _AGENT_TYPES:
        raise kind.error(unknown(kind.value, _AGENT_TYPES, "a type of agent"))
    if email and not is_email(email.value):
        raise email.error(f"“{email.value}” is not an e-mail address.")
    ids = tuple(_checked_id(entry) for entry in fields.get("id", ()))
    agent_type = _AGENT_TYPES[kind.value.lower()] if kind else ""
    for entry in ids:
        by_id = "organization" if "//ror.org/" in entry.value else "person" if "orcid.org/" in entry.value else ""
        if by_id and agent_type and by_id != agent_type:
            raise entry.error(f"“{entry.value}” identifies {_CONTRADICTIONS[by_id]}")
        agent_type = agent_type or by_id
    job_titles, affiliations = (tuple(fields.get(key, ())) for key in ("job_title", "affiliation"))
    if agent_type == "organization" and (misplaced := job_titles + affiliations):
        raise misplaced[0].error("Only a person has a job title or an affiliation, and this entry is an organisation.")
    parents = tuple(map(_checked_parent, fields.get("parent", ())))
    if parents and agent_type == "person":
        raise parents[0].error("Only an organisation has a parent. A person has an affiliation.")
    aliases = tuple(entry.value for entry in fields.get("aliases", ()))
    agent = Agent(
        name, "organization" if parents else agent_type, aliases, ids, email, job_titles, affiliations, parents
    )
    return agent if agent.keys else None


def identifier_in(value: str) -> Identifier | None:
    """An agent's, which may be a ROR or an ISNI without its prefix."""
    return recognise(value) or recognise(value, "ror") or recognise(value, "isni")


def name_and_id(written: str) -> tuple[str, str]:
    """Of `Example University (https://ror.org/…)`, or of the identifier alone."""
    name, bracket, rest = written.rpartition("(")
    return (name.strip(), rest[:-1].strip()) if bracket and rest.endswith(")") else ("", written)


def _checked_parent(entry: Entry) -> Entry:
    identifier = name_and_id(entry.value)[1]
    if (found := identifier_in(identifier)) is None or found.scheme != "ror":
        raise entry.error(f"“{entry.value}” is no ROR. Give the parent's ROR, alone or in brackets after its name.")
    return replace(_checked_id(replace(entry, value=identifier)), written=entry.value)


def _checked_id(entry: Entry) -> Entry:
    found = identifier_in(entry.value)
    if found is None or (found.scheme == "url" and any(f"{each}.org/" in found.iri for each in AGENT_SCHEMES)):
        raise entry.error(f"“{entry.value}” is not a well-formed ORCID, ISNI, ROR or other address.")
    if not found.sound:
        raise entry.error(
            f"The {found.scheme.upper()} “{entry.value}” has a wrong check digit. Look for a typing slip."
        )
    return replace(entry, value=found.iri, written=entry.value)
