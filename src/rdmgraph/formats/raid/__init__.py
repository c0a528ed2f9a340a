"""RAiD, as the service takes it, as its 1.6 reference describes it, and as OpenCDMP writes it."""

from rdmgraph.formats.raid.reader import FRAME, SHAPES_OF, RaidReader
from rdmgraph.formats.tree_writer import TreeWriter
from rdmgraph.resources import MAPPINGS

_OUT = (MAPPINGS / "raid/out",)
_FLAGS = MAPPINGS / "raid/overriding"

FORMATS = [
    RaidReader(),
    TreeWriter("raid", "What the RAiD service accepts today", FRAME, _OUT, SHAPES_OF["raid"], (_FLAGS,)),
    TreeWriter(
        "raid@1.6",
        "RAiD in the vocabulary of its 1.6 reference",
        FRAME,
        _OUT,
        SHAPES_OF["raid@1.6"],
        overriding=(
            _FLAGS,
            MAPPINGS / "raid/out@1.6",
        ),
    ),
]
