"""What -v prints. A Python program gets the same records from the logger "rdmgraph", and handles them as it likes."""

import logging

from rdmgraph.errors import one_line

_LOGGER = logging.getLogger("rdmgraph")
_SILENCE = logging.NullHandler()


class _StandardError(logging.StreamHandler):  # type: ignore[type-arg]
    def format(self, record: logging.LogRecord) -> str:
        return one_line(f"{record.relativeCreated / 1000:7.3f} s  {record.getMessage()}")


def log_to_standard_error(count: int) -> None:
    """`count` is the number of -v flags."""
    if count:
        if not verbosity():
            _LOGGER.addHandler(_StandardError())
        _LOGGER.setLevel(logging.INFO if count == 1 else logging.DEBUG)


def keep_quiet(is_quiet: bool) -> bool:
    """Python prints a warning that no handler takes, such as that a ROR dump is being indexed."""
    (_LOGGER.addHandler if is_quiet else _LOGGER.removeHandler)(_SILENCE)
    return is_quiet


def verbosity() -> int:
    """The count that this process logs with, for its workers."""
    is_on = any(isinstance(each, _StandardError) for each in _LOGGER.handlers)
    return is_on * (2 if _LOGGER.level == logging.DEBUG else 1)
