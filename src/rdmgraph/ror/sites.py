"""Web and e-mail addresses, as far as they show whose they are."""

import re
from typing import NamedTuple

_ADDRESS = re.compile(r"(?:[a-z]+://|mailto:)?(?:[^/@\s]+(@))?(?:www\d?\.)?([\w-]+(?:\.[\w-]+)+)\.?(?::\d+)?([^?#\s]*)")
# A start page may name its language, or its file.
_START_PAGE = re.compile(r"[a-z]{2}(?:[-_][a-z]{2})?|eng|english|home|index|start|startseite|accueil|default")
_EDITION = re.compile(r"/([a-z]{2})/(?:en|de|fr|it)(?:/|$)")


class Site(NamedTuple):
    """`edition` is the country in an address such as `example.com/ch/de`."""

    host: str
    path: tuple[str, ...]
    edition: str
    is_mailbox: bool

    @property
    def domains(self) -> list[str]:
        """The host, and each that it lies under."""
        labels = self.host.split(".")
        return [".".join(labels[start:]) for start in range(len(labels) - 1)]

    def lies_in(self, other: "Site") -> bool:
        """A host's start page may lead on to the other."""
        if self.host == other.host and not self.path:
            return True
        return other.host in self.domains and self.path[: len(other.path)] == other.path


def site_of(address: str) -> Site | None:
    match = _ADDRESS.match(address.strip().lower())
    if not match:
        return None
    steps = [step.partition(".")[0] for step in match[3].split("/")]
    path = tuple(step for step in steps if step and not _START_PAGE.fullmatch(step))
    edition = _EDITION.match(match[3]) if len(match[2].rpartition(".")[2]) > 2 else None
    return Site(match[2], path, edition[1] if edition else "", bool(match[1]))
