"""Writes DaSCH v1 JSON, and the official RDF that follows from it."""

import itertools
import re
from dataclasses import replace
from typing import Any

from rdmgraph.formats.dasch.model import DRAFT, ENTRIES, FINAL, FRAME
from rdmgraph.formats.tree_writer import TreeWriter
from rdmgraph.formats.writer import Job, Step
from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import PREFIXES, Term, Triple, literal, term, text
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.check.shapes import shapes_in
from rdmgraph.stages.map.further import FurtherMappings
from rdmgraph.stages.written import Written

_ID = term("rg:internalId")
# Where DaSCH's schema takes any text. Space around a date, code or reference would make the file invalid.
_FREE_TEXT = re.compile(
    r"(/[a-z]{2}|/(text|name|title|teaserText|howToCite|details|number|street|postalCode|locality|canton|country|additional)"
    r"|/(roles|jobTitles|givenNames|familyNames)/\d+)$"
)


class DaschWriter(TreeWriter):
    free_text: re.Pattern[str] | None = _FREE_TEXT

    def __init__(self, name: str = "dasch", description: str = "DaSCH v1 JSON") -> None:
        super().__init__(
            name, description, FRAME, (MAPPINGS / "dasch/out",), DRAFT, claims=(MAPPINGS / "dasch/claims",)
        )

    def write(self, target: Graph, job: Job) -> list[Written]:
        documents = super().write(_with_ids(target), job)
        for written in documents:
            written.document = _without_text_nodes(written.document)
        return documents


def _with_ids(target: Graph) -> Graph:
    """The mappings refer to an entry by its node. Give it DaSCH's kind of __id, unless it came with one."""
    shortcode = next((text(value) for _, _, value in target.triples(term("dsp:hasShortcode"))), "0000")
    taken = {value for _, _, value in target.triples(term("rg:ownId"))}
    ids: dict[Term, Term] = {}
    for class_name in ENTRIES.values():
        numbered = (literal(f"{PREFIXES['dsp']}dsp-{shortcode}-{class_name.lower()}-{n:03}") for n in itertools.count())
        for node in target.instances(term(f"dsp:{class_name}")):
            own = target.first(node, term("rg:ownId"))
            ids[literal(text(node))] = own or next(each for each in numbered if each not in taken)
    graph = Graph(((s, p, ids.get(o, o)), fact) for (s, p, o), fact in target)
    for triple in target.triples(term("rg:ownId")):
        graph.add((triple[0], _ID, triple[2]), target.facts[triple])
    return graph


def _without_text_nodes(value: Any) -> Any:
    """Texts lose the node that held their translations."""
    if isinstance(value, dict):
        return {key: _without_text_nodes(each) for key, each in value.get("translations", value).items()}
    return [_without_text_nodes(each) for each in value] if isinstance(value, list) else value


class DaschRdfWriter(DaschWriter):
    suffix = ".ttl"
    advice = (FINAL, SHAPES / "dasch/rdf.ttl")
    free_text = None

    def __init__(self) -> None:
        super().__init__("dasch@rdf", "DaSCH's official RDF, as Turtle")

    def write(self, target: Graph, job: Job) -> list[Written]:
        documents = TreeWriter.write(self, _with_ids(target), job)
        for written in documents:
            # DaSCH has no draft shapes for its RDF, so what only the final ones ask is advice.
            advice = shapes_in(self.advice, job.engine).check(list(written.graph.facts), job.base)
            written.breaches += [replace(breach, rule=replace(breach.rule, kind="warning")) for breach in advice]
            written.guarded, written.graph = written.graph, _with_joined_names(written.graph)
        return documents

    def further_steps(self) -> list[Step]:
        return [Step(FurtherMappings((MAPPINGS / "dasch/rdf",)), _as_turtle)]


def _as_turtle(official: Graph, chosen: Written, job: Job) -> list[Written]:
    official = official.where(lambda triple: triple[1] != term("rg:named"))
    triples = _with_blank_nodes(official)
    return [replace(chosen, document=_turtle(triples), graph=official, triples=triples, positions=dict)]


def _with_joined_names(graph: Graph) -> Graph:
    names = (term("dsp:hasGivenName"), term("dsp:hasFamilyName"))
    joined = graph.where(lambda triple: triple[1] not in names)
    for node, predicate in dict.fromkeys(triple[:2] for name in names for triple in graph.triples(name)):
        parts = graph.objects(node, predicate)
        fact = Fact([graph.facts[node, predicate, part] for part in parts])
        joined.add((node, predicate, literal(" ".join(map(text, parts)))), fact)
    return joined


def _with_blank_nodes(graph: Graph) -> list[Triple]:
    entries = graph.instances(*(term(f"dsp:{name}") for name in ("Project", *ENTRIES.values())))
    nodes = graph.reachable(entries)
    blanks = {node: f"_:b{number}" for number, node in enumerate(nodes) if node not in entries}
    return [
        (blanks.get(node, node), predicate, blanks.get(value, value))
        for node in nodes
        for predicate in sorted(graph.nodes[node])
        for value in graph.objects(node, predicate)
    ]


def _turtle(triples: list[Triple]) -> str:
    """With xsd:string spelt out, as DaSCH writes it: pySHACL does not find a plain literal in the official lists."""
    import rdflib

    from rdmgraph.rdf.rdflib_terms import rdflib_graph, to_rdflib

    def node(part: Term) -> rdflib.term.Node:
        if part[-1] == '"':
            return rdflib.Literal(text(part), datatype=rdflib.XSD.string)
        return to_rdflib(part)

    graph = rdflib_graph([])
    for s, p, o in triples:
        graph.add((node(s), node(p), node(o)))
    return graph.serialize(format="turtle")
