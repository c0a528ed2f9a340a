"""Convert, check and query research-project metadata. These names are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.released_imports import keep_released_imports
from rdmgraph.version import __version__

if TYPE_CHECKING:
    from rdmgraph.api.conversion import convert, validate
    from rdmgraph.api.gaps import gaps
    from rdmgraph.api.store import load, query
    from rdmgraph.provenance.findings import Finding
    from rdmgraph.result import Result, Results

keep_released_imports()

# Imported on first use, so that `rdmgraph --help` loads no RDF library.
_HOMES = {
    **dict.fromkeys(("convert", "validate"), "api.conversion"),
    **dict.fromkeys(("Result", "Results"), "result"),
    **dict.fromkeys(("query", "load"), "api.store"),
    "gaps": "api.gaps",
    "Finding": "provenance.findings",
}

__all__ = [
    "Finding",
    "InputError",
    "RdmgraphError",
    "Result",
    "Results",
    "__version__",
    "convert",
    "gaps",
    "load",
    "query",
    "validate",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'rdmgraph' has no attribute {name!r}")
    return getattr(import_module(f"rdmgraph.{_HOMES[name]}"), name)
