"""The report as one page that needs no network. Records wait in temporary files, so memory stays flat."""

import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO, Any

import jinja2
from markupsafe import Markup

from rdmgraph.provenance.findings import Finding
from rdmgraph.report.entry import Entry
from rdmgraph.report.fates import FATES
from rdmgraph.report.marked_text import REPEATED_CHARACTERS
from rdmgraph.report.next_step import gaps_call
from rdmgraph.report.ranking import NO_HOME, TITLES, Ranking, Tier
from rdmgraph.report.records import Gatherer, RecordResults, outcomes
from rdmgraph.report.totals import Totals, counted
from rdmgraph.result import Result

# The characters of a list of records after which its entries lose their inputs and outputs, and then are only counted.
FULL_UNTIL, BRIEF_UNTIL = 16_000_000, 20_000_000
_CHUNK = 1 << 16


class _Spool:
    """A list of records. What the templates write here is escaped already."""

    def __init__(self, file: IO[str]) -> None:
        self._file = file
        self.size = self.records = self.left_off = 0

    def write(self, entry: str) -> None:
        self.size += self._file.write(entry)

    def __iter__(self) -> Iterator[Markup]:
        self._file.seek(0)
        while chunk := self._file.read(_CHUNK):
            yield Markup(chunk)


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
        self._templates.globals.update(Tier=Tier, TITLES=TITLES, FATES=FATES, NO_HOME=NO_HOME)
        self._templates.globals.update(counted=counted, outcomes=outcomes)
        self._parts: Any = self._templates.get_template("record.html").module
        self._files = ExitStack()
        self._blocked, self._others = self._spool(), self._spool()
        self._gatherer, self._totals, self._ranking = Gatherer(), Totals(), Ranking(kept=1)
        self._shares: dict[str, Counter[str]] = defaultdict(Counter)
        self._last_shown: dict[str, str] = {}
        self._listed: set[int] = set()

    def _spool(self) -> _Spool:
        return _Spool(self._files.enter_context(tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace")))

    def add(self, result: Result) -> None:
        for record in self._gatherer.add(result):
            self._write(record)

    def _write(self, record: RecordResults, is_alone: bool = False) -> None:
        entry = Entry(self._totals.records + 1, record, record.findings())
        self._totals.add(record, entry.findings)
        self._ranking.add(entry.findings, entry.number)
        for target in entry.targets:
            self._shares[target.name] += target.shares
        spool = self._blocked if entry.ranking.findings[Tier.BLOCKS] else self._others
        spool.records += 1
        if spool.size >= BRIEF_UNTIL:
            spool.left_off += 1
            return
        if is_full := spool.size < FULL_UNTIL:
            texts = {each.name: each.text for each in entry.origins if len(each.text) > REPEATED_CHARACTERS}
            entry.mark_inputs({name for name, text in texts.items() if self._last_shown.get(name) == text})
            self._last_shown = texts
        self._listed.add(entry.number)
        spool.write(self._parts.record(entry, is_full, is_alone))

    def close(self, findings: list[Finding]) -> None:
        with self._files:
            for record in self._gatherer.close():
                self._write(record, is_alone=not self._totals.records)
            page = self._templates.get_template("page.html").generate(
                totals=self._totals,
                ranking=self._ranking,
                shares=self._shares,
                notices=findings,
                gaps_call=gaps_call(self._totals),
                blocked=self._blocked,
                others=self._others,
                listed=self._listed,
            )
            for chunk in page:
                self._stream.write(chunk.encode("utf-8", "replace"))
