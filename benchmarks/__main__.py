"""`python -m benchmarks [SECTION...]`. Sections that need the corpus are left out without it."""

import cProfile
import json
import pstats
import sys
import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import rdmgraph
from benchmarks import generator
from benchmarks.generator import EXAMPLES
from benchmarks.measuring import CORPUS, SUPPLEMENT, command, convert, process, rate, seconds
from benchmarks.ror import ror
from rdmgraph.garbage import collect_garbage_rarely

TARGETS = ("raid", "dmp", "ldac", "dasch")
_STAGES = {
    "read and lift": (
        "tree.py",
        "lifted_tree",
        "dialects.py",
        "rearrange",
        "model.py",
        "conform",
        "source.py",
        "tree",
    ),
    "mappings": ("mapper.py", "_run"),
    "shapes": ("shapes.py", "check"),
    "framing": ("fast.py", "frame_flat"),
    "report": ("losses.py", "findings", "losses.py", "__init__", "conversion.py", "_account_for"),
}


def sources() -> dict[str, list[Any]]:
    generated: dict[str, list[Any]] = {
        "generated plans": [generator.plan(seed) for seed in range(20)],
        "OpenCDMP example": [EXAMPLES / "opencdmp-plan.json"] * 10,
    }
    if not CORPUS.is_dir():
        return generated
    crates = [path for path in sorted(CORPUS.glob("crates/*/*")) if path.name != "cooee"]
    real = {"DaSCH v1": "dasch/v1/*", "RAiD": "raid/*", "maDMP": "dmp/real/*"}
    return {**{name: sorted(CORPUS.glob(pattern)) for name, pattern in real.items()}, "crates": crates, **generated}


def _lines(path: Path, records: Iterable[Any]) -> Path:
    with path.open("w", encoding="utf-8") as stream:
        stream.writelines(json.dumps(record) + "\n" for record in records)
    return path


def pairs(_: Path) -> None:
    """Records a second on one core, and the share of values carried."""
    print("| From |", " | ".join(TARGETS), "|")
    for name, inputs in sources().items():
        cells = []
        for target in TARGETS:
            results: list[rdmgraph.Result] = []
            convert(inputs[:2], target)
            taken = seconds(lambda: results.extend(rdmgraph.convert(inputs, target, supplement=SUPPLEMENT, draft=True)))  # noqa: B023
            share = sum(each.values_carried for each in results) / sum(each.values_read for each in results)
            cells.append(f"{len(results) / taken:.0f}/s, {share:.0%}")
        print(f"| {name} |", " | ".join(cells), "|")


def engines(_: Path) -> None:
    """The fast engine against the reference one."""
    inputs = [each for group in sources().values() for each in group[2:4]][:10]
    inputs = [each for each in inputs if "prod-" not in str(each)[:200]]
    for target in TARGETS[:3]:
        fast, reference = rate(inputs, target), rate(inputs, target, "reference")
        print(f"to {target}: {fast:.1f}/s against {reference:.2f}/s, {fast / reference:.1f} times")


def stages(_: Path) -> None:
    """Where the time goes from plan to crate, under the profiler."""
    inputs = [generator.plan(seed) for seed in range(20)]
    convert(inputs, "ldac")
    profile = cProfile.Profile()
    profile.runcall(convert, inputs, "ldac")
    stats = pstats.Stats(profile)
    taken = {(Path(file).name, name): each[3] for (file, _, name), each in stats.stats.items()}  # type: ignore[attr-defined]
    for stage, names in _STAGES.items():
        share = sum(taken.get(pair, 0) for pair in zip(names[::2], names[1::2], strict=True)) / stats.total_tt  # type: ignore[attr-defined]
        print(f"{stage}: {share:.0%}")


