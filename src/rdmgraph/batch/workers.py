"""Runs a batch in several processes. When one dies, what was in flight is done again, item by item."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

from rdmgraph.batch.chunks import chunks, killed_its_worker, process_chunk
from rdmgraph.garbage import collect_garbage_rarely
from rdmgraph.io.source import Item
from rdmgraph.logs import log_to_standard_error, verbosity
from rdmgraph.options import Options
from rdmgraph.result import Result

_AHEAD = 6
_options: Options


def _start(options: Options, detail: int) -> None:
    global _options
    _options = options
    collect_garbage_rarely()
    log_to_standard_error(detail)
    # Ctrl-C is for the main process, which lets the workers go.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed outright lets no worker go, and each would wait for work forever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(chunk: list[Item]) -> list[Result]:
    return process_chunk(chunk, _options)


class _Pool:
    def __init__(self, options: Options, jobs: int) -> None:
        self.options, self.jobs = options, jobs
        self.executor = self._new()

    def _new(self) -> ProcessPoolExecutor:
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        return ProcessPoolExecutor(self.jobs, context, _start, (self.options, verbosity()))

    def submit(self, chunk: list[Item]) -> Future[list[Result]]:
        try:
            return self.executor.submit(_work, chunk)
        except BrokenExecutor as error:
            failed: Future[list[Result]] = Future()
            failed.set_exception(error)
            return failed

    def alone(self, item: Item) -> list[Result]:
        """With nothing else in flight, so that a record which kills its worker is known. It gets two tries."""
        for _ in range(2):
            try:
                return self.submit([item]).result()
            except BrokenExecutor:
                self.restart()
        return [killed_its_worker(item, self.options)]

    def restart(self) -> None:
        self.executor.shutdown(cancel_futures=True)
        self.executor = self._new()


def in_workers(found: Iterator[Item], options: Options, jobs: int) -> Iterator[Result]:
    pool, waiting = _Pool(options, jobs), chunks(found)
    flight: deque[tuple[list[Item], Future[list[Result]]]] = deque()
    try:
        while True:
            while len(flight) < jobs * _AHEAD and (chunk := next(waiting, None)):
                flight.append((chunk, pool.submit(chunk)))
            if not flight:
                return
            try:
                done = flight[0][1].result()
                flight.popleft()
            except BrokenExecutor:
                pool.restart()
                done = [result for chunk, _ in flight for item in chunk for result in pool.alone(item)]
                flight.clear()
            yield from done
    finally:
        pool.executor.shutdown(cancel_futures=True)
