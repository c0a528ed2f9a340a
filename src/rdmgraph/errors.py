"""The errors that users see as one line."""

import difflib
from collections.abc import Iterable


class RdmgraphError(Exception):
    """The call is wrong, or something that it needs cannot be read or written."""


class InputError(RdmgraphError):
    """One input cannot be read. Other inputs of the same run are not affected."""

    def __init__(
        self, source: str, cause: str, line: int | None = None, column: int | None = None, rule: str = "unreadable"
    ) -> None:
        super().__init__(source, cause, line, column, rule)
        self.source, self.cause, self.line, self.column, self.rule = source, cause, line, column, rule

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.source, self.line, self.column) if part is not None)
        return f"{place}: {self.cause}"


def os_cause(error: OSError) -> str:
    """The operating system's reason, without the error number."""
    return error.strerror or str(error)


def unknown(word: str, known: Iterable[str], what: str) -> str:
    nearest = difflib.get_close_matches(word.lower(), list(known), n=1, cutoff=0)
    return f"“{word}” is not {what}. Did you mean “{nearest[0]}”?"


def one_line(message: str) -> str:
    """Users' text in it cannot break the line or steer the terminal."""
    return "".join(char if char.isprintable() else " " for char in message)
