"""A plain value of JSON-LD as an RDF literal."""

from functools import lru_cache

import pyoxigraph

from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place, Plain
from rdmgraph.rdf.terms import Term, is_valid_iri, literal
from rdmgraph.stages.lift.json_ld.model import Text

# A value, with the places of the input that it holds.
Held = tuple[Term, tuple[Place, ...]]


@lru_cache(maxsize=256)
def _is_language_tag(tag: str) -> bool:
    try:
        pyoxigraph.Literal("", language=tag)
    except ValueError:
        return False
    # A longer start is well-formed too, but is a word such as “English”.
    return len(tag.partition("-")[0]) <= 3


def literal_of(item: Text, value: Plain, datatype: str) -> Held:
    """With the places that it holds. A language or datatype that is none is not among those, so it is reported."""
    places = item.value.places
    if is_valid_iri(datatype) and not datatype.endswith("angString") if datatype else False:
        whole = int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e21 else value
        content = str(whole).lower() if isinstance(whole, bool) else str(whole)
        return literal(content, "", datatype), (*places, *item.beside)
    if item.language and isinstance(value, str) and _is_language_tag(item.language):
        return literal(value, item.language), (*places, *item.beside)
    if item.language or item.datatype:
        what = (
            f"{quote(item.datatype.written)} is no datatype"
            if item.datatype
            else f"{quote(item.language)} is no language tag"
        )
        places[0].remark("warning", "json-ld/plain-value", f"{what} that this value can have. It was read without.")
    return literal(value), places
