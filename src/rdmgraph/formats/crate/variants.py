"""The older and looser names that real crates have for today's terms. They are listed in mappings/rocrate/."""

import json
import re
from functools import cache
from typing import Any
from urllib.parse import quote

from rdmgraph.rdf.ontology import concepts, ontology
from rdmgraph.rdf.terms import PREFIXES, UNDEFINED, Term, iri, local_name, term, text
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.lift.json_ld.known import crate_terms, differences

LDAC_PROFILE = "https://w3id.org/ldac/profile#"
_SCHEMA, _LDAC = PREFIXES["schema"], PREFIXES["ldac"]


@cache
def _variants() -> dict[str, Any]:
    found: dict[str, Any] = json.loads((MAPPINGS / "rocrate/variants.json").read_text("utf-8"))
    return found


def current(name: str) -> str:
    """An IRI in today's LDaC namespace and profile, under today's name."""
    for old, new in _variants()["namespaces"].items():
        if name.startswith(old):
            name = new + name[len(old) :]
    renamed = _variants()["ldac"].get(name.removeprefix(_LDAC)) if name.startswith(_LDAC) else None
    return text(term(renamed)) if renamed else name


def undefined(written: str) -> str:
    """An IRI for a key or type that the context does not define."""
    prefix, colon, local = written.partition(":")
    known = {**PREFIXES, **_variants()["prefixes"]}
    if colon and prefix in known and re.fullmatch(r"[\w-]+", local):
        return str(known[prefix] + local)
    return UNDEFINED + quote(written, safe="")


def meant(name: str, in_ldac: bool) -> str:
    """What a key or type was meant to be. Bare LDaC names count only in a crate that is about language data."""
    name = current(name)
    if name.startswith((_SCHEMA, UNDEFINED)):
        local = local_name(iri(name))
        if local in _variants()["any crate"]:
            return text(term(_variants()["any crate"][local]))
        if in_ldac and local in _variants()["ldac crate"]:
            return text(term(_variants()["ldac crate"][local]))
        if local in crate_terms("1.3"):
            return name if name.startswith(_SCHEMA) and crate_terms("1.3")[local] == name else crate_terms("1.3")[local]
        if in_ldac and (local in differences()["ldac"] or local in _variants()["ldac"] or local in _material_types()):
            return current(_LDAC + local)
    return name


@cache
def _classes() -> dict[str, str]:
    return {name.lower(): name for name in crate_terms("1.3") if name[0].isupper()}


def class_named(written: str) -> str:
    """The class of RO-Crate that a type names in another letter case, or else the type itself."""
    return (
        written if written[:1].isupper() and written in crate_terms("1.3") else _classes().get(written.lower(), written)
    )


@cache
def _material_types() -> set[str]:
    return {local_name(concept) for concept in concepts("code:material-type")}


@cache
def defined_terms() -> dict[Term, dict[str, Term]]:
    """For each property that takes a term of the profile, those terms by their lower-case names."""
    return {
        predicate: {local_name(each).lower(): each for each in concepts(f"code:{local_name(scheme)}")}
        for scheme, _, predicate in ontology().triples(term("rg:valuesOf"))
    }
