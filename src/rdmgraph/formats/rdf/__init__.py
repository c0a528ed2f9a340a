"""The shared graph itself, in six syntaxes."""

from rdmgraph.formats.rdf.reader import SharedGraphReader
from rdmgraph.formats.rdf.writer import SharedGraphWriter
from rdmgraph.rdf.syntaxes import SYNTAXES

FORMATS = [SharedGraphReader(), *(SharedGraphWriter(syntax) for syntax in SYNTAXES)]
