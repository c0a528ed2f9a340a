"""One record for each reader, for the fuzz test and the mutation test. Both take whatever is added to SPECIMENS.

A new kind of file needs its class in syntaxes.py.
"""

import json
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from pyld import jsonld
from pyoxigraph import RdfFormat, parse, serialize

import rdmgraph
from rdmgraph.rdf.ontology import members
from rdmgraph.stages.lift.json_ld.known import crate_terms
from support import DEFAULTS, EXAMPLES, example
from support.dasch_v2_store import OTHER_FILES, PROJECT
from support.syntaxes import Page


@dataclass(frozen=True)
class Specimen:
    """`files` gives the texts by their paths, first that of the file to name as the input.

    `no_value` matches the pointers of what only says how to read or sort the values. A further form of a format
    shares that one's mappings, and so takes only a `share` of the rounds.
    """

    name: str
    files: Callable[[], dict[str, str]]
    no_value: str = "^/@context|/@?ordinal$"
    share: float = 1

    def rounds(self, asked):
        return math.ceil(asked * self.share)

    def __str__(self):
        return self.name


def from_file(path, **options):
    return Specimen(path.name, lambda: {f"record{path.suffix}": path.read_text("utf-8")}, **options)


def written(name, source, target, suffix, **options):
    """What rdmgraph makes of an example."""

    def files():
        return {f"record{suffix}": rdmgraph.convert(EXAMPLES / source, target, supplement=DEFAULTS).document}

    return Specimen(name, cache(files), **options)


def saved(files, folder):
    """Gives the path of the input."""
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder / next(iter(files))


def _dasch_v2():
    return {f"{name}.json": json.dumps(entry) for name, entry in {"projects/bells": PROJECT, **OTHER_FILES}.items()}


def _schema_org():
    return (EXAMPLES / "schema-dataset.json").read_text("utf-8")


def _schema_org_turtle():
    document = json.loads(_schema_org()) | {"@context": {"@vocab": "https://schema.org/"}}
    return {"record.ttl": serialize(parse(json.dumps(document), RdfFormat.JSON_LD), format=RdfFormat.TURTLE).decode()}


def _crate_in_another_form():
    """With aliases, a vocabulary, a base, links as texts and nested keys."""
    links = {key: {"@id": f"http://schema.org/{key}", "@type": "@id"} for key in ("license", "hasPart", "about")}
    context = {"@vocab": "http://schema.org/", "@base": BASE, "id": "@id", "is": "@type", "texts": "@nest", **links}
    context |= {"name": {"@nest": "texts"}, "ldac": "https://w3id.org/ldac/terms#"}
    crate = example("collection/ro-crate-metadata.json")
    crate["@context"][0] = {key: meaning for key, meaning in crate_terms("1.2").items() if key in str(crate)}
    return {"record.jsonld": json.dumps(jsonld.compact(crate, context, {"base": BASE}))}


BASE = "https://example.org/stories/"
# A dump also has what is computed anew when it is read, its order, and where it came from.
_BOOKKEEPING = "|".join([*map(re.escape, members("rg:Bookkeeping")), "#order/", "#conversion>", "#source"])
SPECIMENS = [
    *(from_file(EXAMPLES / name) for name in ("dasch-project.json", "raid.json", "plan.json", "opencdmp-plan.json")),
    from_file(EXAMPLES / "collection/ro-crate-metadata.json"),
    Specimen("crate-in-another-form", cache(_crate_in_another_form), share=0.4),
    Specimen("landing-page", lambda: {"record.html": Page().around(_schema_org())}, no_value="/@context"),
    Specimen("schema-org-turtle", cache(_schema_org_turtle), share=0.4),
    from_file(EXAMPLES / "plan.ttl", share=0.6),
    from_file(EXAMPLES / "opencdmp-plan.xml", share=0.6),
    Specimen("dasch-v2", _dasch_v2, share=0.6),
    written("dasch-rdf", "dasch-project.json", "dasch@rdf", ".ttl", share=0.6),
    written("dump", "raid.json", "ntriples", ".nt", no_value=_BOOKKEEPING, share=0.6),
]
