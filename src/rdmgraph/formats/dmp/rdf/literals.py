"""An RDF term as the plain value that a plan's JSON has in its place."""

import re
from contextlib import suppress
from urllib.parse import unquote

from rdmgraph.formats.dmp.rdf.vocabulary import said_of
from rdmgraph.provenance.places import Plain
from rdmgraph.rdf.ontology import codes, concepts, ontology
from rdmgraph.rdf.syntaxes import NO_BASE
from rdmgraph.rdf.terms import PREFIXES, Term, datatype, is_node, plain, prefixed, term, text
from rdmgraph.values import kinds
from rdmgraph.values.kinds import Kind
from rdmgraph.values.languages import language_of_code

_DAY = re.compile(r"(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d(?:\.\d+)?))?(?:Z|[+-]\d\d:\d\d)?", re.ASCII)


def plain_value(value: Term, predicate: Term, kind: Kind, strictly: bool) -> Plain:
    """`predicate` is the key's own. DCSO has a time where JSON has a day: only cutting off a true one is a repair."""
    if is_node(value):
        return _of_iri(value, predicate)
    written = text(value)
    if kind is kinds.date and (day := _DAY.fullmatch(written)) and (strictly or not (day[2] or "").strip("0:.")):
        return day[1]
    if datatype(value) == PREFIXES["xsd"] + "boolean" and written in ("true", "false", "1", "0"):
        return kinds.boolean(written)
    if kind in (kinds.number, kinds.integer) and datatype(value):
        with suppress(kinds.Unusable):
            number = int(written) if re.fullmatch("-?[0-9]{1,400}", written) else kinds.number(written)
            # A large double is written in whole digits too.
            return plain(value) if isinstance(plain(value), float) else number
    return written


def _of_iri(value: Term, predicate: Term) -> str:
    written = text(value).removeprefix(NO_BASE)
    if predicate == term("foaf:mbox") and written.lower().startswith("mailto:"):
        return unquote(written.partition(":")[2])
    found = (_code(value, prefixed(scheme)) for scheme in said_of(predicate, "rg:takesCodeOf"))
    return next(found, None) or written


def _code(value: Term, scheme: str) -> str | None:
    if scheme == "code:language":
        language = language_of_code(_end(value))
        return language.code if language else None
    spelt = kinds.one_of(scheme)(_end(value))
    for concept, code in zip(concepts(scheme), codes(scheme), strict=True):
        if code == spelt or _end(value) in map(_end, ontology().objects(concept, term("skos:closeMatch"))):
            return code
    return None


def _end(value: Term) -> str:
    """Code lists are served under several addresses, so only the last part counts."""
    return re.split("[#/:]", text(value).rstrip("/"))[-1]
