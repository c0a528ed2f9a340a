"""Convert, check and query research-project metadata. These names are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rdmgraph.core.errors import InputError, RdmgraphError
from rdmgraph.version import __version__

if TYPE_CHECKING:
    from rdmgraph.api import Results, convert, validate
    from rdmgraph.closing.api import gaps
    from rdmgraph.core.findings import Finding
    from rdmgraph.pipeline.result import Result
    from rdmgraph.store.api import load, query

# Imported on first use, so that `rdmgraph --help` loads no RDF library.
_HOMES = {
    **dict.fromkeys(("convert", "validate", "Results"), "api"),
    **dict.fromkeys(("query", "load"), "store.api"),
    "gaps": "closing.api",
    "Finding": "core.findings",
    "Result": "pipeline.result",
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
