"""Lifts the entities of one crate, mending what JSON-LD parsers would drop without a word."""

import re
from urllib.parse import quote as escape

from rdmgraph.formats.crate import variants
from rdmgraph.formats.crate.lists import Lists
from rdmgraph.formats.crate.paths import PathFinder
from rdmgraph.formats.crate.words import key_for, reading_of
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ids import resolved
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.terms import TYPE, UNCHECKED, UNDEFINED, Term, iri, literal, term, text
from rdmgraph.stages.lift.json_ld.context import Context, Word
from rdmgraph.stages.lift.json_ld.known import crate_terms, known_context
from rdmgraph.stages.lift.json_ld.literals import Held, literal_of
from rdmgraph.stages.lift.json_ld.model import Entity, Entry, Expansion, Id, Text, flat
from rdmgraph.values import kinds
from rdmgraph.values.kinds import Unusable, read_value
from rdmgraph.values.text import tidy

_DATES = {term(f"schema:{name}") for name in ("datePublished", "dateCreated", "dateModified", "startDate", "endDate")}
ISO_DATE = re.compile(r"\d{4}(-\d\d(-\d\d(T\d\d:\d\d[\d:.]*(Z|[+-][\d:]+)?)?)?)?")
_PUBLISHED = term("schema:datePublished")
_COLLECTED = (term("pcdm:Collection"), term("pcdm:Object"))


def _date_if_plain(value: str | float) -> str | float:
    """A date that cannot be read stays the text that it is: crates may hold any."""
    if ISO_DATE.fullmatch(str(value)):
        return str(value)
    try:
        return kinds.moment(value)
    except Unusable:
        return value


