"""From a lifted record to its shared graph."""

from dataclasses import dataclass, field
from pathlib import Path, PurePath

from rdmgraph.core.places import Place
from rdmgraph.core.resources import MAPPINGS
from rdmgraph.graph.engines import Engine, engine_named
from rdmgraph.graph.facts import Fact, Graph, Note
from rdmgraph.graph.internal import record_node
from rdmgraph.graph.mapping import Mapper, mappings_in
from rdmgraph.graph.ontology import members
from rdmgraph.graph.rules import rule_term
from rdmgraph.graph.terms import TYPE, Term, Triple, iri, literal, term
from rdmgraph.inputs.source import Item, Payload
from rdmgraph.pipeline.agents import settle_agents
from rdmgraph.pipeline.checking import run_triples
from rdmgraph.pipeline.identifying import identify
from rdmgraph.pipeline.normalising import normalise
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.preferences import prefer
from rdmgraph.reading.reader import Lifted
from rdmgraph.supplement.lifting import add_supplement
from rdmgraph.values.roles import role_named
from rdmgraph.version import __version__

_SOFTWARE = literal(f"rdmgraph {__version__}")


@dataclass
class Record:
    """A record in the shared ontology. `items` are its inputs: one, unless it was merged."""

    format: str
    base: str
    graph: Graph
    items: list[Item]
    places: list[Place]
    nodes: dict[Term, Place]
    files: dict[str, Payload]
    notes: list[Note] = field(default_factory=list)
    computed: list[Triple] = field(default_factory=list)

    @property
    def node(self) -> Term:
        return record_node(self.base)


def _describe_record(graph: Graph, lifted: Lifted) -> None:
    node = record_node(lifted.base)
    graph.add((node, TYPE, term("rg:Record")), Fact())
    graph.add((node, term("rg:base"), literal(lifted.base)), Fact())
    if not graph.first(node, term("rg:format")):
        graph.add((node, term("rg:format"), literal(lifted.format)), Fact())


def map_in(lifted: Lifted, item: Item, engine: Engine, local: tuple[Path, ...]) -> Record:
    """Run the format's own mappings, and then those in the `local` folders."""
    graph, notes = lifted.graph, []
    _describe_record(graph, lifted)
    if lifted.mappings:
        mapper = Mapper(graph, engine)
        mapper.extend([each for folder in lifted.stages for each in mappings_in(folder)])
        graph = mapper.construct([each for folder in (*lifted.mappings, *local) for each in mappings_in(folder)])
        notes = mapper.notes
        _describe_record(graph, lifted)
    # The order of a list is its order in the input, whichever mapping carried each item.
    for _, fact in graph:
        fact.tier = 0
    settle_agents(graph, lifted.base)
    notes += identify(graph, lifted.base)
    return Record(
        lifted.format, lifted.base, graph, [item], lifted.places, lifted.nodes, lifted.files, notes, lifted.computed
    )


def complete(record: Record, options: Options) -> Mapper:
    """Add the supplement and all that follows from the record. The mapper is ready for a target's mappings."""
    graph, supplement = record.graph, options.supplement
    record.notes += add_supplement(graph, record.base, supplement, supplement.given_for(record.items, options.single))
    added, notes = _from_local_mappings(record, options)
    for triple, fact in added:
        if triple[1] not in members("rg:Computed"):
            graph.add(triple, fact)
    mapper = _work_out(graph, record.base, options)
    for triple, fact in added:
        graph.add(triple, fact)
    mapper.notes += notes
    prefer(graph, record.base, options.language)
    record.notes += [Note(rule_term("shared/computed-statement"), node, None) for node in _stale(record)]
    return mapper


def _work_out(graph: Graph, base: str, options: Options) -> Mapper:
    roles = options.supplement.roles
    normalise(graph, base, {words: role for words, (_, name) in roles.items() if (role := role_named(name))})
    target = (term("rg:run"), term("rg:target"), literal(options.to or ""))
    mapper = Mapper(graph, engine_named(options.engine), [*run_triples(options.now), target])
    mapper.extend(mappings_in(MAPPINGS / "shared"))
    return mapper


def _from_local_mappings(record: Record, options: Options) -> tuple[list[tuple[Triple, Fact]], list[Note]]:
    """The user's shared mappings read our results, yet a licence that they add must count. So they run on a copy."""
    mappings = [each for folder in options.local_mappings("shared") for each in mappings_in(folder)]
    if not mappings:
        return [], []
    mapper = _work_out(Graph(record.graph), record.base, options)
    known, noted = len(mapper.graph), len(mapper.notes)
    mapper.extend(mappings)
    return list(mapper.graph)[known:], mapper.notes[noted:]


def _stale(record: Record) -> list[Term]:
    """The nodes of a dump that have a computed statement which someone must have edited."""
    graph = record.graph
    made_by = graph.first(iri(f"{record.base}#conversion"), term("schema:softwareVersion"))
    is_older = made_by is not None and made_by != _SOFTWARE
    expected = members("rg:Revised") if is_older else frozenset()
    stale = [t[0] for t in record.computed if t not in graph.facts and t[0] in record.nodes and t[1] not in expected]
    return list(dict.fromkeys(stale))


def add_provenance(record: Record, checksums: list[str]) -> None:
    """Say what the record was made from, unless it comes from a dump that already does."""
    if record.graph.first(record.node, term("prov:wasDerivedFrom")):
        return
    conversion = iri(f"{record.base}#conversion")
    triples = [
        (record.node, term("prov:wasGeneratedBy"), conversion),
        (conversion, TYPE, term("prov:Activity")),
        (conversion, term("schema:softwareVersion"), _SOFTWARE),
    ]
    for number, (item, checksum) in enumerate(zip(record.items, checksums, strict=True), start=1):
        source = iri(f"{record.base}#source/{number}")
        triples += [
            (record.node, term("prov:wasDerivedFrom"), source),
            (source, TYPE, term("prov:Entity")),
            (source, term("dct:source"), literal(PurePath(item.name).name + item.pointer.replace("/", "#/"))),
            (source, term("schema:sha256"), literal(checksum)),
            (source, term("dct:format"), literal(record.format)),
        ]
    for triple in triples:
        record.graph.add(triple, Fact())
