"""Seeded, invented records of realistic shape and of any size."""

import copy
import json
import random
from pathlib import Path
from typing import Any

EXAMPLES = Path(__file__).parent.parent / "examples"
_WORDS = "river moss archive ferry dialect harbour glacier market letter orchard survey ritual border loom".split()  # noqa: SIM905


def _example(name: str) -> Any:
    return json.loads((EXAMPLES / name).read_text("utf-8"))


def _words(chance: random.Random, count: int) -> str:
    return " ".join(chance.choices(_WORDS, k=count)).capitalize()


def orcid(number: int) -> str:
    """From a block that ORCID does not give out."""
    digits, total = f"{number:015}", 0
    for digit in digits:
        total = (total + int(digit)) * 2
    digits += "0123456789X"[(12 - total % 11) % 11]
    return "https://orcid.org/" + "-".join(digits[start : start + 4] for start in range(0, 16, 4))


def plan(seed: int, datasets: int = 2, people: int = 2) -> dict[str, Any]:
    chance, document = random.Random(seed), _example("plan.json")
    dmp = document["dmp"]
    dmp["title"], dmp["dmp_id"]["identifier"] = _words(chance, 6), f"https://doi.org/10.5555/plan.{seed}"
    dmp["project"][0] |= {"title": _words(chance, 5), "description": _words(chance, 60)}
    dmp["dataset"] = [copy.deepcopy(dmp["dataset"][number % 2]) for number in range(datasets)]
    for number, dataset in enumerate(dmp["dataset"]):
        dataset |= {"title": _words(chance, 4), "dataset_id": {"identifier": f"10.5555/{seed}.{number}", "type": "doi"}}
    dmp["contributor"] = [
        {
            "name": f"{_words(chance, 2)} {number}",
            "contributor_id": {"identifier": orcid(100 + number), "type": "orcid"},
            "role": ["ProjectLeader" if number == 0 else chance.choice(["Researcher", "Data curator", "Editor"])],
        }
        for number in range(people)
    ]
    return dict(document)


def raid(seed: int) -> dict[str, Any]:
    chance, document = random.Random(seed), _example("raid.json")
    document["identifier"]["id"] = f"https://raid.org/10.5555/{seed}"
    document["title"][0]["text"], document["description"][0]["text"] = _words(chance, 6), _words(chance, 60)
    return dict(document)


def crate(seed: int, files: int) -> dict[str, Any]:
    chance, document = random.Random(seed), _example("collection/ro-crate-metadata.json")
    parts = [{"@id": f"audio/{number}.wav", "@type": "File", "name": _words(chance, 3)} for number in range(files)]
    root = document["@graph"][1]
    root["hasPart"] = [root["hasPart"], *({"@id": part["@id"]} for part in parts)]
    document["@graph"] += parts
    return dict(document)
