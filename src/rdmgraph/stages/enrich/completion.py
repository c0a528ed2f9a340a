"""Adds to a record the supplement, and all that follows from the two."""

from rdmgraph.options import Options
from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import run_triples
from rdmgraph.rdf.ontology import members
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.sparql.mapping import mappings_in
from rdmgraph.rdf.terms import Term, Triple, iri, is_node, literal, term
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.enrich.agents import settle_agents
from rdmgraph.stages.enrich.captions import set_captions_aside
from rdmgraph.stages.enrich.classes import tie_classes
from rdmgraph.stages.enrich.codes import normalise
from rdmgraph.stages.enrich.dois import mend_dois
from rdmgraph.stages.enrich.extensions import gather_extensions, spell_out_extensions
from rdmgraph.stages.enrich.identifiers import identify
from rdmgraph.stages.enrich.keywords import list_keywords
from rdmgraph.stages.enrich.markup import drop_empty_markup, state_plain_texts
from rdmgraph.stages.enrich.preferences import prefer
from rdmgraph.stages.enrich.revealing import mark_revealing
from rdmgraph.stages.enrich.slugs import CAPTION, SLUG, add_slugs
from rdmgraph.stages.enrich.sources import SOFTWARE
from rdmgraph.stages.enrich.subjects import classify
from rdmgraph.stages.map.mapper import Mapper
from rdmgraph.stages.record import Record
from rdmgraph.supplement.statements import add_supplement
from rdmgraph.supplement.titles import titles_of
from rdmgraph.values.roles import role_named


def recognise(record: Record) -> Record:
    """Find the record's agents and identifiers. A merge needs them to tell which nodes are one."""
    drop_empty_markup(record.graph)
    # A dump's supplied nodes keep what was computed for them, but these depend on the rest of the record.
    record.graph.remove(record.graph.triples(SLUG) + record.graph.triples(CAPTION))
    set_captions_aside(record.graph, record.base)
    mend_dois(record.graph)
    gather_extensions(record.graph)
    settle_agents(record.graph, record.base)
    record.notes += identify(record.graph, record.base)
    tie_classes(record.graph)
    return record


def complete(record: Record, options: Options) -> Mapper:
    """Add the supplement and all that follows from the record. The mapper is ready for a target's mappings."""
    graph, supplement = record.graph, options.supplement
    given = supplement.given_for(record.items, options.single, titles_of(graph, record.base))
    record.notes += add_supplement(graph, record.base, supplement, given)
    if options.ror:
        from rdmgraph.stages.enrich.organisations import look_up_organisations

        record.notes += look_up_organisations(graph, record.base, options.ror)
    added, notes = _from_local_mappings(record, options)
    for triple, fact in added:
        if triple[1] not in members("rg:Computed"):
            graph.add(triple, fact)
    mapper = _work_out(graph, record.base, options)
    for triple, fact in added:
        graph.add(triple, fact)
    mapper.notes += notes
    prefer(graph, record.base, options.language)
    mark_revealing(graph, record.base)
    state_plain_texts(graph, record.base)
    spell_out_extensions(graph)
    add_slugs(graph, record.base)
    record.notes += [Note(rule_term("shared/computed-statement"), node, None) for node in _stale(record)]
    return mapper


def _work_out(graph: Graph, base: str, options: Options) -> Mapper:
    roles = options.supplement.roles
    normalise(graph, base, {words: role for words, (_, entry) in roles.items() if (role := role_named(entry.value))})
    classify(graph, base, options.supplement)
    list_keywords(graph)
    target = (term("rg:run"), term("rg:target"), literal(options.to or ""))
    mapper = Mapper(graph, engine_named(options.engine), [*run_triples(options.now), target])
    mapper.extend(mappings_in(MAPPINGS / "shared"))
    return mapper


def _from_local_mappings(record: Record, options: Options) -> tuple[list[tuple[Triple, Fact]], list[Note]]:
    """The user's shared mappings read our results, yet a licence that they add must count. So they run on a copy."""
    mappings = mappings_in(*options.local_mappings("shared"))
    if not mappings:
        return [], []
    mapper = _work_out(Graph(record.graph), record.base, options)
    known, noted = len(mapper.graph), len(mapper.notes)
    mapper.extend(mappings)
    added = list(mapper.graph)[known:]
    # What the graph had already is no news to the target.
    new = {triple for triple, _ in added}
    for file, made in mapper.made_by(mappings).items():
        record.from_local_mappings[file] = [each for each in made if each[0] in new]
    return added, mapper.notes[noted:]


def _stale(record: Record) -> list[Term]:
    """The nodes of a dump that have a computed statement which someone must have edited."""
    graph = record.graph
    made_by = graph.first(iri(f"{record.base}#conversion"), term("schema:softwareVersion"))
    is_older = made_by is not None and made_by != SOFTWARE
    # An edit to one node may change the slugs and captions of others.
    expected = {SLUG, CAPTION, *(members("rg:Revised") if is_older else ())}
    stale = [t[0] for t in record.computed if t not in graph.facts and t[0] in record.nodes and t[1] not in expected]
    # An implied node has no place in the input. Its texts are compared where it is implied again.
    texts = [t for t in record.computed if not is_node(t[2]) and t[1] not in members("rg:Computed") and not is_older]
    stale += [t[0] for t in texts if t not in graph.facts and graph.objects(t[0], t[1])]
    return list(dict.fromkeys(stale))
