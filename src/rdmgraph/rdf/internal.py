"""The one notion of an internal node: its IRI is ours, made to hold a record together, and means nothing outside."""

from functools import cache

from rdmgraph.rdf.terms import HOME, Term, Triple, iri, literal, term, text

RECORDS = HOME + "record/"
# Where a server keeps the list of what was loaded from where.
ORIGINS_GRAPH = term("rg:origins")
# The named graphs that a mapping can read.
ONTOLOGY_GRAPH = term("rg:ontology")
RESULT_GRAPH = term("rg:result")
WRITTEN_GRAPH = term("rg:written")
RELATIVE_ID = term("rg:relativeId")


def record_node(base: str) -> Term:
    return iri(base.removesuffix("/"))


def is_internal(value: Term, base: str) -> bool:
    """True of this record's own nodes under any --base, of those of any record under ours, and of texts that spell one.

    A mapping makes the same test against the record's rg:base, and a shape with rg:InternalNode.
    """
    return text(value).startswith((base, RECORDS))


def relative_ids(triples: list[Triple], base: str) -> list[Triple]:
    """The marks by which shapes know the record's own nodes, since SHACL Core cannot compare an IRI with a base."""
    start = "<" + base
    nodes = dict.fromkeys(node for subject, _, value in triples for node in (subject, value))
    return [(node, RELATIVE_ID, literal(node[len(start) : -1])) for node in nodes if node.startswith(start)]


@cache
def run_triples(now: str) -> list[Triple]:
    """Mappings and shapes read the time here, so that SOURCE_DATE_EPOCH governs it."""
    return [(term("rg:run"), term("rg:now"), literal(now)), (term("rg:run"), term("rg:today"), literal(now[:10]))]
