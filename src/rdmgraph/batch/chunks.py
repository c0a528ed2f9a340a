"""The unit of work that a worker gets: a few items, so that handing them over costs little."""

from collections.abc import Iterator

from rdmgraph.batch.item import process, unreadable
from rdmgraph.errors import InputError
from rdmgraph.io.source import Item
from rdmgraph.options import Options
from rdmgraph.result import Result

_ITEMS, _CHARACTERS = 4, 100_000


def chunks(found: Iterator[Item]) -> Iterator[list[Item]]:
    chunk: list[Item] = []
    for item in found:
        chunk.append(item)
        if len(chunk) == _ITEMS or item.workbooks or sum(len(each.text) for each in chunk) > _CHARACTERS:
            yield chunk
            chunk = []
    if chunk:
        yield chunk


def process_chunk(chunk: list[Item], options: Options) -> list[Result]:
    return [result for item in chunk for result in process(item, options)]


def killed_its_worker(item: Item, options: Options) -> Result:
    cause = "The worker died each time that it took this record, perhaps for lack of memory."
    return unreadable(item, InputError(item.name, cause, item.first_line, rule="worker-died"), options)
