"""Says in a dump which files and which software its record came from."""

import hashlib
from pathlib import PurePath

from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.terms import TYPE, iri, literal, term
from rdmgraph.stages.record import Record
from rdmgraph.version import __version__

SOFTWARE = literal(f"rdmgraph {__version__}")


def add_provenance(record: Record, checksums: list[str]) -> None:
    """Say what the record was made from, unless it comes from a dump that already does."""
    if record.graph.first(record.node, term("prov:wasDerivedFrom")):
        return
    conversion = iri(f"{record.base}#conversion")
    triples = [
        (record.node, term("prov:wasGeneratedBy"), conversion),
        (conversion, TYPE, term("prov:Activity")),
        (conversion, term("schema:softwareVersion"), SOFTWARE),
    ]
    files = []
    for item, checksum in zip(record.items, checksums, strict=True):
        files.append((PurePath(item.name).name + item.pointer.replace("/", "#/"), checksum))
        added = [each for each in item.workbooks if each.name != item.name]
        files += [(PurePath(each.name).name, hashlib.sha256(each.data).hexdigest()) for each in added]
    for number, (name, checksum) in enumerate(files, start=1):
        source = iri(f"{record.base}#source/{number}")
        triples += [
            (record.node, term("prov:wasDerivedFrom"), source),
            (source, TYPE, term("prov:Entity")),
            (source, term("dct:source"), literal(name)),
            (source, term("schema:sha256"), literal(checksum)),
            (source, term("dct:format"), literal(record.format)),
        ]
    for triple in triples:
        record.graph.add(triple, Fact())
