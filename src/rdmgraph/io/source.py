"""One piece of input: a whole file, or one record of an array or of JSON Lines."""

import json
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from rdmgraph.errors import InputError
from rdmgraph.io import json_text
from rdmgraph.io.text_files import LEGACY
from rdmgraph.io.tree import Node, Object, locate
from rdmgraph.provenance.places import Document, Place, Remark


@dataclass(frozen=True)
class Payload:
    """Where a crate's files are: a folder, or a folder `within` a zip. If `whole`, undescribed files belong too.

    Those that are `withheld` never do.
    """

    path: Path
    within: str | None = None
    whole: bool = True
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Workbook:
    name: str
    data: bytes = field(repr=False)


@dataclass
class Item:
    """What is handed to a worker. `number` counts from 1 among the records of one file, if it has several.

    `name` is the path as the user gave it, and `path` is absolute. `companions` are the other crates of a distributed
    collection. `workbooks` add to the crate in `text`, or else the first is the crate. `rival` is the name of a file
    beside them that describes the same crate and is not read. `tree` is what a reader has made of them for another.
    """

    name: str
    stem: str
    text: str = ""
    data: Any = None
    path: Path | None = None
    encoding: str = "utf-8"
    pointer: str = ""
    first_line: int = 1
    number: int | None = None
    payload: Payload | None = None
    companions: list["Item"] = field(default_factory=list)
    error: InputError | None = None
    workbooks: tuple[Workbook, ...] = ()
    rival: str = ""
    tree: Node | None = None

    @property
    def has_workbook(self) -> bool:
        return bool(self.workbooks or self.rival) or any(each.has_workbook for each in self.companions)


class Source:
    """An item opened for reading. `format_name` is what the user said it is, if anything."""

    def __init__(self, item: Item, format_name: str = "") -> None:
        if item.error:
            raise item.error
        self.item, self.format_name = item, format_name.lower()
        self.document = Document(item.name, first_line=item.first_line if item.data is None else None)
        self.statements: list[tuple[str, str, str, str | None]] | None = None
        # The values of JSON-LD that make no statement.
        self.unstated: list[Place] = []

    @cached_property
    def text(self) -> str:
        return self.item.text if self.item.data is None else json.dumps(self.item.data, indent=2, default=str)

    @cached_property
    def is_json(self) -> bool:
        item = self.item
        return item.data is not None or item.tree is not None or json_text.starts_as_json(item.text)

    @cached_property
    def tree(self) -> Node:
        item, document = self.item, self.document
        if item.tree is not None:
            return item.tree
        if item.data is not None:
            return locate(item.data, document, item.pointer)
        data, slips = json_text.parse(item.text, item.name, item.first_line)
        document.find_lines = lambda: json_text.lines(item.text, item.pointer, item.first_line)
        tree = locate(data, document, item.pointer)
        if slips:
            self._report(slips, tree)
        self.report_encoding(tree.place)
        return tree

    def report_encoding(self, top: Place) -> None:
        if self.item.encoding == LEGACY:
            top.remark("warning", "json/encoding", "The file is not UTF-8, and was read as Windows-1252.")

    @property
    def root(self) -> Object | None:
        """The JSON object at the top, if that is what the item holds."""
        return self.tree if self.is_json and isinstance(self.tree, Object) else None

    def object_root(self, what: str) -> Object:
        if self.root is None:
            raise InputError(self.item.name, f"{what} is a JSON object, and this is not one.", self.document.first_line)
        return self.root

    def reopened(self) -> "Source":
        """The same item with a tree of its own, since reading changes the tree."""
        return Source(self.item, self.format_name)

    def _report(self, slips: list[json_text.Slip], tree: Node) -> None:
        starts = sorted((offset, key) for key, offset in json_text.offsets(self.item.text, self.item.pointer).items())
        places, pending = {}, [tree.place]
        for place in pending:
            places[place.pointer] = place
            pending.extend(place.children)
        for slip in slips:
            pointer = starts[bisect_right(starts, slip.offset, key=lambda start: start[0]) - 1][1]
            self.document.remarks.append((places.get(pointer, tree.place), Remark("repair", slip.rule, slip.message)))
