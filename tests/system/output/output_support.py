"""Invented records and crates, and the command line in this process, for the tests of what a run does to files."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

from support import example, invoke, patched

METADATA, PREVIEW = "ro-crate-metadata.json", "ro-crate-preview.html"
PAGES = {METADATA, PREVIEW, "README.html"}
FILLED = '[defaults]\npublisher = "Example Press"\n'


@dataclass
class Run:
    code: int
    said: str


def run(line):
    done = invoke(*line.split())
    return Run(done.returncode, done.stderr)


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, "utf-8")


def write_plan(path, title, conforms=True):
    """One that does not conform has no contact."""
    plan = {
        "title": title,
        "dmp_id": {"identifier": f"https://example.org/{title}", "type": "url"},
        "created": "2024-01-01T00:00:00Z",
        "modified": "2024-01-01T00:00:00Z",
        "language": "eng",
        "ethical_issues_exist": "no",
        "dataset": [
            {
                "title": "Notes",
                "dataset_id": {"identifier": f"https://example.org/{title}/notes", "type": "url"},
                "personal_data": "no",
                "sensitive_data": "no",
            }
        ],
    }
    contact = {"contact": example("plan.json")["dmp"]["contact"]} if conforms else {}
    write(path, json.dumps({"dmp": plan | contact}))


def write_crate(folder, described=("data.txt",), others=(), name="Kites", conforms=True):
    """Each file holds its own name. A described name that ends in a slash is a folder."""
    root = {"@id": "./", "@type": "Dataset", "name": name, "description": "Invented.", "datePublished": "2024-01-01"}
    root |= {"license": {"@id": "https://creativecommons.org/licenses/by/4.0/"}}
    root |= {"hasPart": [{"@id": each} for each in described]}
    descriptor = {"@id": METADATA, "@type": "CreativeWork", "about": {"@id": "./"}}
    parts = [{"@id": each, "@type": "Dataset" if each.endswith("/") else "File", "name": "Part"} for each in described]
    crate = {"@context": "https://w3id.org/ro/crate/1.2/context", "@graph": [descriptor, root, *parts]}
    write(Path(folder, METADATA), json.dumps(patched(crate, {} if conforms else {"/@graph/1/datePublished": ""})))
    for each in (*described, *others):
        if not each.endswith("/"):
            write(Path(folder, each), each)


def files(folder):
    paths = (Path(top, name) for top, _, names in os.walk(folder) for name in names)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def titles(folder):
    return {path.name: json.loads(path.read_text())["dmp"]["title"] for path in Path(folder).glob("*.json")}


def findings(report="report.json"):
    """The messages of the whole report, by rule."""
    data = json.loads(Path(report).read_text("utf-8"))
    found = {}
    for each in [*(each for record in data["records"] for each in record["findings"]), *data.get("findings", ())]:
        found[each["rule"]] = f"{found.get(each['rule'], '')} {each['message']}"
    return found
