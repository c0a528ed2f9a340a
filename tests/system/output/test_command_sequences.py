"""Whatever commands follow one another, none without --force changes or removes a file of the user's."""

import os
import random
import shutil
from collections import Counter
from pathlib import Path

import pytest
from output_support import FILLED, METADATA, PREVIEW, files, run, write, write_crate, write_plan

SEEDS = range(int(os.environ.get("RDMGRAPH_SEQUENCES", 4)))
STEPS = 40
PLANS = ["in/plans/a/dmp.json", "in/plans/b/dmp.json", "in/plans/kites.json"]
CRATES = ["in/crates/kites", "in/crates/bells"]
DATA = ["data.txt", "notes.txt", "deep/table.csv", ".env"]
# Each is a name that some command writes, or lies beside one.
PLACES = [
    *(f"out/{name}" for name in ("dmp.json", "dmp-2.json", "kites.json", "kites.ttl", "mine.txt", ".git/config")),
    *(f"{folder}/{name}" for folder in ("out", "out/kites") for name in (*DATA, METADATA, PREVIEW, "README.html")),
    "out/all.zip",
]
SUPPLEMENTS = ["out/mine.toml", "out/report.json"]


def some_command(chance):
    inputs = chance.choice(["in/plans", "in/crates", "in/crates", "in", *PLANS, *CRATES, *CRATES])
    target = "rocrate" if "crates" in inputs else chance.choice(["dmp", "dmp", "turtle"])
    output = chance.choice(["out/", "out/", "out/", "out", "out/kites/", "out/all.zip", "out/mine.toml/"])
    output = "out/kites" if output == "out/kites/" and target == "rocrate" else output
    report = chance.choice(["", "", "", "", "--report out/report.json", "--report in/report.json"])
    return chance.choice(
        [f"convert {inputs} --to {target} -o {output} {report} {chance.choice(['', '--clean'])}"] * 8
        + [
            f"convert {PLANS[0]} --to dmp -o {chance.choice(SUPPLEMENTS)} --clean",
            f"gaps {inputs} --to raid -o {chance.choice(SUPPLEMENTS + PLACES)}",
            f"load {chance.choice(['', '--remove'])} {inputs} --store {chance.choice(['store', 'out'])} {report}",
        ]
    )


def change_an_input(chance, step):
    plan, crate = chance.choice(PLANS), chance.choice(CRATES)
    shutil.rmtree(crate, ignore_errors=True)
    if chance.random() < 0.9:
        write_crate(crate, chance.sample(DATA, 1), chance.sample(DATA, 2), f"Crate{step}", chance.random() < 0.8)
    write_plan(plan, f"Plan{chance.randrange(5)}", chance.random() < 0.7)
    chance.choice([lambda: None, lambda: None, lambda: write(plan, "{"), Path(plan).unlink])()


def do_own_work(chance, step):
    """Make a file, or correct an output. Gives its path."""
    outputs = sorted(name for name in files("out") if name.endswith((".txt", ".csv", "ro-crate-metadata.json")))
    outputs += sorted(name for name in files("out") if name.startswith("dmp"))
    if outputs and chance.random() < 0.3:
        path = f"out/{chance.choice(outputs)}"
        text = Path(path).read_text()
        # Some editors write into the file, and others put a new one in its place.
        if chance.random() < 0.5:
            Path(path).unlink()
        write(path, text.replace("Notes", f"Notes {step}") if "Notes" in text else f"{text} {step}")
        return path
    path = chance.choice(PLACES + SUPPLEMENTS)
    if not any(each.is_file() for each in Path(path).parents) and not Path(path).is_dir():
        write(path, FILLED if path in SUPPLEMENTS else f"mine {step}")
        return path
    return None


@pytest.mark.usefixtures("marks_kept_in")
def test_no_sequence_of_commands_harms_the_users_files(tmp_path, monkeypatch):
    seen = Counter()
    for seed in SEEDS:
        (tmp_path / str(seed)).mkdir()
        monkeypatch.chdir(tmp_path / str(seed))
        chance, own, history = random.Random(seed), {}, []
        for number, plan in enumerate(PLANS):
            write_plan(plan, f"Plan{number}")
        for crate in CRATES:
            write_crate(crate, others=DATA[1:])
        for step in range(STEPS):
            if (kind := chance.random()) < 0.25:
                change_an_input(chance, step)
            elif kind < 0.37:
                if path := do_own_work(chance, step):
                    own[path] = Path(path).read_bytes()
                    history.append(f"edit {path}")
            else:
                inputs = {f"in/{name}": content for name, content in files("in").items() if name != "report.json"}
                history.append(some_command(chance))
                done, after = run(history[-1]), files(".")
                harmed = [path for path, content in (own | inputs).items() if after.get(path) != content]
                assert harmed == [], (seed, history)
                assert not [path for path in after if path.endswith(".tmp") or ".tmp/" in path], (seed, history)
                seen.update(
                    word for word in ("written", "Removed", "Left by", "replace your work") if word in done.said
                )
    # The commands did meet the user's files, and did write and remove beside them.
    assert len(seen) == 4 and min(seen.values()) >= len(SEEDS) / 2, seen
