"""Reads maDMPs: alone, in the envelope of an API, or in RDF."""

import re
from collections.abc import Iterator
from pathlib import Path

from rdmgraph.errors import InputError
from rdmgraph.formats.dmp import dialects
from rdmgraph.formats.dmp.versions import VERSIONS, model
from rdmgraph.formats.reader import Reader
from rdmgraph.io.landing_pages import is_page
from rdmgraph.io.source import Source
from rdmgraph.io.tree import Object
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.syntaxes import syntax_of
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.lift.lifted import Lifted
from rdmgraph.stages.lift.model import annotate, conform
from rdmgraph.stages.lift.tree import lifted_tree
from rdmgraph.values.identifiers import recognise

# JSON may escape its slashes.
_PLAN_VOCABULARY = re.compile(r"w3id\.org\\?/(dcso|madmp)\b")


def _plan_in(node: Object) -> Object | None:
    return next((node.child(key) for key in node if key.lower() == "dmp"), None)


def _documents(source: Source) -> list[tuple[Object, list[Place]]]:
    """Each `{"dmp": …}` with the places that it accounts for. An envelope's own keys go with its first plan."""
    root = source.object_root("A maDMP")
    items = [item for item in root.children("items") if _plan_in(item) is not None]
    if _plan_in(root) is not None or not items:
        return [(root, [root.place])]
    own = {id(item.place) for item in items}
    envelope = [
        part for child in root.place.children for part in (child.children if child is root["items"].place else [child])
    ]
    envelope = [place for place in envelope if id(place) not in own]
    for place in envelope:
        place.explain_loss("dmp/envelope", "This belongs to the API's answer, not to a plan.")
    return [(item, [item.place, *(envelope if index == 0 else ())]) for index, item in enumerate(items)]


def _has_plan_key(source: Source) -> bool:
    root = source.root
    return root is not None and any(_plan_in(each) is not None for each in [root, *root.children("items")])


def _is_rdf(source: Source) -> bool:
    return not _has_plan_key(source) and (syntax_of(source.text) is not None or is_page(source.text))


def _holds_rdf_plans(source: Source) -> bool:
    """A crate may describe a plan too, and is still a crate."""
    if not _PLAN_VOCABULARY.search(source.text) or not _is_rdf(source):
        return False
    from rdmgraph.formats.crate.reader import CrateReader
    from rdmgraph.formats.dmp.rdf.plans import holds_plans

    return not CrateReader().recognises(source) and holds_plans(source)


def mend(document: Object) -> str | None:
    """Bring a document into the form of version 1.3. Gives the plan's identifier, if it has one."""
    dialects.rearrange(document, "Document")
    conform(document, "Document", model())
    dialects.finish(document)
    plan = document.child("dmp")
    identifier = plan.child("dmp_id") if plan is not None else None
    if identifier is None:
        return None
    found = recognise(identifier.text("identifier"))
    return found.iri if found else identifier.text("identifier")


def _mended(source: Source) -> Iterator[tuple[Object, str | None, list[Place]]]:
    if _is_rdf(source):
        from rdmgraph.formats.dmp.rdf.documents import trees_in

        for tree, places in trees_in(source):
            identity = mend(tree.document)
            tree.restore_texts()
            yield tree.document, identity, places
    else:
        yield from ((document, mend(document), places) for document, places in _documents(source))


def _as_stated(source: Source, version: str) -> list[tuple[Object, list[Place]]]:
    if not _is_rdf(source):
        return _documents(source)
    from rdmgraph.formats.dmp.rdf.documents import trees_in

    return [(tree.document, places) for tree, places in trees_in(source, version)]


class PlanReader(Reader):
    name = "dmp"
    aliases = tuple(f"dmp@{version}" for version in VERSIONS)
    description = "RDA maDMP: the 2019 draft, 1.0 to 1.3, the dialects of planning tools, and DCSO in RDF"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return *VERSIONS[name.partition("@")[2] or "1.2"].shapes, MAPPINGS / "dmp/in"

    def recognises(self, source: Source) -> bool:
        return _has_plan_key(source) or _holds_rdf_plans(source)

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        for document, identity, places in _mended(source):
            if document.child("dmp") is None:
                cause = "This plan is empty." if _is_rdf(source) else "A maDMP has its plan under the key “dmp”."
                raise InputError(source.item.name, cause, source.document.first_line)
            lifted = lifted_tree(document, model().context, "dmp", identity, source, prefix, (MAPPINGS / "dmp/in",))
            lifted.places = places
            yield lifted

    def read_strictly(self, source: Source, prefix: str) -> Iterator[Lifted]:
        """No key names a plan's version, so each is tried, unless --from or `$schema` says which it is."""
        claim = None if _is_rdf(source) else re.search(r"\b1\.[0-3]\b", source.object_root("A maDMP").text("$schema"))
        named = source.format_name.partition("@")[2]
        versions = [named] if named else list(dict.fromkeys([*([claim[0]] if claim else []), *VERSIONS]))
        readings = [list(self._as_version(source.reopened(), version, prefix)) for version in versions]
        for first, *others in zip(*readings, strict=True):
            first.alternatives = others
            yield first

    def _as_version(self, source: Source, version: str, prefix: str) -> Iterator[Lifted]:
        for document, places in _as_stated(source, version):
            annotate(document, "Document", model(version))
            name = "dmp" if version == "1.2" else f"dmp@{version}"
            lifted = lifted_tree(
                document, model(version).context, "dmp", None, source, prefix, (), VERSIONS[version].shapes
            )
            lifted.format, lifted.places = name, places
            yield lifted
