"""Converts or validates one item. Whatever goes wrong with it becomes a result, and stops no other item."""

import gc
import hashlib
import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from rdmgraph.core.errors import InputError, RdmgraphError
from rdmgraph.core.findings import Finding
from rdmgraph.core.places import Place, Remark
from rdmgraph.formats import registry
from rdmgraph.graph.engines import engine_named
from rdmgraph.graph.facts import Fact, Graph, Note
from rdmgraph.graph.mapping import Mapper, mappings_in
from rdmgraph.graph.order import ordered_triples
from rdmgraph.graph.rules import mapping_rules
from rdmgraph.graph.shapes import Breach
from rdmgraph.graph.terms import term, text
from rdmgraph.inputs.source import Item, Source
from rdmgraph.pipeline.accounting import Account, Placed, findings
from rdmgraph.pipeline.checking import Checker, run_triples
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.result import Origin, Result
from rdmgraph.pipeline.shared_graph import Record, add_provenance, complete, map_in
from rdmgraph.pipeline.wording import Wording
from rdmgraph.reading.reader import Lifted, location_key
from rdmgraph.writing.writer import Job, Writer, Written

_ONE_VALUE = Remark("lost", "one-value-only", "The target takes one value here, and another was chosen.")


def process(item: Item, options: Options) -> list[Result]:
    def work() -> list[Result]:
        if options.to is None:
            source = Source(item, options.from_format or "")
            readings = registry.reader_for(source).read_strictly(source, options.base)
            return [_validate_any(lifted, item, options) for lifted in readings]
        return [result for record in read_records(item, options) for result in convert_record(record, options)]

    return _guarded(work, item, options)


def process_merged(found: list[Item], options: Options) -> list[Result]:
    """One record of all the items. None if one cannot be read: it might have held the stricter access."""
    from rdmgraph.pipeline.merging import merge

    records: list[Record] = []

    def read(item: Item) -> list[Result]:
        records.extend(read_records(item, options))
        return []

    failures = [result for item in found for result in _guarded(partial(read, item), item, options)]
    return failures or _guarded(lambda: convert_record(merge(records), options), found[0], options)


def _guarded(work: Callable[[], list[Result]], item: Item, options: Options) -> list[Result]:
    # A record makes many objects and no garbage, so looking for cycles meanwhile only makes large ones slow.
    collecting = gc.isenabled()
    gc.disable()
    try:
        results = work()
    except InputError as error:
        return [unreadable(item, error, options)]
    except (RdmgraphError, MemoryError):
        raise
    except Exception as error:
        if os.environ.get("RDMGRAPH_DEBUG"):
            raise
        cause = f"rdmgraph failed on this record ({type(error).__name__}: {error}). Please report it."
        return [unreadable(item, InputError(item.name, cause, item.first_line, rule="internal-error"), options)]
    finally:
        if collecting:
            gc.enable()
    for result in results:
        result.has_siblings = len(results) > 1
    return results


def unreadable(item: Item, error: InputError, options: Options) -> Result:
    message = f"{error.cause.removesuffix('.')} (line {error.line}, column {error.column})." if error.column else ""
    finding = Finding("violation", error.rule, error.source, item.pointer, error.line, message or error.cause)
    return Result(item.name, None, options.to, "unreadable", [finding], stem=item.stem, number=item.number)


def read_records(item: Item, options: Options) -> Iterator[Record]:
    source = Source(item, options.from_format or "")
    for lifted in registry.reader_for(source).read(source, options.base):
        yield map_in(lifted, item, engine_named(options.engine), options.local_mappings(lifted.format, "in"))


def _validate_any(lifted: Lifted, item: Item, options: Options) -> Result:
    first = _validate(lifted, item, options)
    for other in lifted.alternatives if first.status != "valid" else ():
        result = _validate(other, item, options)
        if result.status == "valid":
            message = f"This is valid as {other.format}, but not as {lifted.format}: {first.findings[0].message}"
            result.findings.insert(0, replace(first.findings[0], kind="warning", rule="other-version", message=message))
            return result
    return first


