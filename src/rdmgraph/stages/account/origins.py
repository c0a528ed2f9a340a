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
    return hashlib.sha256(Source(item).text.encode("utf-8", "replace")).hexdigest()


def origin_of(item: Item, places: list[Place], account: Account | None) -> Origin:
    fates = {
        value.pointer: "carried" if value in account.carried and value not in account.in_part else "lost"
        for place in places
        if account and place.document.name == item.name
        for value in place.values()
    }
    return Origin(item.name, Source(item).text, item.first_line, item.pointer, fates)
