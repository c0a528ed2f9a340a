"""The report as one page that needs no network. Records wait in temporary files, so memory stays flat."""

import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from typing import IO, Any

import jinja2
from markupsafe import Markup

from rdmgraph.provenance.findings import KINDS, Finding
from rdmgraph.report.marked_sheets import MarkedBook, marked_book
from rdmgraph.report.marked_text import REPEATED_CHARACTERS, Marked, excerpt, fates_of, marked
from rdmgraph.result import Origin, Result

_GAPS_SHOWN = 12
_CHUNK = 1 << 16


@dataclass
class _Gap:
    example: Finding
    records: int = 0


class HtmlReport:
    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._templates = jinja2.Environment(
            loader=jinja2.PackageLoader("rdmgraph.report"),
            autoescape=True,
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=jinja2.StrictUndefined,
        )
        self._parts: Any = self._templates.get_template("parts.html").module
        self._files = ExitStack()
        self._rows, self._sections = self._spool(), self._spool()
        self._last_shown = "", ""
        self._statuses: Counter[str] = Counter()
        self._shares: Counter[str] = Counter()
        self._gaps: dict[tuple[str, str], _Gap] = {}

    def _spool(self) -> IO[str]:
        return self._files.enter_context(tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace"))

    def add(self, result: Result) -> None:
        self._statuses[result.status] += 1
        number = self._statuses.total()
        fates = [fates_of(origin, result.findings) for origin in result.origins]
        shares = Counter(
            each[pointer] for origin, each in zip(result.origins, fates, strict=True) for pointer in origin.fates
        )
        self._shares += shares
        gaps = {(each.kind, each.rule): each for each in result.findings if each.kind == "violation" or each.gaps}
        for key, finding in gaps.items():
            self._gaps.setdefault(key, _Gap(finding)).records += 1
        inputs = [
            self._marked(origin, each, result.findings) for origin, each in zip(result.origins, fates, strict=True)
        ]
        kinds = {kind: [each for each in result.findings if each.kind == kind] for kind in KINDS}
        self._rows.write(self._parts.row(number, result, shares, kinds))
        self._sections.write(self._parts.section(number, result, shares, kinds, inputs))

    def _marked(self, origin: Origin, fates: dict[str, str], findings: list[Finding]) -> Marked | MarkedBook:
        if origin.sheets:
            return marked_book(origin, fates, findings)
        is_repeat = len(origin.text) > REPEATED_CHARACTERS and (origin.name, origin.text) == self._last_shown
        self._last_shown = origin.name, origin.text
        return (excerpt if is_repeat else marked)(origin, fates, findings)

    def close(self, findings: list[Finding]) -> None:
        gaps = sorted(self._gaps.values(), key=lambda gap: (gap.example.kind != "violation", -gap.records))
        with self._files:
            page = self._templates.get_template("page.html").generate(
                statuses=self._statuses,
                findings=findings,
                shares=self._shares,
                gaps=gaps[:_GAPS_SHOWN],
                rows=_spooled(self._rows),
                sections=_spooled(self._sections),
            )
            for chunk in page:
                self._stream.write(chunk.encode("utf-8", "replace"))


def _spooled(file: IO[str]) -> Iterator[Markup]:
    """What the templates wrote there is escaped already."""
    file.seek(0)
    while chunk := file.read(_CHUNK):
        yield Markup(chunk)
