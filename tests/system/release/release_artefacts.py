"""Unpacks the release from git history, and has it make its stores, dumps, supplements and reports."""

import fcntl
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from support import ROOT

COMMIT = "45b5a8d6304b9819c1223fde60848e56d928090a"
HERE = Path(__file__).parent
BASE = "https://example.org/records/"
EVERYTHING = "SELECT ?g ?s ?p ?o (DATATYPE(?o) AS ?type) (LANG(?o) AS ?tag) { GRAPH ?g { ?s ?p ?o } }"

RAID, PLAN, DASCH = "examples/raid.json", "examples/plan.json", "examples/dasch-project.json"
CRATE, OPENCDMP = "examples/collection/ro-crate-metadata.json", "examples/opencdmp-plan.json"
SUPPLEMENT = "examples/supplement.toml"
RECORDS = [RAID, PLAN, DASCH, CRATE, OPENCDMP]

STORES = {"store": RECORDS, "views": ["made/open-plan.json", "--to", "raid", "--base", BASE]}
# Each dump's inputs and flags.
DUMPS = {
    "all.ttl": (RECORDS, ["--to", "turtle"]),
    "no-crate.ttl": ([RAID, PLAN, DASCH, OPENCDMP], ["--to", "turtle"]),
    "crate.ttl": ([CRATE], ["--to", "turtle"]),
    "all.nq.gz": (RECORDS, ["--to", "nquads", "--ontology"]),
    "supplied.trig": (RECORDS, ["--to", "trig", "--with", SUPPLEMENT]),
    "based.nq": (RECORDS, ["--to", "nquads", "--base", BASE]),
    "raid.nt": ([RAID], ["--to", "ntriples"]),
    "plan.jsonld": ([PLAN], ["--to", "jsonld"]),
    "dasch.rdf": ([DASCH], ["--to", "rdfxml"]),
    "merged.ttl": (["examples/merge"], ["--to", "turtle", "--merge"]),
}
# One record of each status that `convert` gives.
REPORTED = ["convert", DASCH, "examples/merge/plan.json", "examples/plugin/card.json", "--to", "raid", "--quiet"]
# Each writes a folder under made/, from the inputs that `_make` copies there.
FOLDERS = {
    "crate": ["made/inputs/collection", "--to", "rocrate"],
    "crates/": ["made/inputs", "--to", "ldac", "--draft"],
    "plans/": ["made/inputs", "--to", "dmp", "--with", SUPPLEMENT],
    "graphs/": ["made/inputs", "--to", "turtle"],
    "targets/": ["made/inputs", "--to", "dmp", "--syntax", "ntriples", "--with", SUPPLEMENT],
    "official/": ["made/inputs", "--to", "dasch@rdf", "--draft"],
    "sheets/": ["made/inputs", "--to", "swissubase"],
}
# Each with its exit code.
COMMANDS = [
    *((["load", *rest, "--store", f"made/{name}"], 0) for name, rest in STORES.items()),
    *((["convert", *inputs, *flags, "-o", f"made/{name}"], 0) for name, (inputs, flags) in DUMPS.items()),
    (["gaps", DASCH, PLAN, RAID, "--to", "ldac", "-o", "made/gaps-ldac.toml"], 0),
    (["gaps", DASCH, "--to", "raid", "-o", "made/gaps-raid.toml"], 0),
    ([*REPORTED, "-o", "made/out/", "--report", "made/report.json"], 2),
    *((["convert", *rest, "-o", f"made/folders/{name}"], int("--draft" in rest)) for name, rest in FOLDERS.items()),
]


@dataclass
class Release:
    folder: Path
    facts: dict

    @property
    def made(self):
        return self.folder / "made"


def run_script(name, tree, folder, *arguments, given=None):
    """What a script prints when it runs in `folder` on the rdmgraph of `tree`."""
    done = subprocess.run(
        [sys.executable, HERE / name, *arguments],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(tree / "src"), "SOURCE_DATE_EPOCH": "1780000000"},
        input=json.dumps(given),
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    printed = json.loads(done.stdout)
    # An installed rdmgraph must not stand in, or today's code would be compared with itself.
    assert Path(printed["imported"]).resolve().is_relative_to((tree / "src").resolve())
    return printed


def _unpack(folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed, so the release cannot be unpacked")
    git = ["git", "-C", ROOT]
    if (found := subprocess.run([*git, "cat-file", "-e", f"{COMMIT}^{{commit}}"], capture_output=True)).returncode:
        pytest.skip(f"the release {COMMIT} is not in this checkout's history: {found.stderr.decode().strip()}")
    parts = ["src", "ontology", "mappings", "shapes", "examples"]
    archive = subprocess.run([*git, "archive", COMMIT, *parts], capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        # Early versions of Python 3.11 have no filters.
        tar.extraction_filter = getattr(tarfile, "data_filter", None)
        tar.extractall(folder)


def _make(folder):
    shutil.rmtree(folder, ignore_errors=True)
    _unpack(folder)
    crate = shutil.copytree(folder / "examples/collection", folder / "made/inputs/collection")
    for name in ("notes.txt", "withdrawn.txt", ".env"):
        (crate / name).write_text("Invented.")
    for name in (PLAN, DASCH):
        shutil.copy(folder / name, folder / "made/inputs")
    order = {"commands": COMMANDS, "stores": list(STORES), "everything": EVERYTHING}
    facts = run_script("release_maker.py", folder, folder, given=order)
    return facts | run_script("release_surface.py", folder, folder)


def made_once(tmp_path_factory):
    """Under xdist the first worker makes it for all. It stays in place, since a crate's graph is named by its path."""
    top = tmp_path_factory.getbasetemp()
    top = top.parent if "PYTEST_XDIST_WORKER" in os.environ else top
    folder, facts = top / "release", top / "release.json"
    with (top / "release.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not facts.exists():
            facts.write_text(json.dumps(_make(folder)), "utf-8")
    return Release(folder, json.loads(facts.read_text("utf-8")))
