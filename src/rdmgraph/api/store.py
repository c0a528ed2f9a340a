"""`query` and `load` for Python programs. The command line calls the same functions."""

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

from rdmgraph.api.arguments import PathLike, as_inputs, make_options, one_target
from rdmgraph.batch.run import run
from rdmgraph.batch.supplement_audit import SupplementAudit
from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.formats.registry import writer_named
from rdmgraph.io.inputs import Input
from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result, Results
from rdmgraph.store import embedded
from rdmgraph.store.answer import Answer
from rdmgraph.store.load import load_into
from rdmgraph.store.origins import Origins
from rdmgraph.store.records import record_graphs
from rdmgraph.store.removal import remove_from
from rdmgraph.store.sparql import check_local, read_query
from rdmgraph.store.target import Target
from rdmgraph.supplement.files import SupplementInput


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
    ror: PathLike | None = None,
    jobs: int | None = 1,
    timeout: float = 60,
    retries: int = 3,
) -> Answer:
    """Run SPARQL text, a file or a bundled query on paths or dicts, on a store or on an endpoint.

    Raises InputError if no record at all can be read. Otherwise the answer's findings name those that cannot,
    and what there is to say about the supplement.
    """
    inputs = as_inputs(source)
    if [bool(inputs), store is not None, endpoint is not None].count(True) != 1:
        raise RdmgraphError("Give one thing to query: input files, --store DIR or --endpoint URL.")
    choices = {"from_format": from_format, "supplement": supplement, "settings": settings, "base": base}
    if not inputs and (to or infer or mappings or ror or any(choices.values())):
        raise RdmgraphError(
            "--to, --infer, --ror and the options for reading apply to input files. Give them to `load`."
        )
    prepared = read_query(sparql, parameters or {})
    if endpoint is not None:
        from rdmgraph.store.endpoint import Endpoint
        from rdmgraph.store.query_service import ask

        with closing(Endpoint(endpoint, timeout, retries)) as server:
            return ask(server, prepared)
    check_local(prepared)
    if store is not None:
        with embedded.reading(Path(store)) as opened:
            return opened.query(prepared)
    memory = embedded.EmbeddedStore()
    read, audit = _reader("query", to, jobs, [], engine=engine, mappings=mappings, ror=ror, **choices)
    records = record_graphs(audit.watching(read(inputs)), infer)
    failures, any_read = [], False
    for result in load_into(memory, records):
        any_read |= result.status != "unreadable"
        failures += result.findings if result.status == "unreadable" else []
    if failures and not any_read:
        raise InputError(failures[0].source, failures[0].message, failures[0].line, rule=failures[0].rule)
    answer = memory.query(prepared)
    answer.findings = failures + audit.findings()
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
    ror: PathLike | None = None,
    jobs: int | None = 1,
    timeout: float = 60,
    retries: int = 3,
    remove: bool = False,
) -> Results:
    """Load paths or dicts, each record into its own named graph. A result's `output` is the name of that graph.

    With `remove`, these records are taken out instead, and `source` may name graphs too. Raises RdmgraphError,
    which says what was not loaded, if the store fails.
    """
    choices: dict[str, Any] = {"from_format": from_format, "supplement": supplement, "settings": settings, "base": base}
    choices |= {"engine": engine, "mappings": mappings, "ror": ror}
    results = Results()
    for each in loads(as_inputs(source), store, endpoint, to, infer, jobs, timeout, retries, remove, **choices):
        if isinstance(each, Finding):
            results.run_findings += (each,)
        else:
            results.append(each)
    return results


def loads(
    inputs: Sequence[Input],
    store: PathLike | None,
    endpoint: str | None,
    to: str | None,
    infer: bool,
    jobs: int | None,
    timeout: float,
    retries: int,
    remove: bool = False,
    **choices: Any,
) -> Generator[Result | Finding, None, None]:
    """`load` as a stream, so that no batch is held whole: the results, and then the findings about the run."""
    if (store is None) == (endpoint is None):
        raise RdmgraphError("Give one place to load into: --store DIR or --endpoint URL.")
    read, audit = _reader("load", None if remove else to, jobs, [] if store is None else [Path(store)], **choices)
    with _opened(store, endpoint or "", timeout, retries, remove) as target:
        origins = Origins(target, inputs)
        try:
            if remove:
                yield from remove_from(target, origins, inputs, read)
            else:
                for result in load_into(target, record_graphs(audit.watching(read(inputs)), infer)):
                    origins.loaded(result)
                    yield result
        except BaseException:
            with suppress(RdmgraphError):
                origins.save()
            raise
        yield from audit.findings() + origins.left_behind(remove) + origins.save()


@contextmanager
def _opened(store: PathLike | None, address: str, timeout: float, retries: int, remove: bool) -> Iterator[Target]:
    if store is not None:
        with embedded.writing(Path(store), may_be_new=not remove) as opened:
            yield opened
        return
    from rdmgraph.store.endpoint import Endpoint
    from rdmgraph.store.graph_store import GraphStore

    with closing(Endpoint(address, timeout, retries)) as endpoint:
        try:
            server = GraphStore(endpoint)
        except RdmgraphError as error:
            raise RdmgraphError(f"{error} No record was {'removed' if remove else 'loaded'}.") from None
        yield server


def _reader(
    verb: str, to: str | None, jobs: int | None, skip: list[Path], **choices: Any
) -> tuple[Callable[[Iterable[Input]], Iterator[Result]], SupplementAudit]:
    """A record that breaks a rule is still worth asking about, so drafts are kept."""
    has_view = to is not None and bool(writer_named(one_target(to, verb)).mappings)
    keep = ("shared", "graph") if has_view else ()
    options = make_options(to if has_view else "nquads", draft=True, keep=keep, **choices)
    given = [*as_inputs(choices["supplement"]), *as_inputs(choices.get("ror"))]
    no_records = [Path(each) for each in given if not isinstance(each, Mapping)]
    return partial(run, options=options, jobs=jobs, skip=[*skip, *no_records]), SupplementAudit(options.supplement)
