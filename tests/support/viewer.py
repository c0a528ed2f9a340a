"""LDaCA's viewer, ro-crate-html-lite, as a judge of crates. tests/README.md says how to install it."""

import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from rdmgraph.stages.lift.json_ld.known import crate_terms
from support import ROOT

_NAMED = os.environ.get("RDMGRAPH_VIEWER")
_FOLDER = ROOT / (_NAMED or ".viewer")
# Whoever names the folder expects the test to run, so it then fails rather than skips.
needs_viewer = pytest.mark.skipif(
    not _NAMED and not (shutil.which("node") and _FOLDER.is_dir()), reason="node or ro-crate-html-lite is not installed"
)


def rendered(crates):
    """The page of each crate, from one process."""
    given = json.dumps({"context": crate_terms("1.2"), "crates": crates})
    command = ["node", Path(__file__).with_name("render_crates.mjs"), _FOLDER]
    done = subprocess.run(command, input=given, capture_output=True, encoding="utf-8", timeout=600, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def letters(text):
    """Only letters and digits, since the viewer makes links of addresses and takes the brackets off them."""
    return re.sub(r"[\W_]+", "", text)


def shown_letters(page):
    return letters(html.unescape(re.sub(r"<[^>]*>", "", page)))
