"""Mends the tree of a project of either version, from the 2021 model page on, and resolves its references."""

from rdmgraph.formats.dasch.model import ENTRIES, Version
from rdmgraph.io.tree import Array, Link, Node, Object, Value, each, objects_in
from rdmgraph.provenance.findings import quote
from rdmgraph.stages.lift.model import conform
from rdmgraph.values import kinds
from rdmgraph.values.kinds import read_value


def modernise(root: Object) -> None:
    """The forms that only the 2021 model has."""
    project = root.child("project") or Object(root.place)
    if isinstance(project.get("dataManagementPlan"), Value) and root.child("dataManagementPlan") is not None:
        reference, plan = project.pop("dataManagementPlan"), root.pop("dataManagementPlan")
        project["dataManagementPlan"] = plan
        if isinstance(plan, Object):
            plan.implied.append(reference.place)
    if publications := project.get("publications"):
        items = [Object(it.place, [("text", it)]) if _is_text(it) else it for it in each(publications)]
        project["publications"] = Array(publications.place, items)
    for person in root.children("persons"):
        if "emails" in person and "email" not in person:
            emails = person.plain_values("emails")
            del person["emails"]
            person.update(zip(("email", "secondaryEmail"), emails, strict=False))
    for dataset in root.children("datasets"):
        additional = dataset.get("additional")
        if isinstance(additional, Object) and additional and set(additional) <= {"urls", "texts"}:
            dataset["additional"] = Array(additional.place, [it for part in additional.values() for it in each(part)])


def _is_text(node: Node) -> bool:
    return isinstance(node, Value) and node.place.value is not None


def classify(node: Object, class_name: str, model: Version) -> None:
    """Tell texts from links in the lists that mix them, and give each text a node that holds its translations."""
    for key, child in list(node.items()):
        kind = model.kind(class_name, model.key_meant(class_name, key) or key)
        if not isinstance(kind, str):
            continue
        items = [_classified(item, kind, model) for item in each(child)]
        node[key] = Array(child.place, items) if isinstance(child, Array) else items[0]


def _classified(item: Node, kind: str, model: Version) -> Node:
    if not isinstance(item, Object):
        return item
    if kind == "Text" and ("__type" in item or "url" in item):
        item.class_name = "URL"
    elif kind == "Text":
        return Object(item.place, [("translations", item)])
    else:
        classify(item, kind, model)
    return item


def _wrap_bare_values(node: Object, class_name: str, model: Version) -> None:
    """A text without its language, or an address without its object."""
    for key, child in list(node.items()):
        kind = model.kind(class_name, key)
        if kind in ("Text", "URL") and any(map(_is_text, each(child))):
            inner = "url" if kind == "URL" else ""
            items = [Object(it.place, [(inner, it)]) if _is_text(it) else it for it in each(child)]
            node[key] = Array(child.place, items) if isinstance(child, Array) else items[0]
            if key not in model.bare_links:
                child.place.repair("dasch/bare-value", "A bare value was read as the object that belongs here.")
        elif isinstance(kind, str) and kind not in ("Text", "URL"):
            for inner_node in node.children(key):
                _wrap_bare_values(inner_node, kind, model)


def mend(root: Object, model: Version) -> None:
    modernise(root)
    _wrap_bare_values(root, "Document", model)
    classify(root, "Document", model)
    grant_names = [(grant, grant.pop("name")) for grant in root.children("grants") if grant.child("name") is not None]
    conform(root, "Document", model)
    for grant, names in grant_names:
        texts = ((tag, value) for text in each(names) if isinstance(text, Object) for tag, value in text.items())
        read = ((tag, read_value(value, kinds.text)) for tag, value in texts if isinstance(value, Value))
        grant["name"] = Object(names.place, ((tag, value) for tag, value in read if value))
    for node in objects_in(root):
        _imply_type(node)
    for person in root.children("persons"):
        if parts := person.plain_values("givenNames") + person.plain_values("familyNames"):
            person["full name"] = Value(" ".join(str(part.value) for part in parts), tuple(p.place for p in parts))
    _resolve(root, model)


def _imply_type(node: Object) -> None:
    """Where an object stands says what it is, so its __type is carried whenever the object is."""
    for written in node.plain_values("__type") if node.class_name else ():
        node.pop("__type", None)
        node.implied.append(written.place)
        if written.value != node.class_name:
            written.place.repair("dasch/type-name", f"{quote(written.value)} was read as “{node.class_name}”.")


def _resolve(root: Object, model: Version) -> None:
    entries: dict[str, Object] = {}
    id_key = model.id_key
    for entry in (entry for key in ENTRIES for entry in root.children(key) if id_key in entry):
        if entries.setdefault(entry.text(id_key), entry) is not entry:
            message = f"Two entries have the {id_key} {quote(entry.text(id_key), 90)}. References lead to the first."
            entry[id_key].place.remark("warning", "dasch/id-twice", message)
    for node in list(objects_in(root)):
        for key, classes in model.references.get(node.class_name, {}).items():
            links: list[Node] = []
            for value in node.plain_values(key):
                target = entries.get(str(value.value))
                if target is not None and target.class_name in classes:
                    links.append(Link(target, (value.place, target[id_key].place)))
                else:
                    wanted = " or ".join(classes).lower()
                    message = f"“{key}” refers to {quote(value.value, 90)}, but the record has no such {wanted}."
                    value.place.remark(
                        "warning", "dasch/dangling-reference", message, "Add the entry, or correct the id."
                    )
                    value.place.explain_loss("dasch/dangling-reference", message)
            if key in node:
                node[key] = Array(node[key].place, links)
