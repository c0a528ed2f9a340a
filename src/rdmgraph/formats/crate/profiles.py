"""Reads the profiles that a crate names in words, since RO-Crate 1.2 wants a link to each."""

import hashlib
import re

from rdmgraph.formats.crate.entities import EntityLifter
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.findings import quote
from rdmgraph.rdf.terms import TYPE, Term, iri, is_node, term, text
from rdmgraph.stages.lift.json_ld.model import Id

_CONFORMS = term("dct:conformsTo")
_ID = re.compile(r"(#|[A-Za-z][A-Za-z0-9+.-]*:)\S+")


def link_profiles(lifter: EntityLifter, owner: Term, may_describe: bool) -> None:
    """An address becomes a link. If `may_describe`, other words become the name of an entity."""
    graph = lifter.graph
    for words in graph.objects(owner, _CONFORMS):
        fact = graph.facts[owner, _CONFORMS, words]
        if is_node(words) or fact.at is None:
            continue
        if _ID.fullmatch(text(words)):
            profile = lifter.node(Id(text(words), text(words), (fact.at,)))
        elif may_describe:
            name = re.sub(r"[^a-z0-9.]+", "-", text(words).lower()).strip("-")
            profile = iri(f"{lifter.base}#profile-{name}")
            if profile in lifter.nodes:
                profile = iri(f"{text(profile)}-{hashlib.sha256(words.encode()).hexdigest()[:6]}")
            graph.add((profile, TYPE, term("schema:CreativeWork")), Fact([fact]))
            graph.add((profile, term("schema:name"), words), Fact([fact]))
            lifter.nodes[profile] = fact.at
        else:
            continue
        fact.at.repair("rocrate/profile-as-text", f"The text {quote(text(words), 90)} was read as a link to a profile.")
        graph.remove([(owner, _CONFORMS, words)])
        graph.add((owner, _CONFORMS, profile), fact)
