"""RO-Crate, with and without the LDaC profile."""

from rdmgraph.formats.crate.reader import CrateReader
from rdmgraph.formats.crate.writer import CrateWriter

FORMATS = [
    CrateReader(),
    CrateWriter("rocrate", "RO-Crate 1.2"),
    CrateWriter("ldac", "RO-Crate 1.2 with the LDaC profile"),
]
