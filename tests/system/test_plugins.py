"""A format from another package, with its shapes as they are and as others might write them."""

import json
import os
import shutil
import tomllib

import pytest
from support import EXAMPLES, ROOT, cli

PREFIXES = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix card: <https://example.org/card#> .\n"
NEEDS_START = "sh:path card:began ; sh:minCount 1"
MESSAGE = 'sh:message "A card needs a start."'
OF_CARDS = "card:rule a sh:NodeShape ; sh:targetClass card:Card"
BY_QUERY = (
    'card:rule sh:target [ a sh:SPARQLTarget ; sh:select "SELECT ?this { ?this a <https://example.org/card#Card> }" ]'
)


@pytest.fixture
def run(tmp_path):
    plugin = shutil.copytree(EXAMPLES / "plugin", tmp_path / "plugin")
    project = tomllib.loads((plugin / "pyproject.toml").read_text())["project"]
    # What installing the package would write.
    (info := plugin / "rdmgraph_card-1.0.dist-info").mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: 1.0\n")
    [(group, entries)] = project["entry-points"].items()
    (info / "entry_points.txt").write_text(f"[{group}]\ncard = {entries['card']}\n")
    (tmp_path / "moths.json").write_text('{"cardTitle": "Moths"}')
    env = {"PYTHONPATH": os.pathsep.join(map(str, [ROOT / "src", plugin]))}
    return lambda *arguments: cli(*arguments, env=env, cwd=tmp_path)


def test_another_package_adds_a_format_through_its_entry_point(run):
    card = json.loads(run("convert", EXAMPLES / "raid.json", "--to", "card").stdout)
    assert card["cardTitle"] == "Tidal Words of the Southern Coast" and card["began"] == "2024-03-01"
    raid = run("convert", "plugin/card.json", "--to", "raid", "--with", EXAMPLES / "supplement.toml")
    assert json.loads(raid.stdout)["title"][0]["text"] == "Owls of the Old Town"
    assert tomllib.loads(run("gaps", EXAMPLES / "collection", "--to", "card").stdout)["defaults"] == {"start_date": ""}
    assert cli("convert", EXAMPLES / "plugin/card.json", "--to", "raid").returncode == 2


@pytest.mark.parametrize(
    ("shapes", "code"),
    [
        (f"{OF_CARDS} ; sh:severity sh:Violation ; sh:property [ {NEEDS_START} ] ; {MESSAGE} .", 1),
        (f"{OF_CARDS} ; sh:property [ {NEEDS_START} ; {MESSAGE} ] .", 1),
        (f"{BY_QUERY} ; sh:property [ {NEEDS_START} ; {MESSAGE} ; sh:severity sh:Warning ] .", 0),
        (f"{OF_CARDS} ; sh:severity sh:Warning ; sh:property [ {NEEDS_START} ] ; {MESSAGE} .", 0),
    ],
)
def test_its_shapes_are_standard_shacl(shapes, code, run, tmp_path):
    (tmp_path / "plugin/rdmgraph_card/shapes.ttl").write_text(PREFIXES + shapes)
    done = run("convert", "moths.json", "--to", "card")
    assert (done.returncode, bool(done.stdout)) == (code, code == 0)
    assert "A card needs a start." in done.stderr


def test_its_rule_can_be_skipped(run):
    done = run("convert", "moths.json", "--to", "card", "--skip-rule", "card/needs-start")
    assert (done.returncode, json.loads(done.stdout)) == (0, {"cardTitle": "Moths"})
    wrong = run("convert", "moths.json", "--to", "card", "--skip-rule", "card/needs-star")
    assert wrong.returncode == 2 and "Did you mean “card/needs-start”" in wrong.stderr
