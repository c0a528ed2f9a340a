"""From one record of the shared graph to its documents and findings."""

from rdmgraph.core.findings import Finding
from rdmgraph.core.places import Remark
from rdmgraph.formats import registry
from rdmgraph.graph.engines import engine_named
from rdmgraph.graph.facts import Graph, Note
from rdmgraph.graph.mapping import Mapper, mappings_in
from rdmgraph.graph.order import ordered_triples
from rdmgraph.graph.rules import mapping_rules
from rdmgraph.graph.shapes import Breach
from rdmgraph.graph.terms import term, text
from rdmgraph.pipeline.accounting import Account, Placed, findings
from rdmgraph.pipeline.checking import Checker
from rdmgraph.pipeline.guarding import guard
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.origins import checksum_of, origin_of
from rdmgraph.pipeline.result import Result
from rdmgraph.pipeline.shared_graph import Record, add_provenance, complete
from rdmgraph.pipeline.wording import Wording
from rdmgraph.pipeline.xml_limits import fit_for_xml
from rdmgraph.reading.reader import location_key
from rdmgraph.writing.writer import Job, Writer, Written

_ONE_VALUE = Remark("lost", "one-value-only", "The target takes one value here, and another was chosen.")


def convert_record(record: Record, options: Options) -> list[Result]:
    assert options.to is not None
    engine, writer = engine_named(options.engine), registry.writer_named(options.to)
    mapper = complete(record, options)
    if writer.syntax and not writer.mappings or "shared" in options.keep:
        add_provenance(record, [checksum_of(item) for item in record.items])
    shared = ordered_triples(record.graph, record.base) if "shared" in options.keep and writer.mappings else []
    checker = Checker(writer.shapes, record.base, options)
    target = target_graph(mapper, writer, options) if writer.mappings else record.graph
    job = Job(record.base, engine, checker, options.language, record.places, record.files)
    job.layout, job.template, job.to_folder = options.layout, options.template, options.to_folder
    job.own_paths = options.own_paths
    documents = writer.write(target, job)

    wording = Wording(target, record.graph, record.nodes, record.base, writer.keys())
    if writer.mappings:
        guard(documents, mapper, writer, wording, options)
    syntax = options.syntax or writer.syntax
    for written in documents if syntax == "rdfxml" else ():
        fit_for_xml(written)
    notes = [*record.notes, *mapper.notes]
    account = Account(record.places, (fact for each in documents for _, fact in each.graph))
    common = _account_for(documents, account, notes, wording) + checker.skipped()
    common += account.losses(writer.name)
    results = []
    for index, written in enumerate(documents):
        own = wording.of_refusals(written.breaches, written.graph, notes) + written.remarks
        # The parts of one collection share their input, so the first speaks for all.
        found = findings(own + common, record.places) if index == 0 or not written.part else _own(own, record)
        found = [each for each in found if each.pointer not in written.restored or each.kind != "repair"]
        result = _result(record, written, found, options)
        result.values_read, result.values_carried = account.values_read, account.values_carried
        if "values" in options.keep and not (index and written.part):
            result.origins = [origin_of(item, record.places, account) for item in record.items]
        result.syntax = syntax
        if "graph" in options.keep or result.syntax:
            result.triples = written.triples or ordered_triples(written.graph, record.base, with_orders=False)
        result.shared = shared
        results.append(result)
    return results


def _own(placed: list[Placed], record: Record) -> list[Finding]:
    return list(dict.fromkeys((place or record.places[0]).finding(remark) for place, remark in placed))


def target_graph(mapper: Mapper, writer: Writer, options: Options) -> Graph:
    local = (*options.local_mappings(writer.name.partition("@")[0], "out"), *options.local_mappings())
    return mapper.construct(
        [each for folder in writer.mappings for each in mappings_in(folder)],
        [each for folder in (*writer.overriding, *local) for each in mappings_in(folder)],
    )


def _account_for(documents: list[Written], account: Account, notes: list[Note], wording: Wording) -> list[Placed]:
    """The derivations and warnings. The reasons for losses are left at their places."""
    placed = [wording.of_note(note) for note in account.derivations()]
    for written in documents:
        reasons: dict[Breach, Remark] = {}
        for fact, breach in written.left_out:
            if breach:
                if breach not in reasons:
                    reasons[breach] = wording.of_breach(breach, wording.graph, "lost")[1]
                account.explain(fact, reasons[breach])
            elif fact.at and fact.at.loss is None:
                fact.at.loss = _ONE_VALUE
    for note in notes:
        sort = mapping_rules()[note.rule].sort
        if sort == "Loss" and note.basis:
            account.explain(note.basis, wording.of_note(note)[1])
        elif sort == "Warning" or (sort == "PartialLoss" and account.lose_part(note.basis)):
            placed.append(wording.of_note(note))
    return placed


def _result(record: Record, written: Written, found: list[Finding], options: Options) -> Result:
    item = record.items[0]
    valid = all(each.kind != "violation" for each in found)
    result = Result(item.name, record.format, options.to, "written" if valid else "invalid", found)
    result.stem, result.number, result.part, result.base = item.stem, item.number, written.part, record.base
    result.location = location_key(item, record.places[0].pointer)
    result.members = [each.name for each in item.companions]
    top = record.places[0]
    result.identity_pointer, result.identity_line = top.pointer, top.document.line(top.pointer)
    if valid or options.draft:
        result.document, result.files = written.document, written.files
    if "agents" in options.keep:
        result.agents = _identified_agents(record.graph)
    return result


def _identified_agents(graph: Graph) -> list[tuple[str, str]]:
    agents = graph.instances(term("schema:Person"), term("schema:Organization"))
    return [
        (text(name), text(pid))
        for agent in agents
        for name in graph.objects(agent, term("schema:name"))
        for pid in graph.objects(agent, term("rg:pid"))
    ]
