"""Runs a batch. The results are the same, and in the same order, however many workers there are."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from rdmgraph.batch.identities import kept_apart
from rdmgraph.batch.item import process, process_merged
from rdmgraph.io.inputs import Input, items
from rdmgraph.io.source import Item
from rdmgraph.options import Options
from rdmgraph.result import Result

# Below this, starting workers costs more than they save.
WORTH_WORKERS = 24


def run(
    inputs: Iterable[Input],
    options: Options,
    jobs: int | None = 1,
    scheduler: str | None = None,
    skip: Iterable[Path] = (),
) -> Iterator[Result]:
    """`jobs=None` uses all cores if the batch is large enough to gain. Folders are read without the paths in `skip`."""
    found = items(inputs, skip)
    if options.merge:
        return iter(process_merged(list(found), replace(options, single=True)))
    return kept_apart(_results(found, options, jobs, scheduler))


def _results(found: Iterator[Item], options: Options, jobs: int | None, scheduler: str | None) -> Iterator[Result]:
    if options.supplement.depends_on_number:
        first = list(islice(found, 2))
        options, found = replace(options, single=len(first) == 1), chain(first, found)
    if jobs is None:
        first = list(islice(found, WORTH_WORKERS))
        jobs, found = _cores() if len(first) == WORTH_WORKERS else 1, chain(first, found)
    if scheduler:
        from rdmgraph.batch.cluster import on_cluster

        yield from on_cluster(found, options, scheduler)
    elif jobs > 1:
        from rdmgraph.batch.workers import in_workers

        yield from in_workers(found, options, jobs)
    else:
        for item in found:
            yield from process(item, options)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
