"""Names the field that a position in a document belongs to, by a path that such documents really have."""

import csv
import io
import re
from typing import Any

_LANGUAGE = re.compile(r"\.(?!id$)[a-z]{2}$")
# Of an entity's types, the one that says most.
_CRATE_TYPES = ("RepositoryCollection", "RepositoryObject", "File", "ldac:DataReuseLicense", "ResearchProject")
_FORM = re.compile(r"(planBlueprint|descriptions\.descriptionTemplate)\..*")
_XML_FORM = re.compile(r"(/plan/blueprint|/plan/descriptions/description/descriptionTemplate)/.*")
_ANSWER = re.compile(r"(.*properties\.fieldSets)\.[^.]+")


def _keys(pointer: str) -> list[str]:
    return [key.replace("~1", "/").replace("~0", "~") for key in pointer.split("/")[1:]]


def value_at(document: Any, pointer: str) -> Any:
    for key in _keys(pointer):
        document = document[int(key) if isinstance(document, list) else key]
    return document


def in_tree(document: Any, pointer: str) -> str:
    """The keys without the positions in lists."""
    return _LANGUAGE.sub(".<language>", ".".join(key for key in _keys(pointer) if not key.isdigit()))


def in_schema_org(document: Any, pointer: str) -> str:
    """The same key means different things in a dataset and in a project, so the record's type starts the path."""
    return f"{document['@type']}.{in_tree(document, pointer)}"


def in_crate(document: Any, pointer: str) -> str:
    """A crate is a flat list, so the kind of entity starts the path."""
    if not pointer.startswith("/@graph/"):
        return _keys(pointer)[0]
    _, number, key, *_ = _keys(pointer)
    entity = document["@graph"][int(number)]
    descriptor: Any = next((each for each in document["@graph"] if "ro-crate-metadata.json" in each.get("@id", "")), {})
    if entity is descriptor or {"@id": entity.get("@id")} == descriptor.get("about"):
        return f"<{'descriptor' if entity is descriptor else 'root'}>.{key}"
    types = entity.get("@type") or "Thing"
    types = types if isinstance(types, list) else [types]
    return f"{next((each for each in _CRATE_TYPES if each in types), types[0])}.{key}"


def in_opencdmp(document: Any, pointer: str) -> str:
    """An answer stands under the id of its question, so its tag names it. A reference is told by its type."""
    keys = _keys(pointer)
    if "fields" in keys and "properties" in keys and re.match(r"(raid|rda)\.", tag := keys[keys.index("fields") + 1]):
        return tag
    if "planBlueprintValues" in keys:
        tag = value_at(document, pointer.rpartition("/")[0])["fieldId"]
        if tag.startswith(("raid.", "rda.")) and keys[-1] != "fieldId":
            return str(tag)
    path = in_tree(document, pointer)
    if keys[0] == "references" and keys[-1] in ("label", "reference"):
        return f"{path} ({document['references'][int(keys[1])]['reference']['type']['code']})"
    path = _ANSWER.sub(r"\1.<id>", path, count=1).replace(".fields.untagged.", ".fields.<id>.")
    return _FORM.sub(r"\1.*", path)


def in_xml(document: Any, pointer: str) -> str:
    return _XML_FORM.sub(r"\1/*", re.sub(r"\[\d+\]", "", pointer))


def in_worksheet(document: str, position: str) -> str:
    """The number and name of the row at this line."""
    rows = csv.reader(io.StringIO(document))
    return " ".join(next(row for row in rows if rows.line_num >= int(position.removeprefix("line ")))[:2])
