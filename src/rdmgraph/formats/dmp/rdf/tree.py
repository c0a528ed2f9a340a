"""Runs a version's context backwards from one plan's node. A node with several owners is built once for each."""

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.formats.dmp.rdf import vocabulary
from rdmgraph.formats.dmp.rdf.identity import OwnIris
from rdmgraph.formats.dmp.rdf.literals import plain_value
from rdmgraph.formats.dmp.rdf.statements import Statements
from rdmgraph.formats.dmp.versions import model
from rdmgraph.io.tree import Array, Node, Object, Value, locate
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.frames import Key
from rdmgraph.rdf.terms import Term, Triple, is_node, language, prefixed, term, text
from rdmgraph.stages.enrich.extensions import parsed
from rdmgraph.values import kinds
from rdmgraph.values.kinds import Kind, read_value

_EXTENSION, _LIST_KEY = term("rg:extension"), term("rg:listKey")
_KEY, _TEXT, _JSON = term("rg:key"), term("rg:text"), term("rg:json")


class PlanTree:
    """`document` is the plan as JSON has it, and `nodes` are those that it was built from.

    With a `version`, the tree is for judging by that version. Without, it is for converting.
    """

    def __init__(self, statements: Statements, plan: Term, owner: Triple | None, version: str | None = None) -> None:
        self._statements, self._version, self._model = statements, version, model(version or "1.2")
        self._own_iris = OwnIris(statements, plan, owner[0] if owner else None)
        self._texts: list[tuple[Object, str, list[tuple[Value, str]]]] = []
        self._respelt: set[tuple[Term, str]] = set()
        self._size = 0
        self.nodes: dict[Term, None] = {}
        self.document = Object(statements.nodes[plan], [("dmp", self._object(plan, "DMP", ()))])
        if owner:
            statements.take_as_structure(owner)
            self.nodes[owner[0]] = None
            self._add_extensions(self.document, owner[0])

    def restore_texts(self) -> None:
        """JSON has one text to a key, and no languages. The others wait until the tree has been mended as JSON."""
        for node, name, texts in self._texts:
            found = ((read_value(value, kinds.text), tag) for value, tag in texts)
            items = (Object(value.place, [(tag, value)]) if tag else value for value, tag in found if value)
            node[name] = Array(texts[0][0].place, items)

    def _keys(self, class_name: str) -> tuple[Key, ...]:
        return vocabulary.keys_of(self._version, class_name) if self._version else vocabulary.readable_keys(class_name)

    def _object(self, node: Term, class_name: str, owners: tuple[Term, ...]) -> Object:
        statements = self._statements
        built = Object(statements.nodes[node])
        self.nodes[node] = None
        listed = {text(triple[2]) for triple in statements.of(node, _LIST_KEY)}
        for triple in statements.of(node, _LIST_KEY):
            statements.take_as_structure(triple)
        for key, triples in self._by_key(node, class_name).items():
            kind = self._model.kind(class_name, key.name)
            stated = list(statements.items(triples))
            self._count(len(stated))
            self.nodes |= dict.fromkeys(triple[0] for triple in stated)
            if isinstance(kind, str):
                items = [item for triple in stated if (item := self._child(triple, kind, (*owners, node))) is not None]
            else:
                items = self._values(built, key, kind, stated, class_name == "Id")
            is_list = key.is_list and (key.name in listed or (bool(items) and key.name not in self._model.flexible))
            if is_list or len(items) > 1:
                built[key.name] = Array(statements.places(triples[0])[0] if triples else built.place, items)
            elif items:
                built[key.name] = items[0]
        self._add_extensions(built, node)
        self._own_iris.add(built, node, class_name, self._model)
        if (in_words := vocabulary.key_given(class_name, "rg:textGives", self._model)) and in_words.name not in built:
            for words in self._values(built, in_words, kinds.text, statements.words_of(node)[:1], takes_one=True):
                built[in_words.name] = words
        return built

    def _count(self, values: int) -> None:
        self._size += values + 1
        if self._size > limits.RECORD_VALUES:
            cause = f"With its shared nodes written out, this plan has more than {limits.RECORD_VALUES:,} values."
            raise InputError(self._statements.name, cause, rule="too-large")

    def _by_key(self, node: Term, class_name: str) -> dict[Key, list[Triple]]:
        statements, keys = self._statements, self._keys(class_name)
        free = list(statements.about.get(node, ()))
        meant = {key: [each for each in free if vocabulary.spells(each, key)] for key in keys}
        free = [each for each in free if not any(each in predicates for predicates in meant.values())]
        for key in keys:
            meant[key].sort(key=lambda each: (each != key.predicate, each))
            if not meant[key] and (fallback := next((each for each in vocabulary.fallbacks(key) if each in free), "")):
                meant[key].append(fallback)
                free.remove(fallback)
            for predicate in meant[key]:
                self._note_spelling(statements.of(node, predicate)[0], key)
        return {key: statements.of(node, *meant[key]) if meant[key] else [] for key in keys}

    def _note_spelling(self, triple: Triple, key: Key) -> None:
        """Once for a plan, since a whole vocabulary may differ."""
        if triple[1] != key.predicate and (triple[1], key.name) not in self._respelt:
            self._respelt.add((triple[1], key.name))
            place = self._statements.places(triple)[0]
            message = f"The property {quote(prefixed(triple[1]), 200)} was read as “{key.name}”."
            if self._version:
                place.remark("warning", "dmp/other-property", message, f"Write {prefixed(key.predicate)}.")
            else:
                place.repair("read/key-spelling", message)

    def _child(self, triple: Triple, class_name: str, owners: tuple[Term, ...]) -> Node | None:
        statements, value = self._statements, triple[2]
        # An identifier may have the IRI of its owner, and so may what says that it is both.
        is_both = class_name == "Id" or statements.graph.is_a(value, self._model.context.class_terms[class_name])
        if value in owners and not is_both:
            for place in statements.take(triple):
                place.explain_loss("dmp/cycle", "This leads back to what it is a part of.")
            return None
        if value not in statements.nodes and value[0] != "_":
            return self._own_iris.undescribed(triple, class_name, self._model)
        link = statements.take_as_structure(triple)
        built = self._object(value, class_name, owners) if value in statements.nodes else None
        # A node that has only a class is JSON's {}, whose place has no parts.
        return built if built or value in statements.about else Object(Place(link.document, link.pointer, link))

    def _values(self, built: Object, key: Key, kind: Kind, stated: list[Triple], takes_one: bool) -> list[Node]:
        is_prose = key.predicate in vocabulary.marked("rg:Prose")
        texts: dict[tuple[object, str], Value] = {}
        others: list[Node] = []
        for triple in (worded for each in stated for worded in self._worded(each, is_prose)):
            value, places = triple[2], self._statements.take(triple)
            if value[0] == "_":
                others.append(Object(places[0]))
                continue
            plain = plain_value(value, key.predicate, kind, strictly=bool(self._version))
            for place in places if not str(plain).strip() else ():
                place.value = None
            same = texts.setdefault((plain, language(value) if kind is kinds.text else ""), Value(plain, ()))
            same.places += places
        found = [(value, tag) for (_, tag), value in texts.items()]
        found.sort(key=lambda each: each[0].place.value is None)
        values: list[Node] = [value for value, _ in found]
        if self._version:
            are_translations = not key.is_list and len({tag for _, tag in found}) == len(found)
            return (values[:1] if are_translations else values) + others
        if kind is not kinds.text or not found:
            return values + others
        if takes_one:
            for further in values[1:]:
                further.place.explain_loss("one-value-only", "An identifier has one value and one type.")
        elif is_prose or len(found) > 1:
            self._texts.append((built, key.name, found))
        return values[:1] + others

    def _worded(self, triple: Triple, is_prose: bool) -> list[Triple]:
        """The statements with the words of a node that stands where a text belongs, or else the statement itself."""
        node = triple[2]
        words = self._statements.words_of(node) if is_prose or node[0] == "_" else []
        if words:
            self._statements.take_as_structure(triple)
            self.nodes[node] = None
        return words or [triple]

    def _add_extensions(self, built: Object, node: Term) -> None:
        """Keys that the standard lacks, as our writer states them."""
        statements = self._statements
        for link in statements.of(node, _EXTENSION):
            names, contents = statements.of(link[2], _KEY), statements.of(link[2], _JSON, _TEXT)
            if names and contents and not is_node(contents[0][2]) and text(names[0][2]) not in built:
                self.nodes[link[2]] = None
                statements.take_as_structure(link)
                statements.take_as_structure(names[0])
                content = contents[0]
                place = statements.take_as_structure(content)
                data = parsed(content[2]) if content[1] == _JSON else text(content[2])
                built[text(names[0][2])] = _located(data, place)


def _located(data: object, place: Place) -> Node:
    """JSON that is one literal of the file, so all its parts are at that literal."""
    tree = locate(data, place.document, place.pointer, place)
    parts = [tree.place]
    for part in parts:
        part.pointer = place.pointer
        parts += part.children
    return tree
