"""Follows docs/tutorial.md: each command runs, and prints what the page shows after it."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from support import EXAMPLES, ROOT, example, patched, rules, sample

import rdmgraph

BLOCKS = re.findall(r"^```(sh|text)\n(.*?)^```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.M | re.S)
FIELD = "/dmp/dataset/0/collected_on"


def test_a_steward_adds_a_date_with_no_python(tmp_path):
    shutil.copytree(EXAMPLES / "tutorial", tmp_path / "examples/tutorial")
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    shown = []
    for language, code in BLOCKS:
        if language == "sh":
            printed = subprocess.check_output(["bash", "-ec", code], cwd=tmp_path, env=environment, encoding="utf-8")
        else:
            shown.append(code in printed)
    assert shown == [True] * 4

    def converted(written, engine):
        plan = patched(example("tutorial/plan.json"), {FIELD: written})
        files = {"supplement": tmp_path / "dasch.toml", "mappings": tmp_path / "my-mappings"}
        [result] = rdmgraph.convert(plan, "dasch", engine=engine, **files)
        assert rules(result, "warning") == set()
        return result.document["datasets"][0].get("dateCreated"), FIELD in [each.pointer for each in result.findings]

    for engine in sample(["fast", "reference"], every=2):
        assert converted("01.12.2023", engine) == ("2023-12-01", False)
    assert converted("31.02.2024", "fast") == converted("spring", "fast") == (None, True)
