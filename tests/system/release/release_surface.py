"""Prints the public names and the command line of whichever rdmgraph is on the path, as JSON."""

import inspect
import json
import runpy
import sys
from unittest import mock

import click

import rdmgraph

# The release calls the fields after these its own.
LAST_PUBLIC_FIELD = {"Result": "output", "Finding": "fix"}


def parameters(name, value):
    if not (inspect.isfunction(value) or inspect.isfunction(value.__init__)):
        return []
    found, is_public = [], True
    for each in inspect.signature(value).parameters.values():
        default = None if each.default is each.empty else repr(each.default)
        found.append({"name": each.name, "kind": each.kind.name, "default": default, "is_public": is_public})
        is_public &= each.name != LAST_PUBLIC_FIELD.get(name)
    return found


def describe(name):
    value = getattr(rdmgraph, name)
    return {
        "parameters": parameters(name, value),
        "bases": [each.__name__ for each in getattr(value, "__mro__", ())],
    }


def flags(command):
    found = {}
    arguments = (each for each in command.params if isinstance(each, click.Argument))
    places = {each: f"argument {number}" for number, each in enumerate(arguments, start=1)}
    for each in command.get_params(click.Context(command, parent=context)):
        info = each.to_info_dict()
        for spelling in [places[each]] if each in places else [*each.opts, *each.secondary_opts]:
            found[spelling] = {
                "required": each.required,
                "is_flag": info.get("is_flag", False),
                "repeats": each.multiple or each.nargs == -1,
                "choices": info["type"].get("choices"),
                "default": info["default"] or None,
            }
    return found


# Caught as `python -m rdmgraph` starts it, since the module that holds the group is internal and may move.
with mock.patch.object(click.Command, "main", autospec=True) as main:
    runpy.run_module("rdmgraph", run_name="__main__")
group = main.call_args.args[0]
context = click.Context(group, **group.context_settings)
commands = {"": group} | {name: group.get_command(context, name) for name in group.list_commands(context)}

surface = {
    "imported": rdmgraph.__file__,
    "names": {name: describe(name) for name in rdmgraph.__all__},
    "commands": {name: flags(command) for name, command in commands.items()},
}
json.dump(surface, sys.stdout)
