"""Brings the dialects of planning tools and of older drafts into the standard's own form."""

import re

from rdmgraph.formats.dmp.versions import model
from rdmgraph.io.tree import Array, Node, Object, Value, copied, each, objects_in
from rdmgraph.provenance.findings import quote
from rdmgraph.values import kinds
from rdmgraph.values.identifiers import recognise
from rdmgraph.values.text import squeeze

# Extensions whose meaning version 1.2 took into the standard. They are read as that, and kept as they are too.
_ADOPTED = {
    "dmproadmap_affiliation": "affiliation",
    "dmproadmap_related_identifiers": "related_identifier",
    "dmproadmap_host_id": "host_id",
    "dmproadmap_technical_resource_id": "technical_resource_id",
}
_RELATION_KEYS = {"descriptor": "relation_type", "work_type": "resource_type", "value": "identifier"}
_HOST_KEYS = ("certified_with", "pid_system")
_EARLY_TYPES = re.compile(r"HTTP-(DOI|ORCID)|DOI-RAW")
# Extensions that the shared ontology can use, by the name that the context gives them.
_INFORMATIVE = {
    "Funding": ("funder name", ("name", "funder_name")),
    "DMP": ("dmproadmap privacy", ("dmproadmap_privacy",)),
}


def rearrange(node: Object, class_name: str) -> None:
    """Mend the structure beneath a node, before its values are read."""
    for written, standard in _ADOPTED.items():
        if written in node and standard not in node and model().key_meant(class_name, standard):
            node[standard] = copied(node[written])
            node[written].place.repair("dmp/adopted-extension", f"“{written}” was also read as “{standard}”.")
            for relation in node.children(standard) if standard == "related_identifier" else ():
                _as_related_identifier(relation)
    if class_name == "Distribution" and (host := node.child("host")) is not None:
        for key in _HOST_KEYS:
            if key in node and key not in host:
                host[key] = node.pop(key)
                host[key].place.repair("dmp/misplaced-key", f"“{key}” was read as the host's.")
    for key in list(node):
        kind = model().kind(class_name, model().key_meant(class_name, key) or "")
        if kind == "Id" and key in node:
            _as_identifiers(node, key)
        elif isinstance(kind, str):
            for child in node.children(key):
                rearrange(child, kind)
    if class_name == "TechnicalResource" and "technical_reosurce_id" in node and "name" not in node:
        # The 2019 draft has no name for a resource but its identifier.
        for identifier in node.children("technical_reosurce_id"):
            node["name"] = identifier["identifier"]


def _as_related_identifier(relation: Object) -> None:
    for written, standard in _RELATION_KEYS.items():
        for value in relation.plain_values(written) if standard not in relation else ():
            del relation[written]
            words = str(value.value)
            relation[standard] = value.becomes(words if written == "value" else words.title().replace("_", ""))


def _as_identifiers(owner: Object, key: str) -> None:
    """Identifiers come as bare texts with their type beside them, and under keys named after their owner."""
    written = owner[key]
    found: list[Node] = []
    for item in each(written):
        if isinstance(item, Value) and item.place.value is not None:
            item.place.repair("dmp/bare-identifier", "A bare identifier was read as one with a type.")
            beside = [("type", owner.pop(f"{key}_type"))] if f"{key}_type" in owner else []
            item = Object(item.place, [("identifier", item), *beside])
        elif isinstance(item, Object):
            for standard, ending in (("identifier", "id"), ("type", "type")):
                other = next((name for name in item if squeeze(name).endswith(ending)), None)
                if standard not in item and other:
                    item[standard] = item.pop(other)
                    item[standard].place.repair("read/key-spelling", f"The key “{other}” was read as “{standard}”.")
        if isinstance(item, Object) and _EARLY_TYPES.fullmatch(item.text("type")):
            recognised, declared = recognise(item.text("identifier")), item.plain_values("type")[0]
            item["type"] = declared.becomes(recognised.scheme if recognised else "other")
            declared.place.repair("read/spelling", f"{quote(declared.value)} was read as {quote(item.text('type'))}.")
        found.append(item)
    owner[key] = Array(written.place, found) if isinstance(written, Array) else found[0]


def finish(root: Object) -> None:
    """Mend what shows only once the values are read."""
    for node in list(objects_in(root)):
        for key, child in list(node.items()):
            parts = node.plain_values(key)
            is_text = model().kind(node.class_name, key) is kinds.text
            if len(parts) > 1 and is_text and not model().context.classes[node.class_name][key].is_list:
                joined = "\n".join(str(part.value) for part in parts)
                node[key] = Value(joined, tuple(place for part in parts for place in part.places))
            elif isinstance(child, Object | Array):
                _drop_empty_identifiers(node, key)
        key, written = _INFORMATIVE.get(node.class_name, ("", ()))
        for value in (node.extensions.get(name) for name in written):
            if isinstance(value, Value) and value.place.value is not None:
                node[key] = value.becomes(kinds.text(value.place.value).strip())  # type: ignore[arg-type]


def _drop_empty_identifiers(owner: Object, key: str) -> None:
    children = owner.children(key)
    for child in children if key == "funder_id" else ():
        # The schema allows this, and without it the whole funding would have to go.
        empty = [place for place in child.place.children if place.value is None and not place.children]
        if "identifier" not in child and "type" in child and empty:
            child["identifier"] = Value("", (empty[0],))
            remarks = child.place.document.remarks
            remarks[:] = [(place, remark) for place, remark in remarks if place is not empty[0]]
    kept = [child for child in children if child.class_name != "Id" or "identifier" in child]
    if len(kept) < len(children):
        for child in children:
            if child.class_name == "Id" and "identifier" not in child:
                child.place.explain_loss("dmp/empty-identifier", "This identifier has a type but no value.")
        owner[key] = Array(owner[key].place, kept)
