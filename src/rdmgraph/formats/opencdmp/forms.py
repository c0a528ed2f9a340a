"""The questions of a blueprint or a template, in the order in which OpenCDMP shows them."""

from collections.abc import Iterator
from dataclasses import dataclass

from rdmgraph.io.tree import Object, Value, each


@dataclass
class FieldSet:
    """`section` numbers the tagged section around it, whose questions together describe one thing. 0 is none."""

    node: Object
    fields: list[Object]
    section: int = 0

    @property
    def repeats(self) -> bool:
        return self.node.text("hasMultiplicity").lower() == "true"


def objects(node: Object | None, key: str) -> list[Object]:
    """The objects under a key. A plain value in their place is remarked on."""
    if node is None:
        return []
    for item in each(node.get(key)):
        if isinstance(item, Value) and item.place.value is not None:
            item.place.repair("opencdmp/object-expected", f"“{key}” must hold objects, so this value was passed over.")
    return node.children(key)


def child(node: Object | None, *keys: str) -> Object | None:
    for key in keys:
        node = next(iter(objects(node, key)), None)
    return node


def in_order(nodes: list[Object]) -> list[Object]:
    def ordinal(node: Object) -> int:
        written = node.text("ordinal")
        return int(written) if written.isdecimal() and len(written) < 10 else 0

    return sorted(nodes, key=ordinal)


def tags_of(node: Object | None, key: str = "semantics") -> list[str]:
    return [str(each.value).strip() for each in node.plain_values(key)] if node else []


def options_of(field: Object) -> list[Object]:
    return objects(child(field, "data"), "options")


def _sections(node: Object, tagged: Object | None = None) -> Iterator[tuple[Object, Object | None]]:
    for section in in_order(objects(node, "pages")) + in_order(objects(node, "sections")):
        nearest = section if tags_of(section) else tagged
        yield section, nearest
        yield from _sections(section, nearest)


def field_sets(form: Object | None) -> list[FieldSet]:
    """The flat fields of a generation A blueprint count as one field set, which is the form itself."""
    if form is None:
        return []
    sections = list(_sections(child(form, "definition") or form))
    flat = [field for section, _ in sections for field in in_order(objects(section, "fields"))]
    return ([FieldSet(form, flat)] if flat else []) + [
        FieldSet(each, in_order(objects(each, "fields")), tagged.place.rank if tagged else 0)
        for section, tagged in sections
        for each in in_order(objects(section, "fieldSets"))
    ]


def generation(plan: Object) -> str:
    """B has field sets in its blueprint, and answers them as a description does."""
    blueprint = child(plan, "planBlueprint")
    has_sets = any(each.node is not blueprint for each in field_sets(blueprint))
    return "B" if has_sets or child(plan, "properties", "fieldSets") else "A"
