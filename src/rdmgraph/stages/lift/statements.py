"""RDF input as a traced graph. A statement's pointer is its subject and property."""

from collections.abc import Iterable

from rdmgraph.io.source import Source
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.places import Document, Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.syntaxes import SYNTAXES, Quad, parse_rdf
from rdmgraph.rdf.terms import Term, Triple, is_node, local_name, text


def statements_of(source: Source, syntax: str | None = None) -> list[Quad]:
    if source.statements is None:
        source.statements = parse_rdf(source.text, source.item.name, syntax)
    return source.statements


def graph_of(source: Source) -> tuple[Graph, Place, dict[Term, Place]]:
    """All statements of RDF input in any syntax, as `traced` gives them. Named graphs are read as one."""
    syntax = source.format_name if source.format_name in SYNTAXES else None
    return traced((quad[:3] for quad in statements_of(source, syntax)), source)


def traced(triples: Iterable[Triple], source: Source) -> tuple[Graph, Place, dict[Term, Place]]:
    """The graph, the place of all of it, and the place of each subject."""
    document = Document(source.item.name, first_line=source.document.first_line)
    top = Place(document, "")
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
    return found
