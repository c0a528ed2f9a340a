"""The field that a pointer is in: what is left of it without the row, the list entry or the RDF subject."""

import re
from functools import lru_cache

from rdmgraph.provenance.cells import area_of, column_letters
from rdmgraph.rdf.terms import PREFIXES

# Some formats key their entries by UUID, as others number them.
_INDEX = re.compile(r"/(\d+|[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})(?=/|$)|\[\d+\]")


@lru_cache(maxsize=4096)
def field_of(pointer: str) -> str:
    if area := area_of(pointer):
        columns = ":".join(dict.fromkeys(map(column_letters, (area.column, area.last_column))))
        _, slash, inside = pointer.partition("/")
        return f"{area.sheet}!{columns}{_INDEX.sub('', slash + inside)}"
    if pointer.startswith(("<", "_:")):
        return _short(pointer.partition(" ")[2].strip("<>")) or "(whole entities)"
    return _INDEX.sub("", pointer) or "(the record)"


def _short(iri: str) -> str:
    return next((f"{name}:{iri[len(start) :]}" for name, start in PREFIXES.items() if iri.startswith(start)), iri)
