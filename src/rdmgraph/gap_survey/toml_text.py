"""TOML in which users' text stays text. The standard library only reads TOML."""

import json
import textwrap
from collections.abc import Sequence

from rdmgraph.report.terminal import harmless

_WIDTH = 110


def string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def pair(key: str, values: Sequence[str], always_list: bool = False) -> str:
    """No values give the empty string, which a supplement reads as not filled in."""
    if always_list or len(values) > 1:
        return f"{key} = [{', '.join(map(string, values))}]"
    return f"{key} = {string(values[0] if values else '')}"


def comment(text: str) -> list[str]:
    lines = textwrap.wrap(harmless(text), _WIDTH, break_long_words=False, break_on_hyphens=False)
    return [f"# {line}" for line in lines]


def heading(text: str) -> list[str]:
    return ["", f"# ==== {text} ".ljust(_WIDTH, "=")]
