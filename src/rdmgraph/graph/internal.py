"""The one notion of an internal node: its IRI is ours, made to hold a record together, and means nothing outside."""

from rdmgraph.graph.terms import HOME, Term, iri, term, text

RECORDS = HOME + "record/"
# Where a server keeps the list of what was loaded from where.
ORIGINS_GRAPH = term("rg:origins")


def record_node(base: str) -> Term:
    return iri(base.removesuffix("/"))


def is_internal(value: Term, base: str) -> bool:
    """True of this record's own nodes under any --base, of those of any record under ours, and of texts that spell one.

    A mapping makes the same test against the record's rg:base, and a shape with rg:InternalNode.
    """
    return text(value).startswith((base, RECORDS))
