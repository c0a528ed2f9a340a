"""What `gaps` needs to know of a record, besides its findings."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Outline:
    agents: tuple[tuple[str, str], ...] = ()
