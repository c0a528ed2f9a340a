"""The plain values of a plan: instants, enumerations and rich text."""

from datetime import UTC, datetime, timedelta

from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Plain
from rdmgraph.values import kinds, markup
from rdmgraph.values.dates import is_compact
from rdmgraph.values.text import tidy

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
# As seconds this is beyond the year 5000, so a larger number counts in a smaller unit.
_LARGEST_SECONDS = 1e11


def instant(value: Plain) -> str:
    """In UTC, so that the epoch seconds of the JSON and the text of the XML give the same day."""
    try:
        if isinstance(value, str | bool) or abs(value) >= _LARGEST_SECONDS or is_compact(value):
            moment = datetime.fromisoformat(kinds.moment(value))
        else:
            moment = _EPOCH + timedelta(seconds=value)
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
    return tidy(markup.plain_text(kinds.text(value)))
