"""Run by the release, in its own folder: makes what its users would have stored. Its internals are fixed, so usable."""

import json
import sys
from pathlib import Path

from rdmgraph.graph.ontology import members
from rdmgraph.graph.rules import known_rule_ids

import rdmgraph
from rdmgraph.cli import rdmgraph as command_line
from rdmgraph.formats import registry
from rdmgraph.store.sparql import bundled_queries

order = json.load(sys.stdin)

# No example has open personal data, which one bundled query is about.
plan = json.loads(Path("examples/plan.json").read_text("utf-8"))
plan["dmp"]["dataset"][1]["distribution"][0]["data_access"] = "open"
Path("made/open-plan.json").write_text(json.dumps(plan), "utf-8")

for arguments, expected in order["commands"]:
    code = command_line.main(arguments, standalone_mode=False)
    assert (code or 0) == expected, (arguments, code)

facts = {
    "imported": rdmgraph.__file__,
    "quads": {store: rdmgraph.query(order["everything"], store=f"made/{store}").rows for store in order["stores"]},
    "columns": {name: rdmgraph.query(name, store="made/store").variables for name in bundled_queries()},
    "computed": [each[1:-1] for each in members("rg:Computed")],
    # The label of a blank node differs from run to run, so nobody can have named it.
    "rules": sorted(each for each in known_rule_ids() if "/" in each),
    "readers": [name for each in registry.readers() for name in (each.name, *each.aliases)],
    "writers": [name for each in registry.writers() for name in (each.name, *each.aliases)],
}
json.dump(facts, sys.stdout)
