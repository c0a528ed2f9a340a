"""The embedded Oxigraph store: in memory for a query over files, or in a folder."""

import errno
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pyoxigraph

from rdmgraph.errors import InputError, RdmgraphError, os_cause
from rdmgraph.io.atomic import atomic_file
from rdmgraph.io.text_files import display
from rdmgraph.rdf.terms import PREFIXES, TYPE, Term, Triple, ntriples, term, text
from rdmgraph.store.answer import Answer, answer_of
from rdmgraph.store.sparql import Query

FORMAT_VERSION = 1
VERSION_FILE, _ORIGINS_FILE = "rdmgraph-format", "rdmgraph-origins"
_LOCKED = "The store is locked: another process is using it. Wait for that to end, or stop it."


class EmbeddedStore:
    def __init__(self, store: pyoxigraph.Store | None = None, folder: Path | None = None) -> None:
        self._store, self._folder = pyoxigraph.Store() if store is None else store, folder
        self.label = display(folder) if folder else "memory"

    def replace(self, name: Term, triples: list[Triple]) -> None:
        """Each branch is one transaction, so the graph is never seen in part."""
        graph = pyoxigraph.NamedNode(text(name))
        with self._changing():
            if self._store.contains_named_graph(graph):
                self._store.update(f"CLEAR GRAPH {name} ; INSERT DATA {{ GRAPH {name} {{ {ntriples(triples)} }} }}")
            else:
                self._store.load(ntriples(triples), pyoxigraph.RdfFormat.N_TRIPLES, to_graph=graph)

    def remove(self, name: Term) -> None:
        with self._changing():
            self._store.remove_graph(pyoxigraph.NamedNode(text(name)))

    @contextmanager
    def _changing(self) -> Iterator[None]:
        try:
            yield
        except (OSError, RuntimeError) as error:
            raise RdmgraphError(f"{self.label}: The store cannot be written: {error}.") from None

    def triples(self, name: Term) -> list[Triple]:
        quads = self._store.quads_for_pattern(None, None, None, pyoxigraph.NamedNode(text(name)))
        return [(str(s), str(p), str(o)) for s, p, o, _ in quads]

    def records(self) -> list[Term]:
        is_a, record = (pyoxigraph.NamedNode(text(each)) for each in (TYPE, term("rg:Record")))
        return [str(quad.graph_name) for quad in self._store.quads_for_pattern(None, is_a, record)]

    def read_origins(self) -> list[str]:
        path = self._folder / _ORIGINS_FILE if self._folder else None
        return path.read_text("utf-8", "replace").splitlines() if path and path.is_file() else []

    def write_origins(self, lines: list[str]) -> None:
        assert self._folder is not None
        with atomic_file(self._folder / _ORIGINS_FILE) as stream:
            stream.writelines(f"{line}\n".encode() for line in lines)

    def query(self, query: Query) -> Answer:
        union = not query.names_its_graphs
        try:
            return answer_of(self._store.query(query.text, prefixes=PREFIXES, use_default_graph_as_union=union))
        except (OSError, RuntimeError, SyntaxError) as error:
            raise InputError(query.name, f"This query cannot be run on {self.label}: {error}.") from None

    def close(self) -> None:
        """Oxigraph gives up its lock when the last reference to it goes."""
        del self._store


@contextmanager
def writing(folder: Path, may_be_new: bool = True) -> Iterator[EmbeddedStore]:
    """Open the store. A new one is made only in a folder that is absent or empty."""
    if may_be_new and (not folder.exists() or (folder.is_dir() and not any(folder.iterdir()))):
        folder.mkdir(parents=True, exist_ok=True)
        with atomic_file(folder / VERSION_FILE) as stream:
            stream.write(f"{FORMAT_VERSION}\n".encode())
    _check_version(folder, "Name a new or empty folder." if may_be_new else "Nothing was removed.")
    with _opening(folder):
        store = pyoxigraph.Store(folder)
    embedded = EmbeddedStore(store, folder)
    try:
        yield embedded
        # Otherwise each reader would replay the whole log.
        store.flush()
    finally:
        del store
        embedded.close()
    # Only opening it again deletes the flushed log, which is twice the size of the data.
    with suppress(OSError):
        pyoxigraph.Store(folder)


@contextmanager
def reading(folder: Path) -> Iterator[EmbeddedStore]:
    _check_version(folder, "`rdmgraph load INPUT --store DIR` makes one.")
    with _opening(folder):
        lock = (folder / "LOCK").open("rb")
    with lock:
        with _opening(folder):
            # Oxigraph's readers take no lock, but may read nonsense while another process writes.
            if sys.platform != "win32":
                import fcntl

                fcntl.lockf(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
            embedded = EmbeddedStore(pyoxigraph.Store.read_only(str(folder)), folder)
        try:
            yield embedded
        finally:
            embedded.close()


def _check_version(folder: Path, advice: str) -> None:
    if not (folder / VERSION_FILE).is_file():
        raise RdmgraphError(f"{display(folder)}: This is not an rdmgraph store. {advice}")
    version = (folder / VERSION_FILE).read_bytes().strip()
    if not version.isdigit() or not 0 < len(version.lstrip(b"0")) < 10:
        raise RdmgraphError(f"{display(folder / VERSION_FILE)}: This should hold the store's format version.")
    if int(version) > FORMAT_VERSION:
        cause = f"The store has format version {int(version)}, and this rdmgraph knows only {FORMAT_VERSION}."
        raise RdmgraphError(f"{display(folder)}: {cause} Upgrade rdmgraph, or load into a new folder.")


@contextmanager
def _opening(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, RuntimeError) as error:
        reason = os_cause(error) if isinstance(error, OSError) else str(error)
        held = getattr(error, "errno", None) == errno.EAGAIN or "lock file" in reason or "lock hold" in reason
        cause = _LOCKED if held else f"The store cannot be opened: {reason}."
        raise RdmgraphError(f"{display(folder)}: {cause}") from None
