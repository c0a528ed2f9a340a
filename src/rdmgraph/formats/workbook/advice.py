"""What to tell a depositor whose row breaks a rule. The words are in mappings/rocrate/workbook.toml."""

import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any

from rdmgraph.resources import MAPPINGS


@dataclass(frozen=True)
class Advice:
    header: str = ""
    fix: str = ""
    excused: bool = False
    excused_by: tuple[str, ...] = ()


@cache
def _settings() -> dict[str, Any]:
    return tomllib.loads((MAPPINGS / "rocrate/workbook.toml").read_text("utf-8"))


def advice_on(rule: str) -> Advice:
    return Advice(**_settings()["rules"].get(rule, {}))


def properties(group: str) -> Any:
    """A list or table of the file's [properties]."""
    return _settings()["properties"][group]
