"""`query` and `load` for Python programs. The command line calls the same functions."""

from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rdmgraph.api import PathLike, Results, as_inputs, make_options
from rdmgraph.batch.running import run
from rdmgraph.core.errors import InputError, RdmgraphError
from rdmgraph.formats.registry import writer_named
from rdmgraph.inputs.walking import Input
from rdmgraph.pipeline.result import Result
from rdmgraph.store import embedded
from rdmgraph.store.answer import Answer
from rdmgraph.store.loading import load_into
from rdmgraph.store.records import RecordGraph, record_graphs
from rdmgraph.store.sparql import check_local, read_query
from rdmgraph.supplement.loading import SupplementInput

if TYPE_CHECKING:
    from rdmgraph.store.endpoint import Endpoint


def query(
    sparql: PathLike,
    source: Input | Iterable[Input] | None = None,
    *,
    store: PathLike | None = None,
    endpoint: str | None = None,
    parameters: Mapping[str, str] | None = None,
    to: str | None = None,
    infer: bool = False,
    from_format: str | None = None,
    supplement: SupplementInput | Iterable[SupplementInput] | None = None,
    settings: Mapping[str, Any] | None = None,
    base: str | None = None,
    engine: str = "fast",
    mappings: PathLike | Iterable[PathLike] = (),
    jobs: int | None = 1,
    timeout: float = 60,
    retries: int = 3,
) -> Answer:
    """Run SPARQL text, a file or a bundled query on paths or dicts, on a store or on an endpoint.

    Raises InputError if no record at all can be read. Otherwise the answer's findings name those that cannot.
    """
    inputs = as_inputs(source)
    if [bool(inputs), store is not None, endpoint is not None].count(True) != 1:
        raise RdmgraphError("Give one thing to query: input files, --store DIR or --endpoint URL.")
    choices = {"from_format": from_format, "supplement": supplement, "settings": settings, "base": base}
    if not inputs and (to or infer or mappings or any(choices.values())):
        raise RdmgraphError("--to, --infer and the options for reading apply to input files. Give them to `load`.")
    prepared = read_query(sparql, parameters or {})
    if endpoint is not None:
        with _connected(endpoint, timeout, retries) as server:
            return server.query(prepared)
    check_local(prepared)
    if store is not None:
        with embedded.reading(Path(store)) as opened:
            return opened.query(prepared)
    memory = embedded.EmbeddedStore()
    records = _records(inputs, to, infer, jobs, [], engine=engine, mappings=mappings, **choices)
    failures, any_read = [], False
    for result in load_into(memory, records):
        any_read |= result.status != "unreadable"
        failures += result.findings if result.status == "unreadable" else []
    if failures and not any_read:
        raise InputError(failures[0].source, failures[0].message, failures[0].line, rule=failures[0].rule)
    answer = memory.query(prepared)
    answer.findings = failures
    return answer


def load(
    source: Input | Iterable[Input],
    *,
    store: PathLike | None = None,
    endpoint: str | None = None,
    to: str | None = None,
    infer: bool = False,
    from_format: str | None = None,
    supplement: SupplementInput | Iterable[SupplementInput] | None = None,
    settings: Mapping[str, Any] | None = None,
    base: str | None = None,
    engine: str = "fast",
    mappings: PathLike | Iterable[PathLike] = (),
    jobs: int | None = 1,
    timeout: float = 60,
    retries: int = 3,
) -> Results:
    """Load paths or dicts, each record into its own named graph. A result's `output` is the name of that graph.

    Raises RdmgraphError, which says what was not loaded, if the store fails.
    """
    choices = {"from_format": from_format, "supplement": supplement, "settings": settings, "base": base}
    return Results(
        loads(
            as_inputs(source),
            store,
            endpoint,
            to,
            infer,
            jobs,
            timeout,
            retries,
            engine=engine,
            mappings=mappings,
            **choices,
        )
    )


def loads(
    inputs: Iterable[Input],
    store: PathLike | None,
    endpoint: str | None,
    to: str | None,
    infer: bool,
    jobs: int | None,
    timeout: float,
    retries: int,
    **choices: Any,
) -> Generator[Result, None, None]:
    """`load` as a stream, so that a batch of any size needs the memory of one record."""
    if (store is None) == (endpoint is None):
        raise RdmgraphError("Give one place to load into: --store DIR or --endpoint URL.")
    records = _records(inputs, to, infer, jobs, [] if store is None else [Path(store)], **choices)
    with _connected(endpoint or "", timeout, retries) if store is None else embedded.writing(Path(store)) as target:
        yield from load_into(target, records)


def _connected(address: str, timeout: float, retries: int) -> AbstractContextManager["Endpoint"]:
    from rdmgraph.store.endpoint import Endpoint

    return closing(Endpoint(address, timeout, retries))


def _records(
    inputs: Iterable[Input], to: str | None, infer: bool, jobs: int | None, skip: list[Path], **choices: Any
) -> Iterator[RecordGraph]:
    """A record that breaks a rule is still worth asking about, so drafts are kept."""
    has_view = to is not None and bool(writer_named(to).mappings)
    keep = ("shared", "graph") if has_view else ()
    options = make_options(to if has_view else "nquads", draft=True, keep=keep, **choices)
    supplements = [Path(each) for each in as_inputs(choices["supplement"]) if not isinstance(each, Mapping)]
    return record_graphs(run(inputs, options, jobs, skip=[*skip, *supplements]), infer)
