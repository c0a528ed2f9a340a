"""Runs a batch on a Dask cluster. This process reads the input and writes the output; workers only convert."""

from collections import deque
from collections.abc import Iterator
from typing import Any

from rdmgraph.batch.chunks import chunks, killed_its_worker, process_chunk
from rdmgraph.core.errors import RdmgraphError
from rdmgraph.inputs.source import Item
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.result import Result

_AHEAD = 6
_CONNECT_SECONDS = 10


def on_cluster(found: Iterator[Item], options: Options, address: str) -> Iterator[Result]:
    try:
        from distributed import Client, KilledWorker
        from distributed.client import FutureCancelledError
    except ImportError:
        raise RdmgraphError('--scheduler needs Dask. Install it with: pip install "rdmgraph[dask]"') from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TimeoutError):
        raise RdmgraphError(f"No Dask scheduler answers at {address}.") from None

    def results_of(chunk: list[Item], future: Any) -> list[Result]:
        try:
            done: list[Result] = future.result()
            return done
        except KilledWorker:
            if len(chunk) == 1:
                return [killed_its_worker(chunk[0], options)]
            return [result for item in chunk for result in results_of([item], submit([item]))]
        except FutureCancelledError:
            raise RdmgraphError(f"The Dask scheduler at {address} went away. What was written is whole.") from None

    def submit(chunk: list[Item]) -> Any:
        return client.submit(process_chunk, chunk, options, pure=False)

    with client:
        window = _AHEAD * max(2, sum(client.nthreads().values()))
        flight: deque[tuple[list[Item], Any]] = deque()
        for chunk in chunks(found):
            flight.append((chunk, submit(chunk)))
            if len(flight) >= window:
                yield from results_of(*flight.popleft())
        while flight:
            yield from results_of(*flight.popleft())
