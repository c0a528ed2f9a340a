"""Converts or validates one item. Whatever goes wrong with it becomes a result, and stops no other item."""

import os
from collections.abc import Callable
from functools import partial

from rdmgraph import pipeline
from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.io.source import Item
from rdmgraph.options import Options
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result
from rdmgraph.stages.record import Record


def process(item: Item, options: Options) -> list[Result]:
    return _guarded(partial(pipeline.convert if options.to else pipeline.validate, item, options), item, options)


def process_merged(found: list[Item], options: Options) -> list[Result]:
    """One record of all the items. None if one cannot be read: it might have held the stricter access."""
    from rdmgraph.merge.records import merge

    records: list[Record] = []

    def read(item: Item) -> list[Result]:
        records.extend(pipeline.read(item, options))
        return []

    failures = [result for item in found for result in _guarded(partial(read, item), item, options)]
    return failures or _guarded(lambda: pipeline.write(merge(records), options), found[0], options)


def _guarded(work: Callable[[], list[Result]], item: Item, options: Options) -> list[Result]:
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
    for result in results:
        result.has_siblings = len(results) > 1
    return results


def unreadable(item: Item, error: InputError, options: Options) -> Result:
    message = f"{error.cause.removesuffix('.')} (line {error.line}, column {error.column})." if error.column else ""
    finding = Finding("violation", error.rule, error.source, item.pointer, error.line, message or error.cause)
    return Result(item.name, None, options.to, "unreadable", [finding], stem=item.stem, number=item.number)
