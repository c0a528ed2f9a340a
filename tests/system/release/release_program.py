"""A user's program, written against the release. It runs on both, so it must never be adapted to later code."""

import json
import sys
import tomllib
from pathlib import Path

import rdflib

import rdmgraph
from rdmgraph import Finding, InputError, RdmgraphError, Result, Results

raid = json.loads(Path("examples/raid.json").read_text("utf-8"))

results = rdmgraph.convert("examples/plan.json", to="ldac", supplement="examples/supplement.toml")
assert isinstance(results, Results) and results.conforms
assert isinstance(results.graph, rdflib.Graph) and len(results.graph) > 0
checked = rdmgraph.validate([Path("examples/raid.json"), results.document])
assert [(each.from_format, each.status) for each in checked] == [("raid", "valid"), ("ldac", "valid")]

[result] = rdmgraph.convert("examples/dasch-project.json", "raid", from_format="dasch", language="en", jobs=1)
assert isinstance(result, Result) and len(result.graph) > 0
assert (result.source, result.to_format, result.status) == ("examples/dasch-project.json", "raid", "written")
assert 0 < result.values_carried < result.values_read
[lost] = [each for each in result.findings if each.pointer == "/project/howToCite"]
assert isinstance(lost, Finding) and (lost.kind, lost.rule, lost.source) == ("lost", "no-home", result.source)
assert lost.line > 1 and lost.message and isinstance(lost.fix, str | None)

assert rdmgraph.convert([raid, "examples/plan.json"], "raid").document[0] == raid
assert rdmgraph.convert("examples/merge", "raid", merge=True).conforms
assert "Tidal Words" in rdmgraph.convert(raid, "raid", syntax="turtle").document

refused, draft = (rdmgraph.convert(raid, "ldac", draft=each) for each in (False, True))
assert (refused[0].status, refused.conforms, refused.document) == ("invalid", False, None)
assert "@graph" in draft.document and all(each.line is None for each in draft.findings)
assert "rights_holder" in tomllib.loads(rdmgraph.gaps("examples/dasch-project.json", to="ldac"))["defaults"]
assert rdmgraph.convert("examples/dasch-project.json", "ldac", settings={"rights_holder": "An Owner"}).conforms

[loaded] = rdmgraph.load(raid, store=sys.argv[1], base="https://example.org/records/")
assert loaded.output == "https://example.org/records/raid/10.5555%2Ftidal01"
answer = rdmgraph.query("person-projects", store=sys.argv[1], parameters={"person": "0000-0002-1825-0097"})
assert {row["project"] for row in answer.rows} == {"Tidal Words of the Southern Coast"} and not answer.findings
assert rdmgraph.query("ASK { ?plan a dcso:DMP }", "examples/plan.json").boolean is True
assert len(rdmgraph.query("DESCRIBE ?project { ?record rg:project ?project }", raid).graph) > 0

try:
    rdmgraph.validate("absent.json")
except InputError as error:
    assert isinstance(error, RdmgraphError) and (error.source, error.line) == ("absent.json", None) and error.cause
else:
    raise AssertionError("An absent file raises InputError.")

print(json.dumps({"imported": rdmgraph.__file__, "version": rdmgraph.__version__}))
