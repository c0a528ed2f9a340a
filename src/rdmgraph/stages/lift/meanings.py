"""Tells each place of an input what a report needs of it: what it describes or refers to, and if it is bookkeeping.

A format says what its bookkeeping is in the file bookkeeping.toml, beside its folder of mappings.
"""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import translate
from functools import cache
from pathlib import Path
from typing import Any

from rdmgraph.provenance.field_words import is_wrapper, kinds_by_link, listed
from rdmgraph.provenance.places import Place, Thing
from rdmgraph.rdf.terms import TYPE, Term, is_node, local_name, term, text
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.lift.lifted import Lifted
from rdmgraph.values.identifiers import recognise


@dataclass(frozen=True)
class _Bookkeeping:
    """`values` has, for a property of the source graph, those of its values that are bookkeeping."""

    pointers: re.Pattern[str]
    local_ids: re.Pattern[str]
    id_keys: frozenset[Term]
    values: dict[Term, re.Pattern[str]]

    def has(self, predicate: Term, value: Term) -> bool:
        pattern = self.values.get(predicate)
        return bool(pattern and pattern.match(local_name(value) if predicate == TYPE else text(value)))


def _any_of(globs: Iterable[str]) -> re.Pattern[str]:
    return re.compile("|".join(map(translate, globs)) or "(?!)", re.IGNORECASE)


def _read(file: Path) -> dict[str, Any]:
    table = tomllib.loads(file.read_text("utf-8"))
    return _read(file.parent / table["same_as"]) if "same_as" in table else table


@cache
def _declared(folders: tuple[Path, ...]) -> _Bookkeeping:
    files = dict.fromkeys(folder / "bookkeeping.toml" for folder in folders)
    tables = [_read(file) for file in files if file.is_file()]
    return _Bookkeeping(
        _any_of(glob for table in tables for glob in table.get("pointers", ())),
        _any_of(glob for table in tables for glob in table.get("local_ids", ())),
        frozenset(term(name) for table in tables for name in table.get("id_keys", ())),
        {term(name): _any_of(globs) for table in tables for name, globs in table.get("values", {}).items()},
    )


def mark_meanings(lifted: Lifted) -> None:
    """Call this while the graph holds only what was lifted."""
    declared = _declared(tuple(each.parent for each in lifted.mappings) or (MAPPINGS / "rdf",))
    _mark_things(lifted)
    for (_, predicate, value), stated in lifted.graph:
        # A triple that the input has twice has the second fact as a parent.
        for first, *others in (fact.places for fact in (stated, *stated.parents) if fact.places):
            if predicate == TYPE or first.value is None:
                # The statements that only introduce an entity hold its own id.
                for place in others:
                    place.is_bookkeeping |= bool(declared.local_ids.match(str(place.value)))
            if declared.has(predicate, value) or (predicate in declared.id_keys and not _is_persistent(first)):
                first.is_bookkeeping = True
            elif predicate in declared.id_keys:
                first.keyword = "@id"
            elif predicate != TYPE and not first.children and value in lifted.nodes:
                first.refers_to = lifted.nodes[value]
    for place in (value for top in lifted.places for value in top.values()):
        place.is_bookkeeping |= bool(declared.pointers.match(place.pointer)) and not _is_persistent(place)


def _is_persistent(place: Place) -> bool:
    """Such an identifier has a meaning outside the file, wherever it stands."""
    found = recognise(place.value) if isinstance(place.value, str) else None
    return found is not None and found.scheme != "url"


def _mark_things(lifted: Lifted) -> None:
    graph, properties = lifted.graph, [term(name) for name in listed("names")]
    kinds = {
        triple[end]: kind
        for end, table in ((0, "having"), (2, "linked as"))
        for name, kind in kinds_by_link(table).items()
        for triple in graph.triples(term(name))
    }
    for node, place in lifted.nodes.items():
        # One object may be both the document and its project.
        if is_wrapper(place) and place.value is None:
            described = graph.nodes.get(node, {})
            names = (value for each in properties for value in described.get(each, ()) if not is_node(value))
            kind = kinds.get(node) or (local_name(described[TYPE][0]) if TYPE in described else "")
            name = text(next(names, '""'))
            place.thing = Thing(kind or ("Entity" if name else ""), name)
