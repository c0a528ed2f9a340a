"""The call of `gaps` that asks for what the running conversion lacked."""

import shlex

import click

from rdmgraph.report.totals import Totals
from rdmgraph.report.wrapping import harmless

# Without these, `gaps` would read other records, or ask again for what was given.
_REPEATED = ("from_format", "supplement", "settings", "ror", "merge", "template", "skip_rules", "mappings")
_INPUTS_NAMED = 3


def gaps_call(totals: Totals) -> str:
    """Empty if no supplement would help."""
    context = click.get_current_context(silent=True)
    if not totals.supplement_helps or (context and context.command.name != "convert"):
        return ""
    given = context.params if context else {}
    inputs = given.get("inputs", ())
    words = [*inputs] if 0 < len(inputs) <= _INPUTS_NAMED and "-" not in inputs else ["INPUT..."]
    words += ["--to", ",".join(totals.targets)]
    for option in context.command.params if context else ():
        if option.name in _REPEATED and (value := given[option.name]):
            words += _as_typed(option.opts[-1], value)
    return harmless(shlex.join(["rdmgraph", "gaps", *words, "-o", "gaps.xlsx"]))


def _as_typed(flag: str, value: bool | str | tuple[str, ...] | dict[str, list[str]]) -> list[str]:
    if isinstance(value, bool):
        return [flag]
    if isinstance(value, dict):
        value = tuple(f"{key}={each}" for key, values in value.items() for each in values)
    return [word for each in ([value] if isinstance(value, str) else value) for word in (flag, each)]
