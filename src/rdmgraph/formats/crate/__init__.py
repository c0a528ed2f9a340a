"""RO-Crate, with and without the LDaC profile."""

from rdmgraph.formats.crate.reader import CRATE_SHAPES, LDAC_SHAPES, CrateReader
from rdmgraph.formats.crate.writer import CrateWriter
from rdmgraph.resources import MAPPINGS

_OUT = MAPPINGS / "rocrate/out"

FORMATS = [
    CrateReader(),
    CrateWriter("rocrate", "RO-Crate 1.2", (_OUT,), CRATE_SHAPES),
    CrateWriter(
        "ldac", "RO-Crate 1.2 with the LDaC profile", (_OUT, MAPPINGS / "ldac/out"), CRATE_SHAPES + LDAC_SHAPES
    ),
]
