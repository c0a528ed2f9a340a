"""A number in a cell as text. By the cell's format it may be a date, a time or a duration."""

import datetime
import math
import re
from functools import lru_cache

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
# The standard gives these to dates and times in East Asian and Thai locales, and openpyxl does not list them.
_LOCAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}


def builtin_format(number: int) -> str:
    return "yyyy-mm-dd" if number in _LOCAL_DATES else BUILTIN_FORMATS.get(number, "General")


def number_text(stored: str, cell_format: str, from_1904: bool) -> str:
    """Raises ValueError or OverflowError if it is no number, or none that can be a date."""
    number = float(stored)
    if not math.isfinite(number):
        raise ValueError(stored)
    if shown := _shown_parts(cell_format):
        return _moment(number, shown, from_1904)
    if re.fullmatch(r"-?\d+", stored):
        return stored
    # Spreadsheets keep 15 digits. Any further ones are noise from binary fractions.
    return f"{number:.0f}" if number.is_integer() and abs(number) < 2**53 else f"{number:.15g}"


def padded_text(number: str, cell_format: str) -> str:
    """A whole number in a format such as 0000-0000, if that puts zeros before it."""
    pattern = re.sub(r'[\\"]', "", cell_format)
    if not (number.isdigit() and len(number) < pattern.count("0") and re.fullmatch(r"0[0 -]*", pattern)):
        return ""
    return pattern.replace("0", "{}").format(*number.zfill(pattern.count("0")))


def stored_date_text(stored: str) -> str:
    """For the few programs that store a date in ISO 8601."""
    return re.sub(r"T00:00:00(\.0+)?Z?$", "", stored)


@lru_cache(maxsize=256)
def _shown_parts(cell_format: str) -> frozenset[str]:
    """The letters of the parts of a date that the format shows, or `duration`."""
    if is_timedelta_format(cell_format):
        return frozenset({"duration"})
    letters = _LITERAL.sub("", cell_format).partition(";")[0].lower()
    return frozenset(letters) & set("ymdhs") if is_date_format(letters) else frozenset()


def _moment(number: float, shown: frozenset[str], from_1904: bool) -> str:
    if number < 0 and not shown & set("yd"):
        raise ValueError(number)
    if "duration" in shown or (shown & set("hs") and not shown & set("yd") and number < 2):
        minutes, seconds = divmod(round(number * 86_400_000) / 1000, 60)
        whole, _, fraction = f"{seconds:06.3f}".partition(".")
        return f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{whole}.{fraction}".rstrip("0").rstrip(".")
    moment = from_excel(number, MAC_EPOCH if from_1904 else WINDOWS_EPOCH)
    if isinstance(moment, datetime.time) and from_1904:
        moment = datetime.datetime.combine(MAC_EPOCH, moment)
    if not isinstance(moment, datetime.datetime):
        raise ValueError(number)
    if moment.time() != datetime.time():
        return moment.isoformat(timespec="milliseconds" if moment.microsecond else "seconds")
    # Whoever types “March 2020” gets the 1st, in a format that hides it.
    day = moment.date().isoformat()
    if "y" in shown and "d" not in shown and moment.day == 1:
        return day[:4] if "m" not in shown and moment.month == 1 else day[:7]
    return day
