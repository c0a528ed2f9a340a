"""`rdmgraph rules` as a user runs it."""

import json
import os

from click.testing import CliRunner
from support import EXAMPLES, ROOT, cli

from rdmgraph.cli import rdmgraph


def rules(*arguments):
    return CliRunner().invoke(rdmgraph, ["rules", *arguments])


def test_the_list_fits_a_terminal_and_has_the_manuals_example():
    run = rules()
    assert run.exit_code == 0
    assert max(map(len, run.stdout.splitlines())) <= 80
    shown = (ROOT / "docs/rules.md").read_text("utf-8").partition("```console\n")[2].partition("```")[0]
    assert shown.startswith("raid/embargo-too-long") and shown in run.stdout


def test_json_says_what_a_conversion_does_about_a_rule():
    listed = {each["id"]: each for each in json.loads(rules("raid", "--json").stdout)}
    assert listed["raid/organisation-needs-ror"] == {
        "id": "raid/organisation-needs-ror",
        "kind": "violation",
        "name": "Each organisation is identified by ROR",
        "source": "RAiD service 2.14.2: organisation.id",
        "message": "RAiD lists only organisations that have a ROR, and {name} has none.",
        "origin": "shape",
        "leaves_out": "node",
        "explains": [],
    }
    assert listed["raid/title-length"]["kind"] == "warning"
    assert listed["raid/leader-without-id"]["explains"] == ["raid/needs-leader"]
    assert (listed["no-home"]["kind"], listed["no-home"]["origin"]) == ("lost", "program")


def test_an_unknown_format_is_a_wrong_call():
    for name, hint in (("raidd", "Did you mean raid?"), ("", "`rdmgraph formats` lists them.")):
        run = rules(name)
        assert (run.exit_code, run.stdout) == (2, "")
        assert run.stderr == f"rdmgraph: There is no format “{name}”. {hint}\n"


def test_a_plug_ins_shapes_are_listed_with_or_without_name_and_source(tmp_path):
    (tmp_path / "invented.ttl").write_text("""
        @prefix sh: <http://www.w3.org/ns/shacl#> .
        @prefix rule: <https://w3id.org/rdmgraph/rules/note/> .
        rule:bare a sh:PropertyShape ; sh:targetClass <urn:x:Note> ; sh:path <urn:x:a> ; sh:minCount 1 ;
            sh:message "A note needs an a." .
        rule:named a sh:PropertyShape ; sh:targetClass <urn:x:Note> ; sh:path <urn:x:b> ; sh:minCount 1 ;
            sh:name "Has a b" ; <http://purl.org/dc/terms/source> <https://example.org/note> ;
            sh:message "A note needs a b." .
        rule:parts a sh:NodeShape ; sh:targetClass <urn:x:Note> ; sh:property
            [ sh:path <urn:x:c> ; sh:minCount 1 ; sh:severity sh:Info ; sh:message "Ein c."@de, "A c, please."@en ],
            [ sh:path <urn:x:d> ; sh:node rule:helper ] .
        rule:helper a sh:NodeShape ; sh:nodeKind sh:IRI .
    """)
    (tmp_path / "invented.py").write_text(
        "from pathlib import Path\nfrom rdmgraph.plugin import TreeWriter\n"
        f"frame = Path({str(EXAMPLES / 'plugin/rdmgraph_card/frame.jsonld')!r})\n"
        "FORMATS = [TreeWriter('note', 'A note', frame, (), (Path(__file__).with_suffix('.ttl'),))]\n"
    )
    (info := tmp_path / "invented-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: invented\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[rdmgraph.formats]\nnote = invented:FORMATS\n")
    text = cli("rules", "note", env={"PYTHONPATH": os.pathsep.join(map(str, [ROOT / "src", tmp_path]))}).stdout
    assert "note/bare  violation\n  Message: A note needs an a.\n" in text
    assert "note/named  violation\n  Has a b\n  Source:  https://example.org/note\n" in text
    assert "note/parts  warning\n  Message: A c, please.\n\nnote/parts  violation\n\n" in text
    assert "note/helper" not in text and "raid/" not in text
