"""The plain values of a plan: instants, enumerations and rich text."""

import re
from datetime import UTC, datetime, timedelta
from html.parser import HTMLParser

from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Plain
from rdmgraph.values import kinds
from rdmgraph.values.text import tidy

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
# As seconds this is beyond the year 5000, so a larger number counts in a smaller unit.
_LARGEST_SECONDS = 1e11
_BLOCKS = frozenset({"p", "div", "br", "li", "ul", "ol", "tr", "blockquote", "pre", "h1", "h2", "h3", "h4", "h5", "h6"})
_MARKUP = re.compile(rf"</[a-z][a-z0-9]*>|<(br|hr|img|{'|'.join(_BLOCKS)})\b[^<>]*>|&#?\w+;", re.IGNORECASE)


def instant(value: Plain) -> str:
    """In UTC, so that the epoch seconds of the JSON and the text of the XML give the same day."""
    try:
        if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < _LARGEST_SECONDS:
            moment = _EPOCH + timedelta(seconds=value)
        else:
            moment = datetime.fromisoformat(kinds.moment(value))
        return moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC).isoformat().replace("+00:00", "Z")
    except (ValueError, OverflowError):
        raise kinds.Unusable("opencdmp/invalid-date", f"{quote(value)} is not an instant, and was skipped.") from None


def day(value: Plain) -> str:
    return instant(value).partition("T")[0]


def number(value: Plain) -> str:
    """Java writes a whole number as 3.0."""
    read = kinds.number(value)
    return str(int(read) if read == int(read) else read)


def _enumeration(*names: str) -> kinds.Kind:
    """The JSON has a member's number and the XML its name."""
    known = {key: name for index, name in enumerate(names) for key in (str(index), name.lower())}
    return lambda value: known.get(kinds.text(value).strip().lower(), kinds.text(value))


access_type = _enumeration("Public", "Restricted")
user_role = _enumeration(
    "Owner", "Viewer", "DescriptionContributor", "Reviewer", "DataSteward", "DataPrivacyOfficer", "EthicsReviewer"
)


def trimmed(value: Plain) -> str:
    return tidy(kinds.text(value))


def plain_text(value: Plain) -> str:
    """Rich text as lines of plain text. A link keeps its address."""
    written = kinds.text(value)
    if not _MARKUP.search(written):
        return tidy(written)
    parser = _PlainText()
    parser.feed(written)
    parser.close()
    lines = (" ".join(line.split()) for line in "".join(parser.parts).split("\n"))
    return tidy("\n".join(line for line in lines if line))


class _PlainText(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []
        self._link, self._link_start, self._hidden = "", 0, False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._hidden = tag in ("script", "style")
        if tag == "a":
            self._link, self._link_start = dict(attrs).get("href") or "", len(self.parts)
        self.parts.append("\n- " if tag == "li" else "\n" if tag in _BLOCKS else " " if tag in ("td", "th") else "")

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        if tag == "a" and self._link not in "".join(self.parts[self._link_start :]):
            self.parts.append(f" ({self._link})")
        elif tag in _BLOCKS:
            self.parts.append("\n")

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self.parts.append(data)
