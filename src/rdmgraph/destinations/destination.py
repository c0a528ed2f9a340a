"""Writes each result to standard output, one file, a zip or a folder, as -o and the number of records decide."""

import gzip
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import IO, cast

from rdmgraph.destinations import named_files
from rdmgraph.destinations.documents import encoded
from rdmgraph.destinations.folders import OutputFolder
from rdmgraph.destinations.output_option import Layout
from rdmgraph.destinations.ownership import Standing, Sweeper, is_plain_file
from rdmgraph.destinations.protected_paths import Guard
from rdmgraph.destinations.several_targets import SeveralTargets
from rdmgraph.destinations.target_folders import TargetFolders
from rdmgraph.destinations.zips import pack, standing_of_zip
from rdmgraph.errors import RdmgraphError
from rdmgraph.io.atomic import atomic_file, staging_folder
from rdmgraph.io.text_files import display
from rdmgraph.provenance.findings import Finding
from rdmgraph.rdf.internal import ONTOLOGY_GRAPH, record_node
from rdmgraph.rdf.ontology import named_statements
from rdmgraph.rdf.syntaxes import write_rdf
from rdmgraph.rdf.terms import Term, Triple
from rdmgraph.result import Result


class Destination:
    """`done` is called with each result once it is written, or known not to be, and with each finding on the folder."""

    def __init__(
        self, layout: Layout, guard: Guard, done: Callable[[Result | Finding], None], force: bool, clean: bool
    ) -> None:
        self._layout, self._guard, self._done, self._force = layout, guard, done, force
        self._sweeper = Sweeper(guard, clean)

    def write(self, results: Iterator[Result], with_ontology: bool = False) -> None:
        layout = self._layout
        first = list(islice(results, 2))
        several = len(first) > 1 or isinstance(layout, SeveralTargets)
        results = self._watched(chain(first, results))
        has_names = (
            several or layout.ends_in_slash or ((layout.is_zip or layout.names_folder) and not layout.has_crates)
        )
        if several and layout.is_stream and not layout.syntax and layout.suffix == ".xml":
            raise RdmgraphError("An XML file holds one plan, and there are several. Name a folder with -o FOLDER/.")
        if layout.is_zip:
            self._write_zip(results, has_names)
        elif layout.is_stream or not (has_names or layout.has_crates):
            self._write_file(results, several, with_ontology)
        else:
            self._write_folder(results, has_names)

    def _watched(self, results: Iterator[Result]) -> Iterator[Result]:
        """A run that finds nothing to read, as on a drive that is not mounted, must not empty the output."""
        any_read = False
        for result in results:
            any_read |= result.status != "unreadable"
            self._sweeper.cleans &= result.status != "unreadable" or not os.path.isdir(result.source)  # noqa: PTH112
            yield result
        self._sweeper.cleans &= any_read

    def _folder(self, path: Path, guard: Guard, sweeper: Sweeper, force: bool) -> OutputFolder | TargetFolders:
        layout = self._layout
        if isinstance(layout, SeveralTargets):
            return TargetFolders(path, layout.parts, guard, sweeper, force)
        return OutputFolder(path, layout.writer, layout.suffix, guard, sweeper, force)

    def _write_folder(self, results: Iterator[Result], has_names: bool) -> None:
        layout = self._layout
        folder = self._folder(layout.path, self._guard, self._sweeper, self._force)
        try:
            for result in results:
                folder.put(result, alone=not has_names)
                self._done(result)
            for finding in folder.sweep():
                self._done(finding)
        finally:
            folder.tidy()
        self._name_old_file(None, named_files.standing_of)
        if layout.output.lower().endswith(".zip"):
            message, fix = "This is a folder, so it was written into as one.", "To get a zip, move it away."
            self._done(Finding("warning", "output/no-zip", display(layout.path), "", None, message, fix))

    def _write_zip(self, results: Iterator[Result], has_names: bool) -> None:
        path, any_written = self._layout.path, False
        self._guard.check(path)
        if named_files.has_content(path) and not self._force and not standing_of_zip(path).may_be_replaced:
            raise named_files.refusal(path, "This file is no zip that rdmgraph wrote, or it was changed since.")
        with staging_folder(path) as staged:
            guard = Guard([])
            folder = self._folder(staged / "all", guard, Sweeper(guard, False), False)
            for result in results:
                folder.put(result, alone=not has_names)
                if result.output:
                    member = result.output.removeprefix(display(folder.path))
                    result.output, any_written = display(path) + (member if has_names else ""), True
                if not has_names and not any_written:
                    self._name_old_file(result, standing_of_zip)
                self._done(result)
            if any_written:
                pack(folder.path, path, folder.described)
            elif has_names:
                self._name_old_file(None, standing_of_zip)

    def _write_file(self, results: Iterator[Result], several: bool, with_ontology: bool) -> None:
        layout = self._layout

        def documents() -> Iterator[Result]:
            for result in results:
                if result.document is not None:
                    result.output = display(layout.path) if layout.output else None
                    yield result
                elif not several:
                    self._name_old_file(result, named_files.standing_of)
                self._done(result)

        wanted = documents()
        first = next(wanted, None)
        if first is None:
            if several:
                self._name_old_file(None, named_files.standing_of)
            return
        with self._opened() as stream:
            if layout.syntax:
                graphs: Iterable[tuple[Term, list[Triple]]]
                graphs = ((record_node(each.base), each.triples) for each in chain([first], wanted))
                ontology = [(ONTOLOGY_GRAPH, named_statements())] if with_ontology else []
                write_rdf(chain(graphs, ontology), layout.syntax, stream)
            else:
                for result in chain([first], wanted):
                    stream.write(encoded(result, on_one_line=several or (layout.is_stream and bool(layout.output))))

    def _name_old_file(self, result: Result | None, standing_of: Callable[[Path], Standing]) -> None:
        """Nothing was written, so the file that -o names still holds what it held."""
        path = self._layout.path
        if self._layout.output and is_plain_file(path):
            source = result.source if result else display(path)
            for finding in self._sweeper.sweep(source, [(path, standing_of(path))], path.parent):
                (result.add if result else self._done)(finding)

    @contextmanager
    def _opened(self) -> Iterator[IO[bytes]]:
        if not self._layout.output:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
            return
        path = self._layout.path
        self._guard.check(path)
        if not self._force:
            named_files.check_output(path)
        with atomic_file(path) as stream:
            if path.suffix == ".gz":
                with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
                    yield cast(IO[bytes], packed)
            else:
                yield stream
        named_files.mark(path)
