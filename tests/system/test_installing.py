"""The package converts outside the checkout: from a wheel, and from a git URL."""

import json
import shutil
import subprocess
import sys

import pytest
from support import EXAMPLES, ROOT, WHOLE_CORPUS, example, sample

from rdmgraph.resources import PARSED_QUERIES

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def with_parsed_queries(clone):
    """A clone whose build need not parse each query again, which takes longer than all the rest."""
    if WHOLE_CORPUS:
        return ROOT
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    shutil.copytree(PARSED_QUERIES, clone / PARSED_QUERIES.name)
    git = ["git", "-C", clone, "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=no"]
    subprocess.run([*git, "add", "--force", PARSED_QUERIES.name], check=True)
    subprocess.run([*git, "commit", "--quiet", "--message", "Add the parsed queries"], check=True)
    return clone


@pytest.mark.parametrize("kind", sample(["wheel", "git"], every=2))
def test_installed_package_converts(kind, tmp_path):
    if kind == "wheel":
        subprocess.run([*PIP, "wheel", *OFFLINE, "-w", tmp_path, ROOT], check=True)
        (source,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists() and shutil.which("git"):
        source = f"git+{with_parsed_queries(tmp_path / 'clone').as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    subprocess.run([*PIP, "install", *OFFLINE, "--target", tmp_path / "site", source], check=True)
    assert (tmp_path / "site/rdmgraph/py.typed").exists() and (tmp_path / "site/rdmgraph/data/shapes").is_dir()
    # `python -m` looks in the working folder first, so this runs the installed copy.
    command = [sys.executable, "-m", "rdmgraph", "convert", EXAMPLES / "plan.json", "--to", "dmp"]
    assert json.loads(subprocess.check_output(command, cwd=tmp_path / "site")) == example("plan.json")
