"""TOML in which users' text stays text. tomlkit would write escapes that tomllib cannot read."""

import json
import textwrap
from collections.abc import Sequence

from rdmgraph.report.wrapping import harmless

# It tells our comments, which each run writes anew, from the user's, which are kept.
MARK = "#:"
OPTIONAL_KEY = f"{MARK} optional"
_WIDTH = 80


def string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def pair(key: str, values: Sequence[str], always_list: bool = False) -> str:
    """No values give the empty string, which a supplement reads as not filled in."""
    if always_list or len(values) > 1:
        return f"{key} = [{', '.join(map(string, values))}]"
    return f"{key} = {string(values[0] if values else '')}"


def comment(text: str) -> list[str]:
    lines = textwrap.wrap(harmless(text), _WIDTH - len(MARK) - 1, break_long_words=False, break_on_hyphens=False)
    return [f"{MARK} {line}" for line in lines]


def heading(text: str) -> list[str]:
    return ["", f"{MARK} ==== {text} ".ljust(_WIDTH, "=")]
