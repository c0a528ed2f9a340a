"""Reads a shared graph that rdmgraph wrote, or that someone edited or made."""

from collections.abc import Iterator
from pathlib import Path

from rdmgraph.errors import InputError
from rdmgraph.formats.rdf.repeats import repeated_statements
from rdmgraph.formats.reader import Reader
from rdmgraph.io.source import Source
from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import ONTOLOGY_GRAPH, ORIGINS_GRAPH
from rdmgraph.rdf.ontology import members, ontology
from rdmgraph.rdf.order import ORDER, in_order
from rdmgraph.rdf.syntaxes import SYNTAXES, Quad, syntax_of
from rdmgraph.rdf.terms import TYPE, Term, Triple, iri, is_valid_iri, term, text
from rdmgraph.resources import SHAPES
from rdmgraph.stages.lift.lifted import Lifted, record_base
from rdmgraph.stages.lift.statements import statements_of, traced

_RECORD = term("rg:Record")
_PROV = term("prov:was")[:-1]
_DCSO = term("dcso:")[:-1]
_PARTS = {"schema:ResearchProject": "rg:project", "dcso:DMP": "rg:plan", "schema:Dataset": "rg:dataset"}


class SharedGraphReader(Reader):
    name = "rdf"
    aliases = tuple(SYNTAXES)
    description = "The shared graph, in any of the six syntaxes"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return (SHAPES / "shared.ttl",)

    def recognises(self, source: Source) -> bool:
        return syntax_of(source.text) is not None

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        quads = [quad for quad in statements_of(source) if quad[3] not in (ONTOLOGY_GRAPH, ORIGINS_GRAPH)]
        for triples in _records(quads):
            yield _lifted(triples, source, prefix)


def _records(quads: list[Quad]) -> list[list[Triple]]:
    """The triples of each record: those of its named graph, or else those that its links lead to."""
    records = list(dict.fromkeys(s for s, p, o, _ in quads if p == TYPE and o == _RECORD))
    if len(records) < 2:
        return [[quad[:3] for quad in quads]]
    found: dict[Term | None, list[Triple]] = {record: [] for record in records}
    loose = Graph((quad[:3], Fact()) for quad in quads if quad[3] not in found)
    for quad in quads:
        if quad[3] in found:
            found[quad[3]].append(quad[:3])
    starts = {record: [record] for record in records}
    for node in loose.nodes:
        owner = iri(text(node).partition("/#")[0])
        starts.get(owner, []).append(node)
    taken: set[Term] = set()
    for record in records:
        nodes = loose.reachable(starts[record])
        taken.update(nodes)
        found[record] += [(s, p, o) for s in nodes for p, values in loose.nodes[s].items() for o in values]
    found[records[0]] += [triple for triple in loose.facts if triple[0] not in taken]
    return list(found.values())


def _lifted(triples: list[Triple], source: Source, prefix: str) -> Lifted:
    record = next((s for s, p, o in triples if p == TYPE and o == _RECORD and s[0] == "<"), None)
    base = text(record) + "/" if record else record_base(prefix, "rdf", None, source.item)
    if "#" in base or not is_valid_iri(base):
        raise InputError(source.item.name, f"The IRI of a record may have no #, as {record} has.")

    def named(part: Term) -> Term:
        return iri(f"{base}#blank/{part[2:]}") if part[0] == "_" else part

    implied = {s for s, p, o in triples if p == TYPE and o == term("rg:Implied")}
    # A supplied node has no words that its codes could be computed from again.
    supplied = {s for s, p, o in triples if p == TYPE and o == term("rg:Supplied")}
    stated: list[Triple] = []
    computed: list[Triple] = []
    for s, p, o in in_order([(named(s), p, named(o)) for s, p, o in triples]):
        is_computed = s in implied or o in implied or (p in members("rg:Computed") and s not in supplied)
        if p != term("rg:base") and o != ORDER:
            (computed if is_computed else stated).append((s, p, o))
    graph, top, nodes = traced(stated, source)
    if record is None:
        _link_parts(graph, iri(base.removesuffix("/")), source)
    about_record = {record, *(o for s, p, o in stated if s == record and p.startswith(_PROV))}
    for triple, fact in graph:
        is_own_class = triple[1] == TYPE and (triple[2] in ontology().nodes or triple[2].startswith(_DCSO))
        is_inner_link = triple[1] == term("rg:capacity") or (
            triple[2].startswith("<" + base) and triple[2] in graph.nodes
        )
        if triple[0] in about_record or triple[1] in members("rg:Bookkeeping") or is_own_class or is_inner_link:
            # What holds the record together is no value of it.
            for place in fact.places:
                place.value = None
    top.document.repeats += repeated_statements(graph, computed)
    return Lifted("rdf", base, graph, [top], nodes, shapes=(SHAPES / "shared.ttl",), computed=computed)


def _link_parts(graph: Graph, record: Term, source: Source) -> None:
    for class_name, link in _PARTS.items():
        for node in graph.instances(term(class_name)):
            graph.derive((record, term(link), node), (node, TYPE, term(class_name)))
    if record not in graph.nodes or not graph.triples(term("schema:name")):
        cause = (
            "This RDF is not in rdmgraph's shared ontology: it has no named schema:ResearchProject or schema:Dataset."
        )
        raise InputError(source.item.name, cause, rule="unknown-format")