class EntityLifter:
    """If `strict`, nothing is mended but what RDF needs, and each flaw is marked as rg:malformed.

    `names` overrides what ids resolve to. Keys and types that are not RO-Crate's own are kept as rg:writtenAs.
    `paths` knows the crate's files. `assumed` is the context of a crate that names none.
    """

    def __init__(self, graph: Graph, base: str, strict: bool = False, in_ldac: bool = False) -> None:
        self.graph, self.base, self.strict, self.in_ldac = graph, base, strict, in_ldac
        self.names: dict[str, Term] = {}
        self.paths = PathFinder(None)
        self.assumed: Context | None = None
        self.nodes: dict[Term, Place] = {}
        self.id_places: dict[Term, tuple[Place, ...]] = {}
        self._lists = Lists()
        self._words: dict[Word, Term] = {}
        self._ids: dict[str, tuple[Term, bool]] = {}

    def flaw(self, place: Place, rule: str, what: str, mended: str) -> None:
        sentence = f"{what[0].upper()}{what[1:]}."
        if self.strict:
            self.graph.add((iri(self.base), term("rg:malformed"), literal(sentence)), Fact(places=(place,)))
        else:
            place.repair(f"rocrate/{rule}", f"{sentence} {mended}.")

    def read_as(self, place: Place, message: str, stated: str, meant: str) -> None:
        place.repair("rocrate/old-term", message)

    def node(self, written: Id) -> Term:
        name, place = written.address if self.strict else written.iri, written.places[0]
        if name in self.names:
            return self.names[name]
        if name not in self._ids:
            full, escaped = resolved(name if self.strict else self._id_meant(written), self.base)
            current = full if self.strict else variants.current(full)
            if current != full:
                self.read_as(place, f"{quote(name, 90)} was read as {quote(current, 90)}.", full, current)
            self._ids[name] = iri(current), escaped
        node, escaped = self._ids[name]
        if escaped:
            self.flaw(place, "invalid-id", f"the id {quote(name)} is no valid URI reference", "It was escaped")
        return node

    def _id_meant(self, written: Id) -> str:
        name, place = written.iri, written.places[0]
        if name != written.address and self.paths.holds(written.address):
            name = written.address
            place.repair(
                "rocrate/file-under-base", f"The crate holds {quote(name, 90)}, so @base was not applied to it."
            )
        if name.startswith(("ldac:", "olac:", "txc:")):
            return variants.undefined(name)
        if path := self.paths.meant(name):
            place.repair("rocrate/path-as-id", f"The id {quote(name, 90)} was read as {quote(path, 90)}.")
        return path or (self.assumed.address(name) if self.assumed else name)

    def word(self, word: Word, place: Place) -> Term:
        """The IRI of a key or type. What had to be done to it is reported where it first occurs."""
        if word not in self._words:
            stated, meant, is_defined = reading_of(word, self.assumed, self.in_ldac)
            meant = stated if self.strict else meant
            if meant != stated:
                self.read_as(
                    place, f"“{word.written}” was read as {meant}, here and wherever it occurs.", stated, meant
                )
            elif not is_defined:
                what = f"the context does not define “{word.written}”"
                self.flaw(place, "undefined-term", what, "It was given an IRI")
            self._words[word] = iri(meant)
            is_own = meant == stated and crate_terms("1.2").get(word.written) != stated
            if is_own and not self.strict and not word.definition.is_reverse:
                self.graph.add((iri(stated), term("rg:writtenAs"), literal(key_for(word))), Fact())
        return self._words[word]

    def entity(self, entity: Entity, subject: Term | None = None) -> Term:
        if subject is None and entity.ids:
            subject = self.node(entity.ids[0])
        if subject is None:
            subject = iri(f"{self.base}#blank/entity-{escape(entity.place.pointer.replace('/', '-'))}")
            self.flaw(entity.place, "missing-id", "an entity has no @id", "It was given one")
        if subject in self.nodes and not entity.is_link:
            self.flaw(entity.place, "repeated-id", f"two entities have the id {quote(entity.id)}", "They are one")
        own = entity.id_places
        self.nodes.setdefault(subject, entity.place)
        self.id_places.setdefault(subject, own)
        self._types(entity, subject, own)
        for entry in entity.entries:
            if entry.is_reverse:
                self._turn_round(entry, subject)
                continue
            predicate = self._predicate(subject, entry)
            values = self._values(predicate, entry)
            self._lists.note(subject, predicate, entry, [value for value, _ in values])
            for value, places in values:
                if (subject, predicate, value) in self.graph.facts and not self.strict:
                    places[0].repair("read/repeated-value", "A value that the entity already has was read once.")
                self.graph.add((subject, predicate, value), Fact(places=(*places, *own)))
        return subject

    def finish(self, expansion: Expansion) -> None:
        """State what a written crate's context must say, for its entities to mean what they meant."""
        record = record_node(self.base)
        for address, place in expansion.contexts.items():
            if (known := known_context(address)) is None or known.stays_named:
                self.graph.add((record, term("rg:namesContext"), literal(address)), Fact(places=(place,)))
        if expansion.vocabulary and any(each.startswith("<" + UNCHECKED) for each in self._words.values()):
            self.graph.add((record, term("rg:namesVocabulary"), literal(expansion.vocabulary)), Fact())
        self._lists.settle(self.graph)

    def _turn_round(self, entry: Entry, subject: Term) -> None:
        self.flaw(entry.place, "reverse", "an entity uses @reverse", "Its links were turned round")
        for owner, places in self._values(TYPE, entry):
            if owner[0] == "<":
                self.graph.add((owner, self.word(entry.word, entry.place), subject), Fact(places=places))

    def _types(self, entity: Entity, subject: Term, own: tuple[Place, ...]) -> None:
        for word, value in entity.types:
            is_whole = word.iri == word.written or word.definition.iri
            names = [word.written] if is_whole else [name.strip() for name in word.written.split(",") if name.strip()]
            if len(names) > 1:
                self.flaw(value.place, "type-list", f"the type {quote(value.value)} is several", "It was split")
            for name in names:
                meant = word if name == word.written else word.context.word(name)
                meant = meant if self.strict else self._class_meant(meant, value.place)
                if meant.iri is None:
                    value.place.explain_loss("json-ld/null-term", f"The context sets {quote(name)} to null.")
                else:
                    self.graph.add((subject, TYPE, self.word(meant, value.place)), Fact(places=(value.place, *own)))

    def _class_meant(self, word: Word, place: Place) -> Word:
        official = crate_terms("1.3").get(word.written)
        if word.iri == word.written or word.is_doubtful or word.definition.iri not in ("", official):
            return word
        if word.iri and not official and not variants.current(word.iri).startswith(text(term("schema:"))):
            return word
        meant = variants.class_named(tidy(word.written))
        if meant != tidy(word.written):
            place.repair("read/spelling", f"{quote(word.written)} was read as {quote(meant)}.")
        return word.context.word(meant)

    def _predicate(self, subject: Term, entry: Entry) -> Term:
        if entry.word.written == "@label":
            self.flaw(entry.place, "label", "the key @label is no keyword of JSON-LD", "It was read as rdfs:label")
            return term("rdfs:label")
        if self.strict and entry.word not in self._words:
            self.graph.add((subject, term("rg:firstUses"), literal(entry.word.written)), Fact(places=(entry.place,)))
        predicate = self.word(entry.word, entry.place)
        if predicate == term("schema:memberOf") and not self.strict and self.graph.is_a(subject, *_COLLECTED):
            entry.place.repair("rocrate/member-of", "“memberOf” is schema.org's, and was read as pcdm:memberOf.")
            return term("pcdm:memberOf")
        return predicate

    def _values(self, predicate: Term, entry: Entry) -> list[Held]:
        if entry.has_inner_arrays:
            self.flaw(entry.place, "nested-list", "a list holds a list", "It was flattened")
        found: list[Held] = []
        for item in flat(entry.items):
            found += self.plain(predicate, item) if isinstance(item, Text) else self.linked(item)
        return found

    def plain(self, predicate: Term, item: Text) -> list[Held]:
        kind = _date_if_plain if predicate in _DATES else lambda same: same
        value = item.value if self.strict else read_value(item.value, kind)
        if value is None or value.value is None:
            return []
        place, places = value.place, (*value.places, *item.beside)
        if not self.strict and (named := variants.defined_terms().get(predicate, {}).get(str(value.value).lower())):
            place.repair("rocrate/defined-term", f"{quote(value.value)} was read as the term {text(named)}.")
            return [(named, places)]
        if predicate == _PUBLISHED and (item.language or item.datatype) and not self.strict:
            place.repair("rocrate/plain-date", "The date was read without its datatype or language.")
            return [(literal(value.value), places)]
        datatype = reading_of(item.datatype, self.assumed, False).stated if item.datatype else ""
        is_known = not datatype.startswith((UNDEFINED, UNCHECKED))
        return [literal_of(item, value.value, datatype if is_known else "")]

    def linked(self, item: Entity) -> list[Held]:
        if not item.is_link:
            self.flaw(item.place, "nested-entity", "an entity is nested in another", "It was moved into @graph")
            subject = self.node(item.ids[0]) if item.ids else iri(f"{self.base}#blank/nested-{item.place.rank}")
            was = self.nodes.pop(subject, None)
            self.entity(item, subject)
            self.nodes[subject] = was or item.place
            return [(subject, (item.place, *item.id_places))]
        if len(item.ids) != 1:
            self.flaw(
                item.place, "odd-link", "a link does not have exactly one id", "Each id that it has was read as a link"
            )
        return [(self.node(each), each.places) for each in item.ids]
