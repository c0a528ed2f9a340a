"""Reads a schema.org Dataset, ResearchProject or DataCatalog."""

import re
from collections.abc import Iterator
from pathlib import Path

from rdmgraph.errors import InputError
from rdmgraph.formats.crate.reader import STAGES
from rdmgraph.formats.reader import Reader
from rdmgraph.formats.schema_org.lifter import RecordLifter
from rdmgraph.formats.schema_org.records import Description, descriptions, name_of
from rdmgraph.io.landing_pages import RECORD_CLASS, is_page
from rdmgraph.io.source import Source
from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ids import ABSOLUTE
from rdmgraph.rdf.syntaxes import syntax_of
from rdmgraph.rdf.terms import PREFIXES, TYPE, iri, prefixed, term
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.lift.json_ld.documents import expansion_of, is_json_ld
from rdmgraph.stages.lift.json_ld.from_rdf import as_expansion
from rdmgraph.stages.lift.json_ld.known import known_context
from rdmgraph.stages.lift.json_ld.model import Expansion
from rdmgraph.stages.lift.lifted import Lifted, record_base
from rdmgraph.stages.lift.statements import graph_of, is_dump, statements_of

_STAGES = (*STAGES, MAPPINGS / "schema.org/readings")
_MAPPINGS, _SHAPES = (MAPPINGS / "schema.org/in",), (SHAPES / "schema.org.ttl",)
_SCHEMA_ORG = re.compile(r"schema\.org", re.IGNORECASE)
_BARE_CLASS = re.compile(rf'"@type"\s*:[\s\[]*"{RECORD_CLASS.pattern}"')
_NAMED_CONTEXT = re.compile(r'"@context"\s*:[\s\[]*"https?:[\\/]+schema\.org')


class SchemaOrgReader(Reader):
    name = "schema.org"
    description = "A schema.org Dataset, ResearchProject or DataCatalog: in any RDF syntax, or in a saved landing page"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return *_SHAPES, *_STAGES, *_MAPPINGS

    def recognises(self, source: Source) -> bool:
        if is_page(source.text):
            return True
        if not syntax_of(source.text) or is_dump(source):
            return False
        has_class = source.is_json and bool(_BARE_CLASS.search(source.text))
        if not has_class and not _SCHEMA_ORG.search(source.text):
            return False
        words = {o if p == TYPE else p for _, p, o, _ in statements_of(source)}
        plain, secure, ours = (any(w.startswith("<" + PREFIXES[p]) for w in words) for p in ("schema", "sdo", "rg"))
        # The shared ontology is built on schema.org with http, so a graph in it is told by what it has besides.
        is_shared = ours or not words.isdisjoint(map(term, ("dcso:DMP", "prov:qualifiedAttribution")))
        return secure or ((plain or has_class) and (not is_shared or bool(_NAMED_CONTEXT.search(source.text))))

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        is_json = source.is_json or is_json_ld(source)
        expansion = expansion_of(source, "https://schema.org") if is_json else as_expansion(*graph_of(source))
        found = descriptions(expansion)
        if not found:
            raise next(iter(expansion.unread), _no_record(source, expansion))
        expansion.report()
        return (self._lifted(each, expansion, source, prefix) for each in found)

    def read_strictly(self, source: Source, prefix: str) -> Iterator[Lifted]:
        """schema.org asks its readers to be lenient, so only broken JSON is a fault. The shapes judge the rest."""
        for lifted in self.read(source, prefix):
            remarks = lifted.places[0].document.remarks
            remarks[:] = [each for each in remarks if each[1].kind != "repair" or each[1].rule.startswith("json/")]
            yield lifted

    def _lifted(self, record: Description, expansion: Expansion, source: Source, prefix: str) -> Lifted:
        first = record.mains[0]
        identity = first.id if ABSOLUTE.match(first.id) else None
        base = record_base(prefix, self.name, identity, source.item, record.places[0].pointer)
        graph, document = Graph(), iri(base + "#document")
        lifter = RecordLifter(graph, base)
        lifter.entities(record.entities)
        lifter.finish(expansion)
        for main in record.mains:
            graph.add((document, term("rg:mainEntity"), lifter.node(main.ids[0])), Fact(places=(main.place,)))
        for node, place in lifter.nodes.items():
            graph.add((document, term("rg:entity"), node), Fact(places=(place,)))
        return Lifted(self.name, base, graph, record.places, lifter.nodes, _MAPPINGS, _SHAPES, stages=_STAGES)


def _no_record(source: Source, expansion: Expansion) -> InputError:
    words = [word for each in expansion.entities for word, _ in each.types]
    classes = dict.fromkeys(name_of(word) or (prefixed(iri(word.iri)) if word.iri else word.written) for word in words)
    has = f" It describes: {', '.join(list(classes)[:5])}." if classes else ""
    if unknown := [address for address in expansion.contexts if known_context(address) is None]:
        has += f" Its context {unknown[0]} is not known, and is not fetched. If it builds on schema.org, name that too."
    cause = f"This is about no Dataset, ResearchProject or DataCatalog of schema.org.{has}"
    return InputError(source.item.name, cause, source.document.first_line, rule="unknown-format")
