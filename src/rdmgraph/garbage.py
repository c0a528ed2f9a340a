"""Tunes the garbage collector, in processes that are ours. A program that imports rdmgraph keeps its own settings."""

import gc


def collect_garbage_rarely() -> None:
    """A record makes many objects and little garbage, so looking for cycles often only makes large ones slow."""
    gc.set_threshold(200_000, 10, 10)
