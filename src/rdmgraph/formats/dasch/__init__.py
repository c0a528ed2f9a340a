"""DaSCH project metadata: v1 and v2 JSON, the official RDF, and a worksheet for SWISSUbase."""

from rdmgraph.formats.dasch.reader import DaschReader
from rdmgraph.formats.dasch.swissubase import WorksheetWriter
from rdmgraph.formats.dasch.writer import DaschRdfWriter, DaschWriter

FORMATS = [DaschReader(), DaschWriter(), DaschRdfWriter(), WorksheetWriter()]
