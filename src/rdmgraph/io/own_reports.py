"""Recognises a report of ours, which may lie among the records that it is about."""

import re
from pathlib import Path

_REPORT = re.compile(
    rb'\{"version": \d+, "records": \[\n|\s*<!doctype html>.*<title>rdmgraph report</title>', re.DOTALL
)


def is_report(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as stream:
            return bool(_REPORT.match(stream.read(512)))
    except OSError:
        return False
