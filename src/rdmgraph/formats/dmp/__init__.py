"""The RDA DMP Common Standard, from the 2019 draft to 1.3."""

from rdmgraph.formats.dmp.reader import PlanReader
from rdmgraph.formats.dmp.versions import FLEXIBLE, VERSIONS
from rdmgraph.formats.tree_writer import TreeWriter
from rdmgraph.resources import MAPPINGS


def _writer(name: str, version: str, description: str, *overriding: str) -> TreeWriter:
    folders = tuple(MAPPINGS / "dmp" / each for each in overriding)
    frame, shapes = VERSIONS[version].frame, VERSIONS[version].shapes
    out, claims = (MAPPINGS / "dmp/out",), (MAPPINGS / "dmp/claims",)
    return TreeWriter(name, description, frame, out, shapes, folders, FLEXIBLE, (f"dmp@{version}",), claims)


FORMATS = [
    PlanReader(),
    _writer("dmp", "1.2", "RDA maDMP 1.2"),
    _writer("dmp@1.3", "1.3", "RDA maDMP 1.3"),
    _writer("dmp@1.1", "1.1", "RDA maDMP 1.1", "out@1.1"),
    _writer("dmp@2019", "2019", "The 2019 draft of the RDA maDMP standard", "out@1.1", "out@2019"),
]
