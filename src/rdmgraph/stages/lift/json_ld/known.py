"""The contexts that are known by their address, so that nothing is fetched."""

import json
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from rdmgraph.errors import RdmgraphError
from rdmgraph.rdf.terms import PREFIXES
from rdmgraph.resources import MAPPINGS

_CRATE = re.compile(r"(?:w3id\.org/ro/crate|ro-crate(?:/master/docs)?)/(\d\.\d)(?:-DRAFT)?/context(?:\.json(?:ld)?)?$")
_LDAC = re.compile(r"w3id\.org/ldac/context|language-data-commons/context")


class Known(NamedTuple):
    """`stays_named` is true of a context that a written crate names again, where others give way to its own."""

    terms: dict[str, str]
    vocabulary: str = ""
    stays_named: bool = False


@cache
def _others() -> dict[str, Any]:
    found: dict[str, Any] = json.loads((MAPPINGS / "contexts.json").read_text("utf-8"))
    return found


@cache
def differences() -> dict[str, Any]:
    found: dict[str, Any] = json.loads((MAPPINGS / "rocrate/contexts.json").read_text("utf-8"))
    return found


@cache
def crate_terms(version: str) -> dict[str, str]:
    """The `rocrate` package ships the 1.3 context. Earlier ones differ from it in a few terms."""
    spec = find_spec("rocrate")
    if spec is None or spec.origin is None:
        raise RdmgraphError("The rocrate package, which holds the RO-Crate context, is not installed.")
    latest = json.loads((Path(spec.origin).parent / "data/ro-crate.jsonld").read_text("utf-8"))["@context"]
    if version >= "1.3":
        return dict(latest)
    added = set(differences()["added in 1.3"])
    changed: dict[str, str] = differences()[max(version, "1.0")]
    return {key: value for key, value in latest.items() if key not in added} | changed


def version_named(url: str) -> str:
    """The version of RO-Crate whose context this is, or the empty string."""
    match = _CRATE.search(url)
    return max(match[1], "1.0") if match else ""


def is_schema_org(url: str) -> bool:
    return bool(re.fullmatch(_others()["schema.org"]["address"], url, re.IGNORECASE))


def known_context(url: str) -> Known | None:
    if version := version_named(url):
        return Known(crate_terms(version))
    if _LDAC.search(url):
        return Known({name: PREFIXES["ldac"] + name for name in differences()["ldac"]})
    if is_schema_org(url):
        return Known(_others()["schema.org"]["terms"], PREFIXES["schema"])
    run = _others()["workflow-run"]
    if re.fullmatch(run["address"], url):
        return Known({name: run["namespace"] + name for name in run["names"]}, stays_named=True)
    return None
