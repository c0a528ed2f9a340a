"""Every verb, for Python programs and for the command line. `rdmgraph` itself exports them."""

from rdmgraph.api.conversion import convert, validate
from rdmgraph.result import Results

__all__ = ["Results", "convert", "validate"]
