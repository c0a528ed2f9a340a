"""Reports two descriptions of one entity: in two rows, or in a row and in the crate that it adds to."""

from rdmgraph.formats.workbook.advice import properties
from rdmgraph.formats.workbook.headers import TYPE
from rdmgraph.io.tree import Node, Object, Value, unlocated
from rdmgraph.provenance.findings import Kind, quote
from rdmgraph.provenance.places import Place

Clashes = dict[str, tuple[Node, Node]]


def _shown(node: Node) -> str:
    return quote(node.text("@id") if isinstance(node, Object) and "@id" in node else unlocated(node))


def report_repeated_id(address: str, first: Place, later: Place, clashes: Clashes, strict: bool) -> None:
    """The template asks for authors and publishers on two sheets, so rows that agree are no error."""
    kind: Kind = "violation" if strict and clashes else "warning"
    message = f"Two rows have the id {quote(address)}: {first.pointer} and {later.pointer}. They are read as one entity"
    differences = [f"{key} both {_shown(one)} and {_shown(other)}" for key, (one, other) in list(clashes.items())[:3]]
    message += f", which has as its {', and as its '.join(differences)}." if clashes else "."
    later.remark(kind, "workbook/repeated-id", message, "If they are two things, give each its own @id.")


def report_against_crate(clashes: Clashes) -> None:
    """Further types and links are what an additional workbook is for."""
    for key, (held, added) in clashes.items():
        if key != TYPE and (isinstance(added, Value) or key in properties("terms")):
            message = (
                f"The crate has {_shown(held)} as this {quote(key)}, and the workbook {_shown(added)}. Both are kept."
            )
            added.place.remark("warning", "workbook/differs-from-crate", message, "If one is out of date, remove it.")
