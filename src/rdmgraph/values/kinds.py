"""The kinds of plain value. Each takes a value as it was written and gives it as the format means it."""

import math
import re
from collections.abc import Callable
from functools import cache

from rdmgraph.io.tree import Value
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Plain
from rdmgraph.rdf.ontology import codes, concepts, texts
from rdmgraph.values.dates import DateError, read_moment
from rdmgraph.values.text import squeeze, tidy

Kind = Callable[[Plain], Plain]


class Unusable(ValueError):
    """The value cannot be read as its kind. It is dropped, and the report says this."""

    def __init__(self, rule: str, message: str, fix: str | None = None) -> None:
        super().__init__(message)
        self.rule, self.message, self.fix = rule, message, fix


def read_value(value: Value, kind: Kind) -> Value | None:
    """The value as its kind, with a repair finding if it had to change. None if it is empty or of no use."""
    written = value.value
    trimmed = tidy(written) if isinstance(written, str) else written
    if trimmed is None or trimmed == "":
        value.place.repair("read/empty-value", "An empty value was read as absent.")
        return None
    try:
        meant = kind(trimmed)
    except Unusable as error:
        value.place.explain_loss(error.rule, error.message, error.fix)
        return None
    if meant != trimmed or isinstance(meant, bool) != isinstance(trimmed, bool):
        value.place.repair("read/spelling", f"{quote(trimmed)} was read as {quote(meant)}.")
    elif trimmed != written:
        value.place.repair("read/stray-space", "Surrounding space was removed, or accents were composed.")
    return value.becomes(meant)


def text(value: Plain) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def boolean(value: Plain) -> bool:
    word = text(value).lower()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise Unusable("read/not-a-boolean", f"{quote(value)} is neither true nor false.")
    return word in ("true", "yes", "1")


def number(value: Plain) -> int | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    written = text(value)
    if re.fullmatch(r"[+-]?\d{1,30}", written):
        return int(written)
    if re.fullmatch(r"[+-]?\d*\.?\d+([eE][+-]?\d+)?", written) and math.isfinite(float(written)):
        return float(written)
    raise Unusable("read/not-a-number", f"{quote(value)} is not a number.", "Write digits only, as in 1234.5.")


def integer(value: Plain) -> int:
    read = number(value)
    if read != int(read):
        raise Unusable("read/not-a-number", f"{quote(value)} is not a whole number.")
    return int(read)


def moment(value: Plain) -> str:
    """A date, with its time and zone if it has them."""
    try:
        return str(read_moment(value))
    except DateError as error:
        raise Unusable("read/not-a-date", str(error), "Write it as YYYY-MM-DD.") from None


def date(value: Plain) -> str:
    """YYYY, YYYY-MM or YYYY-MM-DD."""
    return moment(value).partition("T")[0]


@cache
def _spellings(scheme: str) -> dict[str, str]:
    found = {}
    for concept, code in zip(concepts(scheme), codes(scheme), strict=True):
        for spelling in texts(concept, "skos:hiddenLabel") + texts(concept, "skos:prefLabel"):
            found[squeeze(spelling)] = code
    return found | {squeeze(code): code for code in codes(scheme)}


def one_of(scheme: str) -> Kind:
    """A code of this list, by its notation or a label in any letter case. Other values stay, for shapes to judge."""

    def read(value: Plain) -> str:
        written = text(value)
        return written if written in codes(scheme) else _spellings(scheme).get(squeeze(written), written)

    return read
