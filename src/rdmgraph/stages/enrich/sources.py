"""Says in a dump which files and which software its record came from."""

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
    for number, (item, checksum) in enumerate(zip(record.items, checksums, strict=True), start=1):
        source = iri(f"{record.base}#source/{number}")
        triples += [
            (record.node, term("prov:wasDerivedFrom"), source),
            (source, TYPE, term("prov:Entity")),
            (source, term("dct:source"), literal(PurePath(item.name).name + item.pointer.replace("/", "#/"))),
            (source, term("schema:sha256"), literal(checksum)),
            (source, term("dct:format"), literal(record.format)),
        ]
    for triple in triples:
        record.graph.add(triple, Fact())
