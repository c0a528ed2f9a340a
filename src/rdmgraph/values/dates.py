"""Dates in any spelling that has one meaning. The result is ISO 8601, and never more precise than the input."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time

from rdmgraph.provenance.findings import quote
from rdmgraph.values.text import fold

_MONTHS = (
    "january jan januar janner janvier gennaio enero",
    "february feb februar fevrier febbraio febrero",
    "march mar marz maerz mars marzo",
    "april apr avril aprile abril",
    "may mai maggio mayo",
    "june jun juni juin giugno junio",
    "july jul juli juillet luglio julio",
    "august aug aout agosto",
    "september sep sept septembre settembre septiembre",
    "october oct oktober okt octobre ottobre octubre",
    "november nov novembre noviembre",
    "december dec dezember dez decembre dicembre diciembre",
)
_MONTH = {name: number for number, names in enumerate(_MONTHS, start=1) for name in names.split()}
_FILLER = re.compile(r"(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|of|de|at")
_TIME = re.compile(
    r"(?:T|\s|^)(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?P<fraction>[.,:]\d+)?)?\s*(?P<half>[AP]M)?"
    r"\s*(?P<utc>Z|UTC|GMT)?\s*(?:(?P<sign>[+-])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?(?:\s*(?:UTC|\([^)]*\)))?",
    re.IGNORECASE | re.ASCII,
)
# ISO 8601 without separators. As milliseconds since 1970, its twelve digits would be a moment of the mid-1970s.
_COMPACT = re.compile(
    r"((?:1[5-9]|20)\d{6})(?:[T _-]?(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+)|(\d{3}))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?",
    re.IGNORECASE | re.ASCII,
)
_COMPACT_HOUR = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])", re.ASCII)


class DateError(ValueError):
    """The message says what is wrong with the value."""


@dataclass(frozen=True)
class Moment:
    """`day` is YYYY, YYYY-MM or YYYY-MM-DD. `clock` and `zone` are empty where the input had none."""

    day: str
    clock: str = ""
    zone: str = ""

    def __str__(self) -> str:
        return f"{self.day}T{self.clock}{self.zone}" if self.clock else self.day


def read_moment(value: str | float) -> Moment:
    written = text = re.sub(r"^(\d{8,})\.0$", r"\1", str(value).strip())
    if compact := _COMPACT.fullmatch(text):
        day, hour, minute, second, fraction, thousandths, zone = compact.groups("")
        text = f"{day}T{hour}:{minute}:{second or '00'}.{fraction}{thousandths}".rstrip(".") + zone if hour else day
    try:
        if _COMPACT_HOUR.fullmatch(text):
            choices = f"{_day(text[:8])}T{text[8:]}:00 or {_epoch(text)}"
            raise DateError(f"{quote(text)} is ambiguous: it is a day and an hour, or seconds since 1970 ({choices}).")
        if re.fullmatch(r"\d{9,19}(\.\d+)?", text, re.ASCII):
            return _epoch(text)
        match = _TIME.search(text)
        if match is None:
            return Moment(_day(text))
        day = _day(f"{text[: match.start()]} {text[match.end() :]}".strip(" ,"))
        if len(day) == len("YYYY-MM-DD"):
            return Moment(day, _clock(match), _zone(match))
    except DateError:
        raise
    except (ValueError, OverflowError, OSError):
        pass
    raise DateError(f"{quote(written)} is not a date.")


def is_compact(value: str | float) -> bool:
    """Whether a number is a date without its separators, as 20240315 is."""
    return bool(_COMPACT.fullmatch(str(value).removesuffix(".0")))


def _epoch(text: str) -> Moment:
    """Seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by their number of digits."""
    whole, _, fraction = text.partition(".")
    extra = max(0, (len(whole) - 9) // 3 * 3)
    seconds = whole[: len(whole) - extra]
    fraction = (whole[len(seconds) :] + fraction).rstrip("0")
    moment = datetime.fromtimestamp(int(seconds), UTC)
    if len(seconds) > 10:
        raise ValueError(text)
    return Moment(moment.date().isoformat(), moment.time().isoformat() + (f".{fraction}" if fraction else ""), "Z")


def _clock(match: re.Match[str]) -> str:
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"].upper() == "PM")
    fraction = (match["fraction"] or "")[1:]
    clock = time(hour, int(match["minute"]), int(match["second"] or 0)).isoformat()
    return f"{clock}.{fraction}" if fraction else clock


def _zone(match: re.Match[str]) -> str:
    if match["sign"]:
        return match["sign"] + time(int(match["hours"]), int(match["minutes"] or 0)).isoformat("minutes")
    return "Z" if match["utc"] else ""


def _day(text: str) -> str:
    if match := re.fullmatch(r"(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?|(\d{4})(\d\d)(\d\d)", text, re.ASCII):
        return _iso(*(int(part) for part in match.groups() if part))
    if match := re.fullmatch(r"(\d\d?)[-/.](\d{4})", text, re.ASCII):
        return _iso(int(match[2]), int(match[1]))
    if match := re.fullmatch(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})", text, re.ASCII):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        # Dates with dots are written day first wherever they are used.
        if match[2] == "." or first > 12 or first == second:
            return _iso(year, second, first)
        if second > 12:
            return _iso(year, first, second)
        choices = f"{_iso(year, second, first)} or {_iso(year, first, second)}"
        raise DateError(f"{quote(text)} is ambiguous: day and month could be either way round ({choices}).")
    return _day_in_words(text)


def _day_in_words(text: str) -> str:
    words = [re.sub(r"(?<=\d)(st|nd|rd|th|er)$", "", word) for word in fold(text).split()]
    words = [word for word in words if not _FILLER.fullmatch(word)]
    months = [_MONTH[word] for word in words if word in _MONTH]
    years = [int(word) for word in words if re.fullmatch("[0-9]{4}", word)]
    days = [int(word) for word in words if re.fullmatch("[0-9]{1,2}", word)]
    if len(months) != 1 or len(years) != 1 or len(days) > 1 or len(words) != 2 + len(days):
        raise ValueError(text)
    return _iso(years[0], months[0], *days)


def _iso(*parts: int) -> str:
    year, month, day = (*parts, 1, 1)[:3]
    return "-".join(date(year, month, day).isoformat().split("-")[: len(parts)])
