"""Ids as documents write them, to valid IRIs."""

import re
from urllib.parse import quote

from rdmgraph.rdf.terms import is_valid_iri

ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
UNSAFE = re.compile(r"%(?![0-9A-Fa-f]{2})|[\x00-\x20\x7f-\x9f\"<>\[\\\]^`{|}\ue000-\uf8ff\ufdd0-\ufdef\ufff0-\uffff]")


def resolved(written: str, base: str) -> tuple[str, bool]:
    """The IRI, and whether the id had to be escaped. `..` is not followed, so an IRI never leaves its base."""
    if written.startswith("_:"):
        return f"{base}#blank/{quote(written[2:], safe='')}", False
    absolute = ABSOLUTE.match(written)
    start, rest = ("", written) if absolute else (base, "" if written in (".", "/") else written.removeprefix("./"))
    if is_valid_iri(start + rest):
        return start + rest, False
    path, mark, fragment = UNSAFE.sub(lambda match: quote(match[0]), rest).partition("#")
    escaped = path + mark + fragment.replace("#", "%23")
    # In arcp://name,doi:10.1/x the text after the colon would be a port.
    authority = re.sub(r"(?<=://)[^/]*", lambda match: quote(match[0], safe=",%"), escaped, count=1)
    for candidate in (escaped, authority, quote(escaped, safe="/:#%")):
        if is_valid_iri(start + candidate):
            return start + candidate, True
    return f"{base}#{quote(written, safe='')}", True
