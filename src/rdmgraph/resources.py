"""Where ontology/, shapes/ and mappings/ are: inside the wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_TOP = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent.parent

ONTOLOGY = _TOP / "ontology"
SHAPES = _TOP / "shapes"
MAPPINGS = _TOP / "mappings"
# What rdflib's parser made of the mappings. A wheel brings it along, and a checkout fills it on need.
PARSED_QUERIES = _TOP / ".query_cache"
