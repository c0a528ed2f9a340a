"""The warning about a supplement that is not in Unicode. Its bytes do not say which code page they are in."""

import re

from rdmgraph.provenance.findings import Finding, quote
from rdmgraph.supplement.model import Agent

_SHOWN = 3
_PIECE = re.compile(r'[^\n,;\t|"=#]+')


def code_page_warning(source: str, text: str, agents: list[Agent]) -> Finding:
    """It shows names, which the user can judge at a glance, or else other text that may be misread."""
    samples = [(each.name.value, each.name.line) for each in agents if each.name and not each.name.value.isascii()]
    if not samples:
        lines = ((number, line) for number, line in enumerate(text.split("\n"), 1) if not line.isascii())
        samples = [(each, number) for number, line in lines for each in _PIECE.findall(line) if not each.isascii()]
    # One that has more than letters in it is the likeliest to be wrong.
    samples.sort(key=lambda sample: all(char.isascii() or char.isalpha() for char in sample[0]))
    shown = ", ".join(list(dict.fromkeys(quote(sample, 40) for sample, _ in samples))[:_SHOWN])
    return Finding(
        "warning",
        "supplement/code-page",
        source,
        "",
        samples[0][1],
        f"This file is not UTF-8. It was read as Windows-1252, which may be wrong, and gives {shown}.",
        "Save it as UTF-8: choose “CSV UTF-8” in Excel, or that encoding in your editor's “Save as”.",
    )
