"""A crate in any form of JSON-LD, as the tree that an additional workbook adds to."""

from typing import NamedTuple

from rdmgraph.errors import InputError
from rdmgraph.formats.crate.metadata_file import MetadataFile, unwrapped
from rdmgraph.formats.workbook.headers import ID, TYPE
from rdmgraph.io.source import Item, Source
from rdmgraph.io.tree import Array, Object, each, objects_in, unlocated
from rdmgraph.stages.lift.json_ld.context import Context


class Crate(NamedTuple):
    """`document` has the `@context` and the `@graph`. It is `tree` itself, unless that is an envelope."""

    tree: Object
    document: Object
    root: Object


def crate_beside(item: Item) -> Crate:
    source = Source(item)
    if not source.is_json:
        raise InputError(item.name, "A workbook can be added only to a crate in JSON-LD, and this is none.")
    tree = source.tree if isinstance(source.tree, Object) else Object(source.tree.place, [("@graph", source.tree)])
    document = unwrapped(tree) or tree
    pointer = MetadataFile(source.reopened()).root.place.pointer
    _spell_out_keywords(document)
    if "@graph" not in document or TYPE in document:
        entity = Object(document.place, [(key, document.pop(key)) for key in list(document) if key != "@context"])
        document["@graph"] = Array(document.place, [entity])
    root = next(
        (node for node in objects_in(document["@graph"]) if node.place.pointer == pointer and node.text(ID)), None
    )
    if root is None:
        raise InputError(item.name, "A workbook cannot be added to this crate, whose root has no @id.")
    return Crate(tree, document, root)


def _spell_out_keywords(document: Object) -> None:
    """Rows are matched with entities by the key @id, for which the crate may have an alias."""
    context = Context().extended([unlocated(entry) for entry in each(document.get("@context"))])[0]
    aliases = {name: str(one.iri) for name, one in context.terms.items() if one.iri in (ID, TYPE, "@graph")}
    pending = [document] if aliases else []
    for node in pending:
        for key in [key for key in node if key in aliases and aliases[key] not in node]:
            node[aliases[key]] = node.pop(key)
        pending += [child for key in node if key != "@context" for child in node.children(key)]