def _validate(lifted: Lifted, item: Item, options: Options) -> Result:
    checker = Checker(lifted.shapes, lifted.base, options)
    wording = Wording(lifted.graph, lifted.graph, lifted.nodes, lifted.base, lifted.keys)
    placed: list[Placed] = [wording.of_breach(breach, lifted.graph) for breach in checker(lifted.graph)]
    found = [
        replace(each, kind="violation") if each.kind == "repair" else each
        for each in findings([*placed, *checker.skipped()], lifted.places)
    ]
    found = [replace(each, fix=None, gaps=()) if "upplement" in (each.fix or "") else each for each in found]
    valid = all(each.kind != "violation" for each in found)
    result = Result(item.name, lifted.format, None, "valid" if valid else "invalid", found, stem=item.stem)
    result.values_read = sum(1 for place in lifted.places for _ in place.values())
    result.number, result.source = item.number, lifted.places[0].document.name
    if "values" in options.keep and result.source == item.name:
        result.origins = [_origin(item, lifted.places, None)]
    if "graph" in options.keep:
        result.triples = list(lifted.graph.facts)
    return result


def convert_record(record: Record, options: Options) -> list[Result]:
    assert options.to is not None
    engine, writer = engine_named(options.engine), registry.writer_named(options.to)
    mapper = complete(record, options.supplement, options.language, engine, options.local_mappings("shared"))
    if writer.syntax and not writer.mappings or "shared" in options.keep:
        add_provenance(record, [_checksum(item) for item in record.items])
    shared = ordered_triples(record.graph, record.base) if "shared" in options.keep and writer.mappings else []
    checker = Checker(writer.shapes, record.base, options)
    target = target_graph(mapper, writer, options) if writer.mappings else record.graph
    job = Job(record.base, engine, checker, options.language, record.places, record.files)
    job.layout, job.template, job.to_folder = options.layout, options.template, options.to_folder
    documents = writer.write(target, job)

    wording = Wording(target, record.graph, record.nodes, record.base, writer.keys())
    account = Account(record.places, (fact for each in documents for _, fact in each.graph))
    common = _account_for(documents, account, [*record.notes, *mapper.notes], wording) + checker.skipped()
    common += account.losses(writer.name)
    results = []
    for index, written in enumerate(documents):
        own = [wording.of_breach(breach, written.graph) for breach in written.breaches] + written.remarks
        # The parts of one collection share their input, so the first speaks for all.
        found = findings(own + common, record.places) if index == 0 or not written.part else _own(own, record)
        found = [each for each in found if each.pointer not in written.restored or each.kind != "repair"]
        result = _result(record, written, found, options)
        result.values_read, result.values_carried = account.values_read, account.values_carried
        if "values" in options.keep and not (index and written.part):
            result.origins = [_origin(item, record.places, account) for item in record.items]
        result.syntax = options.syntax or writer.syntax
        if "graph" in options.keep or result.syntax:
            result.triples = written.triples or ordered_triples(written.graph, record.base, with_orders=False)
        result.shared = shared
        results.append(result)
    return results


def _own(placed: list[Placed], record: Record) -> list[Finding]:
    return list(dict.fromkeys((place or record.places[0]).finding(remark) for place, remark in placed))


def target_graph(mapper: Mapper, writer: Writer, options: Options) -> Graph:
    for triple in run_triples(options.now):
        mapper.graph.add(triple, Fact())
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
        place, remark = wording.of_note(note)
        if mapping_rules()[note.rule].kind == "warning":
            placed.append((place, remark))
        elif note.basis:
            account.explain(note.basis, remark)
    return placed


def _result(record: Record, written: Written, found: list[Finding], options: Options) -> Result:
    item = record.items[0]
    valid = all(each.kind != "violation" for each in found)
    result = Result(item.name, record.format, options.to, "written" if valid else "invalid", found)
    result.stem, result.number, result.part, result.base = item.stem, item.number, written.part, record.base
    result.location = location_key(item, record.places[0].pointer)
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


def _checksum(item: Item) -> str:
    """Of the file, if the record is all of it; otherwise of the record's own text."""
    if item.path and item.number is None and item.path.is_file():
        with item.path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    return hashlib.sha256(Source(item).text.encode("utf-8", "replace")).hexdigest()


def _origin(item: Item, places: list[Place], account: Account | None) -> Origin:
    fates = {
        value.pointer: "carried" if value in account.carried else "lost"
        for place in places
        if account and place.document.name == item.name
        for value in place.values()
    }
    return Origin(item.name, Source(item).text, item.first_line, item.pointer, fates)
