"""RDF terms as N-Triples strings, which both engines take and which hash quickly."""

import json
import math
import re
from decimal import Decimal
from functools import cache

import pyoxigraph

from rdmgraph.provenance.places import Plain

Term = str
Triple = tuple[Term, Term, Term]


HOME = "https://w3id.org/rdmgraph/"
# Where the keys of a crate go that its context does not define.
UNDEFINED = HOME + "undefined#"
# And those that a context may define which we do not know.
UNCHECKED = HOME + "unchecked#"
PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "sh": "http://www.w3.org/ns/shacl#",
    "schema": "http://schema.org/",
    "sdo": "https://schema.org/",
    "prov": "http://www.w3.org/ns/prov#",
    "dct": "http://purl.org/dc/terms/",
    "dcat": "http://www.w3.org/ns/dcat#",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "dcso": "https://w3id.org/dcso/ns/core#",
    "pcdm": "http://pcdm.org/models#",
    "ldac": "https://w3id.org/ldac/terms#",
    "prof": "http://www.w3.org/ns/dx/prof/",
    "dsp": "http://ns.dasch.swiss/repository#",
    "rg": HOME + "terms#",
    "raid": HOME + "raid#",
    "ocd": HOME + "opencdmp#",
    "code": HOME + "codes/",
    "role": HOME + "codes/role/",
}

_NEEDS_ESCAPE = re.compile('[\x00-\x1f"\\\\\x7f\ufffe\uffff]')


@cache
def term(name: str) -> Term:
    """The term of a prefixed name such as `schema:name`."""
    prefix, local = name.split(":", 1)
    return f"<{PREFIXES[prefix]}{local}>"


TYPE = term("rdf:type")
_INTEGER, _DOUBLE, _BOOLEAN = term("xsd:integer"), term("xsd:double"), term("xsd:boolean")


def iri(text: str) -> Term:
    return f"<{text}>"


def is_node(value: Term) -> bool:
    return value[0] != '"'


def is_valid_iri(text: str) -> bool:
    try:
        pyoxigraph.NamedNode(text)
    except ValueError:
        return False
    return True


def literal(value: Plain, language: str = "", datatype: str = "") -> Term:
    if isinstance(value, str):
        quoted = str(pyoxigraph.Literal(value)) if _NEEDS_ESCAPE.search(value) else f'"{value}"'
        if language:
            return f"{quoted}@{language.lower()}"
        return f"{quoted}^^<{datatype}>" if datatype and datatype != PREFIXES["xsd"] + "string" else quoted
    if isinstance(value, bool):
        return f'"{str(value).lower()}"^^{_BOOLEAN}'
    if isinstance(value, int) or (value.is_integer() and abs(value) < 1e15):
        return f'"{int(value)}"^^{_INTEGER}'
    return f'"{Decimal(repr(value)).normalize():f}"^^{_DOUBLE}'


def text(value: Term) -> str:
    """The IRI, or the lexical form."""
    if value[0] == "<":
        return value[1:-1]
    if value[0] == "_":
        return value
    end = value.rindex('"')
    return json.loads(value[: end + 1], strict=False) if "\\" in value else value[1:end]


def language(value: Term) -> str:
    return "" if value[-1] in '">' or value[0] != '"' else value[value.rindex('"') + 2 :]


def datatype(value: Term) -> str:
    return value[value.rindex('"') + 4 : -1] if value[0] == '"' and value[-1] == ">" else ""


def without_language(value: Term) -> Term:
    return value[: value.rindex('"') + 1] if language(value) else value


def plain(value: Term) -> Plain:
    """The JSON value of a term: a number or boolean if `literal` would give that term back, else its text."""
    lexical = text(value)
    if value[0] == '"' and value.endswith((_INTEGER, _DOUBLE, _BOOLEAN)):
        try:
            native = float(lexical) if value.endswith(_DOUBLE) else json.loads(lexical)
            if isinstance(native, int | float) and math.isfinite(native) and literal(native) == value:
                return native
        except (ValueError, ArithmeticError):
            pass
    return lexical


def local_name(value: Term) -> str:
    return re.split("[#/:]", text(value))[-1]


def prefixed(node: Term) -> str:
    starts = [(len(start), prefix) for prefix, start in PREFIXES.items() if text(node).startswith(start)]
    length, prefix = max(starts, default=(0, ""))
    return f"{prefix}:{text(node)[length:]}" if prefix else text(node)


def ntriples(triples: "list[Triple] | dict[Triple, object]") -> str:
    return "".join([f"{s} {p} {o} .\n" for s, p, o in triples])
