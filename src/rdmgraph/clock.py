"""The present time, which SOURCE_DATE_EPOCH overrides."""

import os
from datetime import UTC, datetime

from rdmgraph.errors import RdmgraphError


def now() -> str:
    """An RFC 3339 timestamp in UTC."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    try:
        moment = datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC)
    except (ValueError, OverflowError, OSError):
        raise RdmgraphError(f"SOURCE_DATE_EPOCH must be a number of seconds since 1970, not {epoch!r}.") from None
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")
