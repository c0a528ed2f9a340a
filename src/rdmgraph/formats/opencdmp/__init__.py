"""OpenCDMP plans, and the RAiD that OpenCDMP's transformer makes of them."""

from rdmgraph.formats.opencdmp.plan_writer import PlanWriter
from rdmgraph.formats.opencdmp.raid_writer import ExportWriter
from rdmgraph.formats.opencdmp.reader import OpenCdmpReader

FORMATS = [OpenCdmpReader(), ExportWriter(), PlanWriter()]
