"""What `gaps` needs to know of a record, besides its findings."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Named:
    """A person or organisation of the record. `has` holds the keys of an agent entry that it does not lack."""

    name: str
    type: str
    ids: tuple[str, ...] = ()
    has: frozenset[str] = frozenset()
    countries: tuple[str, ...] = ()
    addresses: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outline:
    """`disciplines` has the labels of each that lacks a code. Research participants are not among the `agents`."""

    agents: tuple[Named, ...] = ()
    disciplines: tuple[tuple[str, ...], ...] = ()
