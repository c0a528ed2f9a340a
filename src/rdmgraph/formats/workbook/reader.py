"""Makes a crate of an item's workbooks, and hands it to the reader of crates."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from rdmgraph.errors import InputError
from rdmgraph.formats.crate.reader import CrateReader
from rdmgraph.formats.reader import Reader
from rdmgraph.io.crate_files import ADDITIONAL, WORKBOOK
from rdmgraph.io.source import Item, Source
from rdmgraph.io.tree import Node, objects_in
from rdmgraph.provenance.places import Place
from rdmgraph.stages.lift.lifted import Lifted

_CRATES = CrateReader()


class WorkbookReader(Reader):
    name = "rocrate@xlsx"
    description = "LDaC's workbook, alone or beside a crate: an .xlsx file, folder or zip"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return _CRATES.rule_files(_CRATES.name)

    def recognises(self, source: Source) -> bool:
        return source.item.has_workbook

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        crate, added = self._as_crate(source, strict=False)
        for lifted in _CRATES.read(crate, prefix):
            lifted.places += [place for places in added for place in places]
            yield lifted

    def read_strictly(self, source: Source, prefix: str) -> Iterator[Lifted]:
        crate, added = self._as_crate(source, strict=True)
        for lifted, places in zip(_CRATES.read_strictly(crate, prefix), added, strict=True):
            lifted.places += places
            yield lifted

    def _as_crate(self, source: Source, strict: bool) -> tuple[Source, list[list[Place]]]:
        """Also the tops of the workbooks that were added to it, and to each of its companions."""
        if not source.item.has_workbook:
            raise InputError(source.item.name, "This is no workbook (.xlsx).")
        if source.format_name not in ("", self.name, _CRATES.name, *_CRATES.aliases):
            raise InputError(source.item.name, f"A workbook is read as rocrate or ldac, not as {source.format_name}.")
        made = [_with_tree(each, strict) for each in (source.item, *source.item.companions)]
        item = replace(made[0][0], companions=[each for each, _ in made[1:]])
        return Source(item, source.format_name), [places for _, places in made]


def _with_tree(item: Item, strict: bool) -> tuple[Item, list[Place]]:
    tree, tops = _with_workbooks(item, strict) if item.workbooks else (Source(item).tree, [])
    if item.rival:
        message = f"{item.rival} lies beside this file and describes the crate too. It was not read."
        tree.place.remark("warning", "workbook/two-descriptions", message, "To read that one, name it as the input.")
    payload = item.payload and replace(item.payload, withheld=_withheld(tree))
    return replace(item, tree=tree, payload=payload), [top for top in tops if top is not tree.place]


def _with_workbooks(item: Item, strict: bool) -> tuple[Node, list[Place]]:
    from rdmgraph.formats.workbook.beside import crate_beside
    from rdmgraph.formats.workbook.book import add_workbook

    first, *others = item.workbooks
    crate, top = add_workbook(None if first.name == item.name else crate_beside(item), first, strict)
    return crate.tree, [top, *(add_workbook(crate, each, strict)[1] for each in others)]


def _withheld(crate: Node) -> frozenset[str]:
    """A workbook may hold private columns, and Excel's lock file has its user's name."""
    described = {each.text("@id").removeprefix("./") for each in objects_in(crate) if "@type" in each}
    return frozenset({start + name for name in (WORKBOOK, ADDITIONAL) for start in ("", "~$")} - described)
