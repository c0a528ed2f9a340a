"""What a Dask worker does. It may be on another machine, and it outlives the run."""

import os
from functools import lru_cache
from pathlib import Path

from rdmgraph.batch.item import process, unreadable
from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.formats.dasch.v2 import is_project, read_folder
from rdmgraph.io.source import Item, Source
from rdmgraph.io.text_files import display
from rdmgraph.options import Options
from rdmgraph.result import Result


def process_remotely(chunk: list[Item], options: Options, run: str) -> list[Result]:
    _begin(run, options.shapes, options.mappings, options.template)
    results = []
    for item in chunk:
        if path := _unseen(item, options):
            results.append(
                unreadable(item, InputError(item.name, _cannot_see(path), rule="worker-cannot-see"), options)
            )
        else:
            results += process(item, options)
    return results


@lru_cache(maxsize=32)
def _begin(run: str, shapes: tuple[Path, ...], mappings: tuple[Path, ...], template: Path | None) -> None:
    """Once for each run: the user's files may have changed since the last."""
    for path in (*shapes, *mappings, *filter(None, [template])):
        if not os.path.lexists(path):
            raise RdmgraphError(_cannot_see(path))
    read_folder.cache_clear()


def _unseen(item: Item, options: Options) -> Path | None:
    """The path, if the record draws on files beside it and this worker does not have them."""
    path = item.payload.path if item.payload and options.to_folder else item.path
    if path is None or os.path.lexists(path):
        return None
    try:
        root = Source(item).root
    except InputError:
        return None
    return path if (item.payload and options.to_folder) or (root is not None and is_project(root)) else None


def _cannot_see(path: Path) -> str:
    return f"A worker cannot see {display(path)}. Give all workers this path, or run without --scheduler."
