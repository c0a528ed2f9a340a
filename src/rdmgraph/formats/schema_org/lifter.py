"""Lifts the entities of a schema.org record. They may be nested and repeated, and none is a file of ours."""

import re
from collections import Counter
from dataclasses import replace

from rdmgraph.formats.crate.entities import ISO_DATE, EntityLifter
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.ids import ABSOLUTE, resolved
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.terms import PREFIXES, Term, iri, term
from rdmgraph.stages.lift.json_ld.literals import Held
from rdmgraph.stages.lift.json_ld.model import Entity, Id, Text, described

_FAULTS = {
    "invalid-id": "json-ld/invalid-id",
    "undefined-term": "json-ld/undefined-word",
    "type-list": "read/list-form",
}
_IN_NO_LANGUAGE = re.compile(rf"\s*(https?://\S+|[^\s@]+@\S+|(doi:)?10\.\d+/\S+|{ISO_DATE.pattern}(/\S+)?)\s*")


class RecordLifter(EntityLifter):
    def flaw(self, place: Place, rule: str, what: str, mended: str) -> None:
        if rule in _FAULTS:
            place.repair(_FAULTS[rule], f"{what[0].upper()}{what[1:]}. {mended}.")

    def read_as(self, place: Place, message: str, stated: str, meant: str) -> None:
        if stated.replace(PREFIXES["sdo"], PREFIXES["schema"]) != meant:
            place.repair("read/key-spelling", message)

    def node(self, written: Id) -> Term:
        if written.iri.startswith(("#", "_:")) or ABSOLUTE.match(written.iri):
            return super().node(written)
        # A relative id leads to somewhere on the site that had the record.
        return iri(resolved(f"_:{written.iri}", self.base)[0])

    def plain(self, predicate: Term, item: Text) -> list[Held]:
        # A context gives its language to every text.
        is_neutral = item.language and _IN_NO_LANGUAGE.fullmatch(str(item.value.value))
        return super().plain(predicate, replace(item, language="") if is_neutral else item)

    def entities(self, entities: list[Entity]) -> None:
        """RAiD gives a Role the id of its term, which would make all who have that role one, with all their dates."""
        roles = [each for each in described(entities) if ABSOLUTE.match(each.id) and _is_role(each)]
        uses, standing = Counter(role.id for role in roles), set(entities)
        terms = {role: role.ids for role in roles if uses[role.id] > 1 or iri(role.id) in ontology().nodes}
        for role, ids in terms.items():
            label = f"_:role-{role.place.rank}"
            role.ids = [Id(label, label, (role.place,))]
            own, of_role = self.node(role.ids[0]), iri(resolved(ids[0].iri, self.base)[0])
            self.graph.add((own, term("schema:additionalType"), of_role), Fact(places=ids[0].places))
            if role in standing:
                self.names.setdefault(ids[0].iri, own)
        for entity in entities:
            self.entity(entity)
        # Another record of the document may have these roles too.
        for role, ids in terms.items():
            role.ids = ids


def _is_role(entity: Entity) -> bool:
    return any((word.iri or "").endswith("Role") for word, _ in entity.types)
