"""The package converts outside the checkout: from a wheel, and from a git URL."""

import json
import shutil
import subprocess
import sys

import pytest
from support import EXAMPLES, ROOT, example, sample

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


@pytest.mark.parametrize("kind", sample(["wheel", "git"], every=2))
def test_installed_package_converts(kind, tmp_path):
    if kind == "wheel":
        subprocess.run([*PIP, "wheel", *OFFLINE, "-w", tmp_path, ROOT], check=True)
        (source,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists() and shutil.which("git"):
        source = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    subprocess.run([*PIP, "install", *OFFLINE, "--target", tmp_path / "site", source], check=True)
    assert (tmp_path / "site/rdmgraph/py.typed").exists() and (tmp_path / "site/rdmgraph/data/shapes").is_dir()
    # `python -m` looks in the working folder first, so this runs the installed copy.
    command = [sys.executable, "-m", "rdmgraph", "convert", EXAMPLES / "plan.json", "--to", "dmp"]
    assert json.loads(subprocess.check_output(command, cwd=tmp_path / "site")) == example("plan.json")
