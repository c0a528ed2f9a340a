"""Runs a batch on a Dask cluster. This process reads the input and writes the output; workers only convert."""

import logging
import os
import time
import uuid
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from rdmgraph.batch.chunks import chunks, killed_its_worker
from rdmgraph.batch.remote import process_remotely
from rdmgraph.errors import RdmgraphError
from rdmgraph.io.source import Item
from rdmgraph.options import Options
from rdmgraph.result import Result

_AHEAD = 6
_CONNECT_SECONDS = 10
_LOOK_SECONDS = 1
_WAIT, _WAIT_SECONDS = "RDMGRAPH_WORKER_WAIT", "20"


def on_cluster(found: Iterator[Item], options: Options, address: str) -> Iterator[Result]:
    try:
        from distributed import Client, KilledWorker
        from distributed.client import FutureCancelledError
    except ImportError:
        raise RdmgraphError('--scheduler needs Dask. Install it with: pip install "rdmgraph[dask]"') from None
    patience, run = os.environ.get(_WAIT) or _WAIT_SECONDS, uuid.uuid4().hex
    if not patience.isdecimal():
        raise RdmgraphError(f"{_WAIT} must be a whole number of seconds.")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TimeoutError):
        raise RdmgraphError(f"No Dask scheduler answers at {address}.") from None

    def results_of(chunk: list[Item], future: Any) -> list[Result]:
        try:
            return _awaited(future, client, address, int(patience))
        except KilledWorker:
            if len(chunk) == 1:
                return [killed_its_worker(chunk[0], options)]
            return [result for item in chunk for result in results_of([item], submit([item]))]
        except (FutureCancelledError, OSError):
            raise RdmgraphError(f"The Dask scheduler at {address} went away. What was written is whole.") from None

    def submit(chunk: list[Item]) -> Any:
        return client.submit(process_remotely, chunk, options, run, pure=False)

    with client:
        window = _AHEAD * max(2, sum(client.nthreads().values()))
        flight: deque[tuple[list[Item], Any]] = deque()
        for chunk in chunks(found):
            flight.append((chunk, submit(chunk)))
            if len(flight) >= window:
                yield from results_of(*flight.popleft())
        while flight:
            yield from results_of(*flight.popleft())


def _awaited(future: Any, client: Any, address: str, patience: int) -> list[Result]:
    """A cluster may start workers only once it has work, so one with none is given time."""
    empty_since = None
    while True:
        # Only the waiting has a limit, since fetching a large result may take long.
        with suppress(TimeoutError):
            future.exception(timeout=_LOOK_SECONDS)
        if future.done():
            return list(future.result())
        if client.nthreads():
            empty_since = None
            continue
        if empty_since is None:
            empty_since = time.monotonic()
            logging.getLogger("rdmgraph").warning("The Dask cluster has no worker. Waiting up to %s s.", patience)
        if time.monotonic() - empty_since >= patience:
            raise RdmgraphError(
                f"The Dask cluster at {address} has no worker. Start one, or set {_WAIT} to wait longer."
            )
