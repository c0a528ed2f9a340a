"""Converts or validates one item. Whatever goes wrong with it becomes a result, and stops no other item."""

import gc
import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice

from rdmgraph.core.errors import InputError, RdmgraphError
from rdmgraph.core.findings import Finding
from rdmgraph.formats import registry
from rdmgraph.graph.engines import engine_named
from rdmgraph.inputs.source import Item, Source
from rdmgraph.pipeline.converting import convert_record
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.result import Result
from rdmgraph.pipeline.shared_graph import Record, map_in
from rdmgraph.pipeline.validating import validate_record


def process(item: Item, options: Options) -> list[Result]:
    def work() -> list[Result]:
        if options.to is None:
            source = Source(item, options.from_format or "")
            readings = registry.reader_for(source).read_strictly(source, options.base)
            return [validate_record(lifted, item, options) for lifted in readings]
        records = read_records(item, options)
        first = list(islice(records, 2 if options.single else 0))
        own = replace(options, single=False) if len(first) > 1 else options
        return [result for record in chain(first, records) for result in convert_record(record, own)]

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
