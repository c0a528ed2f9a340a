"""Which files make each target, as mappings/targets.toml says."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from rdmgraph.resources import MAPPINGS, SHAPES


@dataclass(frozen=True)
class Recipe:
    frame: Path
    mappings: tuple[Path, ...]
    overriding: tuple[Path, ...]
    claims: tuple[Path, ...]
    shapes: tuple[Path, ...]


@cache
def recipes() -> dict[str, Recipe]:
    def folders(names: list[str]) -> tuple[Path, ...]:
        return tuple(MAPPINGS / name for name in names)

    return {
        name: Recipe(
            MAPPINGS / table["frame"],
            folders(table.get("mappings", [])),
            folders(table.get("overriding", [])),
            folders(table.get("claims", [])),
            tuple(SHAPES / f"{each}.ttl" for each in table["shapes"]),
        )
        for name, table in tomllib.loads((MAPPINGS / "targets.toml").read_text("utf-8")).items()
    }
