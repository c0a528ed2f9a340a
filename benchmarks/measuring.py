"""Timing in this process, and in one of its own."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from benchmarks.generator import EXAMPLES
from rdmgraph.api.arguments import make_options
from rdmgraph.batch.run import run
from rdmgraph.report.json_report import JsonReport

CORPUS = Path(__file__).parent.parent.parent / "shared/corpus"
SUPPLEMENT = EXAMPLES / "supplement.toml"


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The shortest of some runs, which is the one least disturbed."""
    found = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        found.append(time.perf_counter() - start)
    return min(found)


def convert(inputs: Iterable[Any], to: str, engine: str = "fast") -> int:
    """With validation and the report on. Gives the number of records."""
    results = list(run(inputs, make_options(to, supplement=SUPPLEMENT, draft=True, engine=engine)))
    with Path(os.devnull).open("wb") as nowhere:
        report = JsonReport(nowhere)
        for result in results:
            report.add(result)
    return len(results)


def rate(inputs: list[Any], to: str, engine: str = "fast") -> float:
    """Records a second, once queries and shapes are prepared."""
    count = convert(inputs, to, engine)
    return count / seconds(lambda: convert(inputs, to, engine))


def process(*arguments: object) -> tuple[float, float]:
    """The seconds and peak megabytes of a Python process."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode > 1:
        raise SystemExit(f"{arguments} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def command(*arguments: object) -> tuple[float, float]:
    return process("-m", "rdmgraph", *arguments)
