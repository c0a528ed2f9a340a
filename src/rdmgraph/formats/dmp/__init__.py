"""The RDA DMP Common Standard, from the 2019 draft to 1.3."""

from rdmgraph.formats.dmp.reader import PlanReader
from rdmgraph.formats.dmp.versions import VERSIONS, one_or_list
from rdmgraph.formats.tree_writer import TreeWriter


def _writer(name: str, version: str, description: str) -> TreeWriter:
    files, aliases = VERSIONS[version], (f"dmp@{version}",)
    return TreeWriter(
        name,
        description,
        files.frame,
        files.mappings,
        files.shapes,
        files.overriding,
        one_or_list(),
        aliases,
        files.claims,
        states_order=True,
    )


FORMATS = [
    PlanReader(),
    _writer("dmp", "1.2", "RDA maDMP 1.2"),
    _writer("dmp@1.3", "1.3", "RDA maDMP 1.3"),
    _writer("dmp@1.1", "1.1", "RDA maDMP 1.1"),
    _writer("dmp@2019", "2019", "The 2019 draft of the RDA maDMP standard"),
]
