"""RDF input as a traced graph. A statement's pointer is its subject and property."""

import re
from bisect import bisect_right
from collections.abc import Iterable

from rdmgraph.io.landing_pages import is_page
from rdmgraph.io.source import Source
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.places import Document, Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.syntaxes import SYNTAXES, Quad, parse_rdf, syntax_of
from rdmgraph.rdf.terms import Term, Triple, is_node, local_name, text
from rdmgraph.stages.lift.json_ld.documents import expansion_of, is_json_ld
from rdmgraph.stages.lift.json_ld.triples import Triples

_RECORD = re.compile(r"(rdmgraph/terms#|\brg:)Record\b")
_NEAR = 2000


def is_dump(source: Source) -> bool:
    """Whether it has a record of the shared graph. That may hold a crate's descriptor, or any other format's terms."""
    return bool(_RECORD.search(source.text))


def _syntax(source: Source) -> str | None:
    return source.format_name if source.format_name in SYNTAXES else syntax_of(source.text)


def statements_of(source: Source) -> list[Quad]:
    if source.statements is None:
        if is_page(source.text) or (_syntax(source) == "jsonld" and '"@context"' in source.text):
            expansion = expansion_of(source.reopened())
            triples = Triples(expansion)
            held = {place for _, fact in triples.graph for each in (fact, *fact.parents) for place in each.places}
            source.statements = triples.quads
            source.unstated = [place for place in expansion.top.values() if place not in held and place.loss]
        else:
            source.statements = parse_rdf(source.text, source.item.name, _syntax(source))
    return source.statements


def graph_of(source: Source) -> tuple[Graph, Place, dict[Term, Place]]:
    """All statements of RDF input in any syntax, as `traced` gives them. Named graphs are read as one."""
    if not is_json_ld(source):
        return traced((quad[:3] for quad in statements_of(source)), source)
    expansion = expansion_of(source.reopened())
    expansion.report()
    triples = Triples(expansion)
    return triples.graph, expansion.top, triples.nodes


def traced(triples: Iterable[Triple], source: Source) -> tuple[Graph, Place, dict[Term, Place]]:
    """The graph, the place of all of it, and the place of each subject."""
    document = Document(source.item.name, first_line=source.document.first_line)
    top = Place(document, "")
    top.children += source.unstated
    source.report_encoding(top)
    graph = Graph()
    nodes: dict[Term, Place] = {}
    for triple in dict.fromkeys(triples):
        subject, predicate, value = triple
        if subject not in nodes:
            nodes[subject] = Place(document, subject, top)
        graph.add(triple, Fact(places=(Place(document, f"{subject} {predicate}", nodes[subject], text(value)),)))
    document.find_lines = lambda: {
        at: line + source.item.first_line - 1 for at, line in _lines(graph, source.text).items()
    }
    return graph, top, nodes


def _lines(graph: Graph, document: str) -> dict[str, int]:
    """The parser gives no positions, so each subject is looked for at the start of a line, and its properties below."""
    lines = document.split("\n")
    starts: dict[str, int] = {}
    for number, line in enumerate(lines):
        if words := line.split(None, 1):
            starts.setdefault(words[0] if words[0].startswith("<") else words[0].rpartition(":")[2], number)
    found = {}
    for subject, described in graph.nodes.items():
        start = starts.get(subject, starts.get(local_name(subject) if is_node(subject) else ""))
        if start is not None:
            found[subject] = start + 1
            for predicate in described:
                near = (n for n in range(start, min(start + 200, len(lines))) if local_name(predicate) in lines[n])
                found[f"{subject} {predicate}"] = next(near, start) + 1
    return _lines_by_value(graph, document) | found


def _lines_by_value(graph: Graph, document: str) -> dict[str, int]:
    """For nodes that start no line, as nested ones do not. Values come in about the order of the text."""
    ends = [match.end() for match in re.finditer("\n", document)]
    found: dict[str, int] = {}
    at = 0
    for subject, predicate, value in graph.facts:
        words = re.split(r'[\n"&<]', text(value))[0][:40] if value[0] == '"' else local_name(value)
        if value[0] != "_" and words and (start := document.find(words, at, at + _NEAR)) >= 0:
            at = start
            for pointer in (subject, f"{subject} {predicate}"):
                found.setdefault(pointer, bisect_right(ends, start) + 1)
    return found
