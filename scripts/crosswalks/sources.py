"""The specimens of each source format."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from scripts.crosswalks import fields

SPECIMENS = Path(__file__).with_name("specimens")
TARGETS = ("raid", "dmp", "ldac", "dasch", "swissubase")


@dataclass(frozen=True)
class Source:
    """`name` is that of the folder of specimens, and of the page. A record comes back whole in its `own` format."""

    name: str
    title: str
    own: str = ""
    field: Callable[[Any, str], str] = fields.in_tree
    pattern: str = "*.*"
    remark: str = ""

    @property
    def specimens(self) -> list[Path]:
        return sorted((SPECIMENS / self.name).glob(self.pattern))

    @property
    def targets(self) -> list[str]:
        return [each for each in TARGETS if each != self.own]

    def field_at(self, file: str, pointer: str) -> str:
        path = Path(file)
        field = self.field(json.loads(path.read_bytes()) if path.suffix == ".json" else None, pointer)
        # A store has a folder for each kind of file.
        return field if path.parent.name == self.name else f"{path.parent.name}: {field}"


SOURCES = (
    Source("dasch", "DaSCH v1", "dasch", remark="The official RDF has the same fields as properties."),
    Source("dasch-v2", "DaSCH v2", pattern="projects/*", remark="Each path starts with the folder of its file."),
    Source(
        "dmp",
        "maDMP",
        "dmp",
        remark="A key that the standard lacks is an extension. It reaches a crate as `additionalProperty`, and no "
        "other format, unless [it is read as a standard key](../formats/madmp.md#reading).",
    ),
    Source(
        "opencdmp",
        "OpenCDMP's JSON",
        field=fields.in_opencdmp,
        remark="An answer is listed under the tag of its field, and a reference with its type.",
    ),
    Source(
        "opencdmp-xml",
        "OpenCDMP's XML",
        field=fields.in_xml,
        remark="Tagged answers, and references of each type, go where [those of the JSON](opencdmp.md) go.",
    ),
    Source("raid", "RAiD", "raid"),
    Source(
        "rocrate",
        "RO-Crate and LDaC",
        "ldac",
        fields.in_crate,
        remark="A crate may use any property. These are the LDaC profile's, and those that RO-Crate describes for "
        "datasets, files, people and their context. Any other reaches only a crate.",
    ),
    Source(
        "schema-org",
        "schema.org",
        field=fields.in_schema_org,
        remark="Each path starts with the type of the record. These are the common properties, and any other reaches "
        "only a crate. The datasets of a catalogue or project have the fields of a `Dataset`.",
    ),
)
