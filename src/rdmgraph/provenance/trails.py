"""The way of one input value, as `rdmgraph explain` tells it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Hop:
    """A mapping `file` put the value under a `property`. Without a file, the reader or rdmgraph's own code did."""

    file: str
    property: str


@dataclass(frozen=True)
class Route:
    """One way that the value took into the document, and the `value` that stands at its end."""

    hops: tuple[Hop, ...]
    position: str
    value: str


@dataclass(frozen=True)
class Trail:
    """`written` lead into the document. If there are none, `furthest` shows how far the value came.

    A value that is not `direct` only links or types what stands at the ends of those ways.
    """

    source: str
    pointer: str
    line: int | None
    value: str
    written: tuple[Route, ...]
    direct: bool
    furthest: tuple[Hop, ...]
