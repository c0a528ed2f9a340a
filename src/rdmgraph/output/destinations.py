"""Writes each result to standard output, one file, or a folder, as -o and the number of records decide."""

import gzip
import json
import shutil
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import IO, cast

from rdmgraph.core.errors import RdmgraphError
from rdmgraph.graph.flow import ONTOLOGY_GRAPH
from rdmgraph.graph.internal import record_node
from rdmgraph.graph.ontology import named_statements
from rdmgraph.graph.syntaxes import SYNTAXES, rdf_text, write_rdf
from rdmgraph.graph.terms import Term, Triple
from rdmgraph.inputs.decoding import display
from rdmgraph.inputs.payloads import opened
from rdmgraph.output.atomic import atomic_file, atomic_folder
from rdmgraph.output.guard import Guard, real
from rdmgraph.pipeline.result import Result
from rdmgraph.writing.writer import Writer

_LONGEST_STEM = 200


def names_folder(output: str | None) -> bool:
    return output is not None and (output.endswith(("/", "\\")) or Path(output).is_dir())


def is_stream(output: str | None, syntax: str | None) -> bool:
    """Standard output, or one file that can hold any number of records: RDF or JSON Lines."""
    if output is None or output == "-":
        return True
    suffix = Path(output.removesuffix(".gz")).suffix
    return not names_folder(output) and (bool(suffix) if syntax else suffix in (".jsonl", ".ndjson"))


def writes_crate_folders(output: str | None, writer: Writer, syntax: str | None) -> bool:
    if writer.folder_file is None or syntax or output is None or is_stream(output, syntax):
        return False
    return names_folder(output) or not (output.endswith((".json", ".jsonld", ".gz")) or Path(output).is_char_device())


class Destination:
    """`done` is called with each result once it is written, or known not to be."""

    def __init__(
        self, output: str | None, writer: Writer, syntax: str | None, guard: Guard, done: Callable[[Result], None]
    ) -> None:
        self.output, self.writer, self.guard, self.done = output if output != "-" else None, writer, guard, done
        self.syntax = syntax or writer.syntax
        self.as_crates = writes_crate_folders(output, writer, self.syntax)
        self._taken: set[str] = set()

    def write(self, results: Iterator[Result], with_ontology: bool = False) -> None:
        first = list(islice(results, 2))
        several, results = len(first) > 1, chain(first, results)
        if is_stream(self.output, self.syntax):
            self._write_stream(results, several, with_ontology)
            return
        assert self.output is not None
        in_folder = several or self.output.endswith(("/", "\\")) or (names_folder(self.output) and not self.as_crates)
        for result in results:
            if result.document is not None:
                name = self._name(result, result.has_siblings)
                self._write_one(result, Path(self.output) / name if in_folder else Path(self.output))
            self.done(result)

    @contextmanager
    def _opened(self, path: Path | None) -> Iterator[IO[bytes]]:
        if path is None:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
            return
        self.guard.check(path)
        with atomic_file(path) as stream:
            if path.suffix != ".gz":
                yield stream
                return
            with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
                yield cast(IO[bytes], packed)

    def _write_stream(self, results: Iterator[Result], several: bool, with_ontology: bool) -> None:
        def documents() -> Iterator[Result]:
            for result in results:
                if result.document is not None:
                    result.output = self.output
                    yield result
                self.done(result)

        wanted = documents()
        first = next(wanted, None)
        if first is None:
            return
        with self._opened(Path(self.output) if self.output else None) as stream:
            if self.syntax:
                graphs: Iterable[tuple[Term, list[Triple]]]
                graphs = ((record_node(each.base), each.triples) for each in chain([first], wanted))
                write_rdf(chain(graphs, _ontology_graph() if with_ontology else ()), self.syntax, stream)
            else:
                for result in chain([first], wanted):
                    stream.write(_encoded(result, on_one_line=several or self.output is not None))

    def _name(self, result: Result, has_siblings: bool) -> str:
        """Records of one file are numbered, and no name is given twice, in any letter case."""
        stem = result.stem.encode()[:_LONGEST_STEM].decode(errors="ignore")
        stem += f"-{result.number}" if result.number else ""
        stem = result.part or (f"{stem}-1" if has_siblings else stem)
        name, number = stem, 1
        while name.casefold() in self._taken:
            number += 1
            name = f"{stem.removesuffix('-1') if has_siblings else stem}-{number}"
        self._taken.add(name.casefold())
        return name if self.as_crates else name + (SYNTAXES[self.syntax][1] if self.syntax else self.writer.suffix)

    def _write_one(self, result: Result, path: Path) -> None:
        if self.as_crates and self.writer.folder_file:
            self._write_folder(result, path, self.writer.folder_file)
            path /= self.writer.folder_file
        else:
            with self._opened(path) as stream:
                stream.write(_encoded(result, on_one_line=False))
        result.output = display(path)

    def _write_folder(self, result: Result, path: Path, main_file: str) -> None:
        # The metadata file goes last, so that a folder which has it has everything.
        files = {**result.files, main_file: _encoded(result, on_one_line=False).decode()}
        for name in files if path.exists() else ():
            self.guard.check(path / name)
            if not real((path / name).parent).is_relative_to(real(path)):
                raise RdmgraphError(
                    f"{display(path / name)}: A link leads out of the output folder, and is not followed."
                )
        with atomic_folder(path) as folder:
            for name, content in files.items():
                with atomic_file(folder / name) as stream:
                    if isinstance(content, str):
                        stream.write(content.encode())
                        continue
                    try:
                        with opened(*content) as source:
                            shutil.copyfileobj(source, stream)
                    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
                        raise RdmgraphError(f"{result.source}: The file {name} cannot be unpacked: {error}.") from None


def _ontology_graph() -> list[tuple[Term, list[Triple]]]:
    return [(ONTOLOGY_GRAPH, named_statements())]


def _encoded(result: Result, on_one_line: bool) -> bytes:
    if result.syntax:
        return rdf_text(record_node(result.base), result.triples, result.syntax).encode()
    if isinstance(result.document, str):
        return result.document.encode()
    return (json.dumps(result.document, ensure_ascii=False, indent=None if on_one_line else 2) + "\n").encode()
