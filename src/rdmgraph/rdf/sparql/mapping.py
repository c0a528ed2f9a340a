"""A CONSTRUCT file, ready to be run and traced."""

import os
import re
from functools import cache
from pathlib import Path

from rdmgraph.errors import InputError
from rdmgraph.io.text_files import read_file
from rdmgraph.rdf.sparql import structure
from rdmgraph.rdf.sparql.flow import trace


class Mapping:
    """One CONSTRUCT file. If it is a user's and ranks nothing, an earlier branch of its UNION is preferred."""

    def __init__(self, name: str, query: str, is_bundled: bool = False) -> None:
        self.name = name
        try:
            self.flows = [trace(branch) for branch in structure.branches(query)]
        except (ValueError, IndexError) as error:
            cause = str(error) if isinstance(error, ValueError) else "the query ends too early"
            raise InputError(name, f"This mapping cannot be read: {cause}.") from None
        has_ranks = any(rank is not None for flow in self.flows for _, _, rank in flow.makes)
        self.ranks_branches = not is_bundled and not has_ranks


@cache
def mappings_in(folder: Path) -> tuple[Mapping, ...]:
    """The mappings of a folder, in the order of their names."""
    is_bundled = bool(re.search(os.environ.get("RDMGRAPH_STRICT", "^$"), str(folder)))
    return tuple(Mapping(*read_file(path), is_bundled) for path in sorted(folder.glob("*.rq")))