def cold(_: Path) -> None:
    """One small file in a new process, against importing the libraries."""
    baseline = min(process("-c", "import pyld.jsonld, pyoxigraph, shifty")[0] for _ in range(5))
    for target in TARGETS[:3]:
        arguments = ("convert", EXAMPLES / "plan.json", "--to", target, "--with", SUPPLEMENT)
        taken = min(command(*arguments)[0] for _ in range(5))
        print(f"to {target}: {taken:.2f} s against {baseline:.2f} s, {taken / baseline:.1f} times")


def workers(folder: Path) -> None:
    """Two workers against one, and the rate of loading a store."""
    count = 500
    batch = _lines(folder / "plans.jsonl", map(generator.plan, range(count)))
    arguments = ("convert", batch, "--to", "ldac", "--with", SUPPLEMENT, "--report", folder / "report.json")
    one, two = (command(*arguments, "-j", jobs)[0] for jobs in (1, 2))
    print(f"one: {count / one:.0f}/s, two: {count / two:.0f}/s, {one / two:.2f} times")
    print(f"load: {count / command('load', batch, '--store', folder / 'store')[0]:.0f} records/s")


def growth(_: Path) -> None:
    """The time for ten times as much."""
    cases: dict[str, tuple[Callable[[int], list[Any]], int, tuple[str, ...]]] = {
        "records": (lambda n: [generator.plan(seed) for seed in range(n)], 10, ("ldac",)),
        "datasets": (lambda n: [generator.plan(0, datasets=n)], 30, TARGETS[:3]),
        "people": (lambda n: [generator.plan(0, people=n)], 100, TARGETS[:3]),
        "files": (lambda n: [generator.crate(0, files=n)], 500, ("ldac",)),
    }
    for name, (make, size, targets) in cases.items():
        for target in targets:
            small, large = (seconds(partial(convert, make(n), target), 2) for n in (size, 10 * size))
            print(
                f"{size} to {10 * size} {name}, to {target}: {small:.2f} s to {large:.2f} s, {large / small:.1f} times"
            )


def memory(folder: Path) -> None:
    """Peak memory of the largest process."""
    peaks = []
    for count in (2000, 20000):
        batch = _lines(folder / "raids.jsonl", map(generator.raid, range(count)))
        peaks.append(command("convert", batch, "--to", "nquads", "--report", folder / "report.json")[1])
    print(f"2,000 records: {peaks[0]:.0f} MB, 20,000: {peaks[1]:.0f} MB, {peaks[1] / peaks[0]:.2f} times")


def cooee(folder: Path) -> None:
    """The largest real crate, against one plain PyLD framing of its graph."""
    if CORPUS.is_dir():
        from pyld import jsonld

        from rdmgraph.stages.lift.json_ld.known import crate_terms

        written = folder / "cooee.json"
        arguments = ("--to", "ldac", "--draft", "-o", written, "--report", folder / "report.json")
        taken, peak = command("convert", CORPUS / "crates/ldac/cooee", *arguments)
        crate = json.loads(written.read_text("utf-8"))
        types = {
            str(name)
            for each in crate["@graph"]
            for name in (each["@type"] if isinstance(each["@type"], list) else [each["@type"]])
        }
        used = {name.partition(":")[0] for each in crate["@graph"] for name in each} | types
        context = {name: meaning for name, meaning in crate_terms("1.2").items() if name in used} | crate["@context"][1]
        frame = {"@context": context, "@embed": "@never"}
        baseline = seconds(
            lambda: jsonld.frame({**crate, "@context": context}, frame, {"base": "https://example.org/"})
        )
        print(f"{taken:.1f} s and {peak:.0f} MB, against {baseline:.1f} s")


# A child's peak memory counts this process's, so the sections that measure it come first.
SECTIONS = {each.__name__: each for each in (memory, cooee, ror, pairs, engines, stages, cold, workers, growth)}

if __name__ == "__main__":
    collect_garbage_rarely()
    for section in [SECTIONS[name] for name in sys.argv[1:] or SECTIONS]:
        print(f"\n## {section.__doc__}", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            section(Path(scratch))
