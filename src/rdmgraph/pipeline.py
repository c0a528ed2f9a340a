"""The way of one record, stage by stage. Data flows down this page, and never back.

bytes -read-> tree -lift-> source graph -map-> shared graph -enrich-> -map-> candidates
      -choose-> target graph -check-> -frame-> document -account-> findings
"""

import logging
from collections.abc import Iterator

from rdmgraph.formats import registry
from rdmgraph.formats.writer import Job, Writer
from rdmgraph.io.source import Item, Source
from rdmgraph.options import Options
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.order import ordered_triples
from rdmgraph.result import Result
from rdmgraph.stages.account.conversion import results_of
from rdmgraph.stages.account.origins import checksum_of
from rdmgraph.stages.account.outline import outline_of
from rdmgraph.stages.account.trails import trails
from rdmgraph.stages.account.unused_mappings import unused_mappings
from rdmgraph.stages.account.verdict import valid_as_other_version, verdict
from rdmgraph.stages.account.wording import Wording
from rdmgraph.stages.check.checker import Checker
from rdmgraph.stages.check.guard import guard
from rdmgraph.stages.check.xml_limits import fit_for_xml
from rdmgraph.stages.enrich.completion import complete, recognise
from rdmgraph.stages.enrich.markup import use_plain_texts
from rdmgraph.stages.enrich.sources import add_provenance
from rdmgraph.stages.lift.lifted import Lifted
from rdmgraph.stages.map.to_shared import map_in, run_stages
from rdmgraph.stages.map.to_target import candidates, local_out_mappings
from rdmgraph.stages.record import Record
from rdmgraph.stages.spaces import restore_spaces

_log = logging.getLogger(__name__)


def read(item: Item, options: Options) -> Iterator[Record]:
    """Lift each record of an input, and map it to the shared ontology."""
    source, engine = Source(item, options.from_format or ""), engine_named(options.engine)
    for lifted in registry.reader_for(source).read(source, options.base):
        _log.info("%s: read as %s, %d triples", item.name, lifted.format, len(lifted.graph))
        yield recognise(map_in(lifted, item, engine, options.local_mappings(lifted.format, "in")))


def write(record: Record, options: Options) -> list[Result]:
    """From a record in the shared ontology to its documents and findings for one target. It changes the record."""
    assert options.to is not None
    writer, name = registry.writer_named(options.to), record.items[0].name

    # Enrich: the supplement, codes, and the rules of meaning in mappings/shared/.
    mapper = complete(record, options)
    if writer.syntax and not writer.mappings or "shared" in options.keep:
        add_provenance(record, [checksum_of(item) for item in record.items])
    shared = ordered_triples(record.graph, record.base) if "shared" in options.keep and writer.mappings else []

    # Map: every value that the target might take. A dump takes the shared graph itself.
    if writer.mappings and use_plain_texts(record.graph, record.base, writer.name):
        mapper.reload()
    local = local_out_mappings(options)
    target = candidates(mapper, writer.mappings, writer.overriding, local) if writer.mappings else record.graph
    _log.info("%s: %d shared triples, %d candidates for %s", name, len(record.graph), len(target), writer.name)

    # Choose, check and frame. A writer does these together, since the shapes have a say in the choice.
    job = _job(record, writer, options)
    documents = writer.write(target, job)
    for step in writer.further_steps():
        mapped = [(step.maps.run(written.graph, job.engine), written) for written in documents]
        documents = [each for graph, written in mapped for each in step.write(graph, written, job)]
    if writer.free_text:
        for written in documents:
            restore_spaces(written, record.places, writer.free_text)

    # Check what the documents say against the shared graph, and against what their syntax can hold.
    wording = Wording(target, record.graph, record.nodes, record.base, writer.keys())
    if writer.mappings:
        guard(documents, mapper, writer.claims, wording, options)
    for written in documents:
        written.syntax = options.syntax or writer.syntax
        if written.syntax == "rdfxml":
            fit_for_xml(written)

    # Account: follow each written triple back to the input.
    unused = unused_mappings(record.from_local_mappings, mapper.made_by(local), documents, writer.name)
    results = results_of(record, documents, [*record.notes, *mapper.notes], unused, wording, options)
    for result, written in zip(results, documents, strict=True):
        result.shared = shared
        if "outline" in options.keep:
            result.outline = outline_of(record)
        if options.at is not None:
            result.trails = trails(options.at, record, target, written)
        _log.info("%s: %s, %d of %d values carried", name, result.status, result.values_carried, result.values_read)
    return results


def validate(item: Item, options: Options) -> list[Result]:
    """Lift each record of an input as it stands, and check it against its own format's shapes."""
    source = Source(item, options.from_format or "")

    def judge(lifted: Lifted) -> Result:
        run_stages(lifted, engine_named(options.engine))
        return verdict(lifted, item, Checker(lifted.shapes, lifted.base, options)(lifted.graph), options)

    results = []
    for lifted in registry.reader_for(source).read_strictly(source, options.base):
        _log.info("%s: read as %s, %d triples", item.name, lifted.format, len(lifted.graph))
        result = judge(lifted)
        others = map(judge, lifted.alternatives if result.status != "valid" else ())
        valid = next((other for other in others if other.status == "valid"), None)
        results.append(valid_as_other_version(valid, result) if valid else result)
    return results


def _job(record: Record, writer: Writer, options: Options) -> Job:
    checker, source = Checker(writer.shapes, record.base, options), record.places[0].document.name
    job = Job(record.base, engine_named(options.engine), checker, options.language, source, record.files)
    job.layout, job.template, job.to_folder = options.layout, options.template, options.to_folder
    job.own_paths = options.own_paths
    return job
