"""All that a format plug-in imports. docs/extending.md shows how to write one."""

from rdmgraph.errors import InputError
from rdmgraph.formats.reader import Reader
from rdmgraph.formats.tree_writer import TreeWriter
from rdmgraph.io.source import Source
from rdmgraph.rdf.frames import context_of
from rdmgraph.stages.lift.lifted import Lifted
from rdmgraph.stages.lift.model import Model, conform
from rdmgraph.stages.lift.tree import lifted_tree
from rdmgraph.values import kinds

__all__ = [
    "InputError",
    "Lifted",
    "Model",
    "Reader",
    "Source",
    "TreeWriter",
    "conform",
    "context_of",
    "kinds",
    "lifted_tree",
]
