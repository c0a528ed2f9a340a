"""What a result keeps of its input: a checksum for provenance, and the text for the HTML report."""

import hashlib

from rdmgraph.io.source import Item, Source
from rdmgraph.provenance.losses import Account
from rdmgraph.provenance.places import Place
from rdmgraph.result import Origin


def checksum_of(item: Item) -> str:
    """Of the file, if the record is all of it; otherwise of the record's own text."""
    if item.path and item.number is None and item.path.is_file():
        with item.path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    if item.workbooks and not item.text:
        return hashlib.sha256(item.workbooks[0].data).hexdigest()
    return hashlib.sha256(Source(item).text.encode("utf-8", "replace")).hexdigest()


def origins_of(item: Item, places: list[Place], account: Account | None) -> list[Origin]:
    """The item's text, and each of its workbooks."""
    names = {each.name for each in item.workbooks}
    books = dict.fromkeys(place.document for place in places if place.document.name in names)
    found = [Origin(each.name, fates=_fates(each.name, places, account), sheets=each.sheets) for each in books]
    if item.name in names:
        return found
    return [
        Origin(item.name, Source(item).text, item.first_line, item.pointer, _fates(item.name, places, account)),
        *found,
    ]


def _fates(name: str, places: list[Place], account: Account | None) -> dict[str, str]:
    """A cell may hold several values, and is lost if one is."""
    if account is None:
        return {}
    values = [value for place in places if place.document.name == name for value in place.values()]
    lost = {value.pointer for value in values if value not in account.carried or value in account.in_part}
    return {value.pointer: "lost" if value.pointer in lost else "carried" for value in values}
