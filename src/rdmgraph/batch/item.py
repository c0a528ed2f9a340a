"""Converts or validates one item. Whatever goes wrong with it becomes a result, and stops no other item."""

import os
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import chain, count, islice

from rdmgraph import pipeline
from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.io.source import Item
from rdmgraph.options import Options
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result
from rdmgraph.stages.checkpoint import Checkpoint
from rdmgraph.stages.record import Record
from rdmgraph.supplement.use import use_of, use_of_unreadable


def process(item: Item, options: Options) -> list[Result]:
    """For each record of the item, its results for each target in turn."""
    work = _converted if options.targets else pipeline.validate
    return _with_siblings(_guarded(partial(work, item, options), item, options))


def _converted(item: Item, options: Options) -> list[Result]:
    records = pipeline.read(item, options)
    first = list(islice(records, 2))
    if len(first) < 2:
        return _written([(record, options) for record in first], item)
    supplements = map(options.supplement.for_nth, count(1))
    each_own = (replace(options, single=False, supplement=each) for each in supplements)
    return _written(zip(chain(first, records), each_own, strict=False), item)


def _written(records: Iterable[tuple[Record, Options]], item: Item) -> list[Result]:
    """A target that fails on a record gives one result for the whole item, and stops no other target."""
    results: list[Result] = []
    failed: set[str | None] = set()
    for record, options in records:
        checkpoint, supplement = Checkpoint(record), options.supplement
        use = use_of(record.graph, record.base, record.items, supplement, options.single)
        for target in [options.for_target(name) for name in options.targets if name not in failed]:
            with checkpoint.lent(is_last=target.to == options.targets[-1]) as lent:
                written = _guarded(partial(pipeline.write, lent, target), item, target)
            if any(each.status == "unreadable" for each in written):
                failed.add(target.to)
                results = [each for each in results if each.to_format != target.to]
            for result in written:
                result.use = use
            results += written
    return results


def _with_siblings(results: list[Result]) -> list[Result]:
    counts = Counter(result.to_format for result in results)
    for result in results:
        result.has_siblings = counts[result.to_format] > 1
    return results


def process_merged(found: list[Item], options: Options) -> list[Result]:
    """One record of all the items. None if one cannot be read: it might have held the stricter access."""
    from rdmgraph.merge.records import merge

    records: list[Record] = []

    def read(item: Item) -> list[Result]:
        records.extend(pipeline.read(item, options))
        return []

    failures = [result for item in found for result in _guarded(partial(read, item), item, options)]
    top = found[0]
    return failures or _with_siblings(_guarded(lambda: _written([(merge(records), options)], top), top, options))


def _guarded(work: Callable[[], list[Result]], item: Item, options: Options) -> list[Result]:
    try:
        return work()
    except InputError as error:
        return [unreadable(item, error, options)]
    except (RdmgraphError, MemoryError):
        raise
    except Exception as error:
        if os.environ.get("RDMGRAPH_DEBUG"):
            raise
        cause = f"rdmgraph failed on this record ({type(error).__name__}: {error}). Please report it."
        return [unreadable(item, InputError(item.name, cause, item.first_line, rule="internal-error"), options)]


def unreadable(item: Item, error: InputError, options: Options) -> Result:
    """If it stands for several targets, it names none."""
    message = f"{error.cause.removesuffix('.')} (line {error.line}, column {error.column})." if error.column else ""
    finding = Finding("violation", error.rule, error.source, item.pointer, error.line, message or error.cause)
    use = use_of_unreadable(item, options.supplement)
    return Result(item.name, None, options.to, "unreadable", [finding], stem=item.stem, number=item.number, use=use)
