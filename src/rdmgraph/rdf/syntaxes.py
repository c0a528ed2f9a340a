"""The six RDF syntaxes: telling them apart, parsing and writing."""

import io
import re
from collections.abc import Iterable, Iterator
from typing import IO

import pyoxigraph
from pyoxigraph import RdfFormat

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.json_text import starts_as_json
from rdmgraph.io.landing_pages import is_page
from rdmgraph.rdf.rdf_xml import write_rdf_xml
from rdmgraph.rdf.terms import PREFIXES, Term, Triple, ntriples, text

Quad = tuple[Term, Term, Term, Term | None]

SYNTAXES = {
    "turtle": (RdfFormat.TURTLE, ".ttl"),
    "ntriples": (RdfFormat.N_TRIPLES, ".nt"),
    "nquads": (RdfFormat.N_QUADS, ".nq"),
    "trig": (RdfFormat.TRIG, ".trig"),
    "jsonld": (RdfFormat.JSON_LD, ".jsonld"),
    "rdfxml": (RdfFormat.RDF_XML, ".rdf"),
}
_QUAD_LINE = re.compile(r'\s*(<[^>]*>|_:\S+)\s+<[^>]*>\s+(<[^>]*>|_:\S+|"(?:[^"\\]|\\.)*"\S*)\s+(<[^>]*>|_:\S+)\s*\.')
_TURTLE_START = re.compile(
    r"(?:\s+|#[^\n]*\n)*+(@prefix\s|@base\s|prefix\s+[\w.-]*:|(?:base|graph)\s+<|<\w+:[^>\s]*>\s|_:"
    r"|<[^<>\s]*>\s+(?:a\s+)?<\w+:[^>\s]*[/#]\w[^>\s]*>|\[\s*(?:\]\s*)?(?:a\s+)?<|\{\s*(?:<|_:|\[))",
    re.I,
)
_XML_START = re.compile(r"\s*<(\?xml|!|\w+:\w+[\s>]|\w+\s+xmlns)")
_KEYWORD = re.compile(r'"@(id|context|graph|type)"\s*:')
_WIDE_SPACE = re.compile(r"[^\S\x00-\x7f]")
_TEXT_OR_IRI = re.compile(r'"(?:[^"\\]|\\.)*+"|<[^>]*>')
# What a relative IRI starts from in a document that states no base.
NO_BASE = "https://example.invalid/"


def syntax_of(document: str) -> str | None:
    """A web page has none of its own."""
    if starts_as_json(document):
        return "jsonld" if _KEYWORD.search(document) else None
    if PREFIXES["rdf"] in document[:20000] and _XML_START.match(document) and not is_page(document):
        return "rdfxml"
    match = _TURTLE_START.match(document)
    if match is None:
        return None
    return "nquads" if match[1][0] in "<_" and re.search("(?m)^" + _QUAD_LINE.pattern, document) else "trig"


def refuse_entities(document: str, name: str) -> None:
    if match := re.search(r"<!(DOCTYPE|ENTITY)", document):
        cause = "XML with a DOCTYPE, entity declarations or external references is not read. Remove the declaration."
        raise InputError(name, cause, document.count("\n", 0, match.start()) + 1, rule="xml-entities")


def _check_depth(document: str, name: str) -> None:
    """The parser for nested XML and JSON has no limit of its own."""
    depth = 0
    for match in re.finditer(r'"(?:[^"\\]|\\.)*+"|(<<|[\[{(])|(>>|[\]})])', document):
        depth += bool(match[1]) - bool(match[2])
        if depth > limits.NESTING_DEPTH:
            raise InputError(name, f"Brackets may be nested at most {limits.NESTING_DEPTH} deep.", rule="too-large")


def parse_rdf(document: str, name: str, syntax: str | None = None) -> list[Quad]:
    """Blank nodes are numbered in their order, so that the same text gives the same terms."""
    syntax = syntax or syntax_of(document) or "trig"
    if syntax == "rdfxml":
        refuse_entities(document, name)
        document = re.sub(r"^\s*<\?xml[^>]*\?>", "", document)
    elif syntax not in ("nquads", "ntriples"):
        _check_depth(document, name)
    blanks: dict[str, Term] = {}

    def as_term(part: object) -> Term:
        if isinstance(part, pyoxigraph.Triple):
            raise InputError(name, "This graph has statements about statements (RDF 1.2), which are not read.")
        return (
            blanks.setdefault(str(part), f"_:b{len(blanks)}") if isinstance(part, pyoxigraph.BlankNode) else str(part)
        )

    try:
        return [
            (as_term(s), str(p), as_term(o), None if isinstance(g, pyoxigraph.DefaultGraph) else as_term(g))
            for s, p, o, g in pyoxigraph.parse(document, SYNTAXES[syntax][0], base_iri=NO_BASE)
        ]
    except SyntaxError as error:
        cause = re.sub(r"^Parser error (at|between) [^:]*: ", "", str(error.msg))
        if "remote context" in cause.lower():
            cause = "it names a remote context, and rdmgraph fetches nothing"
        raise InputError(name, f"This RDF cannot be read: {cause}.", error.lineno, error.offset) from None


def quads_of(triples: list[Triple], graph: Term | None) -> Iterator[pyoxigraph.Quad]:
    name = pyoxigraph.NamedNode(text(graph)) if graph else pyoxigraph.DefaultGraph()
    for s, p, o, _ in pyoxigraph.parse(ntriples(triples), RdfFormat.N_TRIPLES, lenient=True):
        yield pyoxigraph.Quad(s, p, o, name)


def write_rdf(graphs: Iterable[tuple[Term, list[Triple]]], syntax: str, stream: IO[bytes]) -> None:
    """Stream named graphs. Their names are dropped in the syntaxes that have none, and in JSON-LD."""
    if syntax == "rdfxml":
        write_rdf_xml((triples for _, triples in graphs), stream)
        return
    named = syntax in ("nquads", "trig")
    if syntax in ("ntriples", "nquads"):
        for name, triples in graphs:
            lines = pyoxigraph.serialize(quads_of(triples, name if named else None), format=SYNTAXES[syntax][0])
            stream.write(_with_escaped_spaces((lines or b"").decode()).encode())
        return
    quads = (quad for name, triples in graphs for quad in quads_of(triples, name if named else None))
    pyoxigraph.serialize(quads, stream, SYNTAXES[syntax][0], prefixes=None if syntax == "jsonld" else PREFIXES)
    if syntax == "jsonld":
        stream.write(b"\n")


def _with_escaped_spaces(lines: str) -> str:
    """An IRI may hold a no-break space, but rdflib's line parser takes it only as an escape."""

    def escaped(token: re.Match[str]) -> str:
        return token[0] if token[0][0] == '"' else _WIDE_SPACE.sub(lambda each: f"\\u{ord(each[0]):04X}", token[0])

    return _TEXT_OR_IRI.sub(escaped, lines) if _WIDE_SPACE.search(lines) else lines


def rdf_text(name: Term, triples: list[Triple], syntax: str) -> str:
    stream = io.BytesIO()
    write_rdf([(name, triples)], syntax, stream)
    return stream.getvalue().decode()
