"""A CONSTRUCT file, ready to be run and traced."""

from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from rdmgraph.io.text_files import read_file
from rdmgraph.rdf.sparql.cache import branches_of
from rdmgraph.rdf.sparql.flow import trace
from rdmgraph.resources import MAPPINGS


class Mapping:
    """One CONSTRUCT file. If it is not ours and ranks nothing, an earlier branch of its UNION is preferred."""

    def __init__(self, name: str, query: str, is_bundled: bool = False) -> None:
        self.name, self.is_bundled = name, is_bundled
        self.flows = [trace(branch) for branch in branches_of(name, query, is_bundled)]
        has_ranks = any(rank is not None for flow in self.flows for _, _, rank in flow.makes)
        self.ranks_branches = not is_bundled and not has_ranks


def mappings_in(*folders: Path) -> list[Mapping]:
    """The mappings of each folder, in the order of their names. Those that are not ours are read anew each time."""
    return [each for folder in folders for each in _bundled(folder) or _others(folder)]


@cache
def _bundled(folder: Path) -> list[Mapping]:
    paths = sorted(folder.glob("*.rq")) if folder.is_relative_to(MAPPINGS) else []
    return [Mapping(path.relative_to(MAPPINGS.parent).as_posix(), read_file(path)[1], True) for path in paths]


def _others(folder: Path) -> list[Mapping]:
    with suppress(ValueError, OSError):
        folder = folder.relative_to(Path.cwd())
    return [mapping_of(*read_file(path)) for path in sorted(folder.glob("*.rq"))]


@lru_cache(maxsize=1024)
def mapping_of(name: str, query: str) -> Mapping:
    return Mapping(name, query)
