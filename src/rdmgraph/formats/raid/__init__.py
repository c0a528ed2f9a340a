"""RAiD, as the service takes it, as its 1.6 reference describes it, and as OpenCDMP writes it."""

from rdmgraph.formats.raid.reader import RaidReader
from rdmgraph.formats.recipes import recipes
from rdmgraph.formats.tree_writer import TreeWriter


def _writer(name: str, description: str) -> TreeWriter:
    files = recipes()[name]
    return TreeWriter(name, description, files.frame, files.mappings, files.shapes, files.overriding)


FORMATS = [
    RaidReader(),
    _writer("raid", "What the RAiD service accepts today"),
    _writer("raid@1.6", "RAiD in the vocabulary of its 1.6 reference"),
]
