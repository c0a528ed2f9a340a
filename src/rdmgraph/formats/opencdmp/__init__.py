"""OpenCDMP plans, and the RAiD that OpenCDMP's transformer makes of them."""

from rdmgraph.formats.opencdmp.importing import PlanWriter
from rdmgraph.formats.opencdmp.reader import OpenCdmpReader
from rdmgraph.formats.opencdmp.tagging import ExportWriter

FORMATS = [OpenCdmpReader(), ExportWriter(), PlanWriter()]
