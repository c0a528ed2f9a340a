"""Puts a plan of either generation, from JSON or XML, into one layout: each answer linked to its field."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from rdmgraph.formats.opencdmp import values
from rdmgraph.formats.opencdmp.forms import (
    by_id,
    child,
    contacts_of,
    field_of_reference,
    field_sets,
    flat_answers,
    generation,
    in_order,
    objects,
    options_of,
    tags_of,
)
from rdmgraph.formats.opencdmp.labels import tell_apart
from rdmgraph.io.tree import Array, Link, Node, Object, Value
from rdmgraph.provenance.places import Place, Plain
from rdmgraph.values import kinds
from rdmgraph.values.identifiers import recognise
from rdmgraph.values.languages import language_of_code

Member = Node | Sequence[Node] | None
# An item of a field set, and its answers by the ids of their fields.
Answers = tuple[Object, dict[str, Object]]


def _node(class_name: str, place: Place, **members: Member) -> Object:
    node = Object(place)
    node.class_name = class_name
    for key, member in members.items():
        if isinstance(member, Object | Value | Link):
            node[key] = member
        elif member:
            node[key] = Array(place, member)
    return node


def _fixed(value: Plain | None) -> Value | None:
    """A value of the form or of the layout. It stands for no answer, so it carries no place."""
    return Value(value, ()) if value else None


def _all_fixed(texts: Iterable[str]) -> list[Value]:
    return [Value(text, ()) for text in texts if text]


def _read(node: Object | None, key: str, kind: kinds.Kind = values.trimmed) -> list[Value]:
    found = []
    for value in node.plain_values(key) if node else ():
        try:
            if value.value is not None and value.place.value is not None and (meant := kind(value.value)) != "":
                found.append(value.becomes(meant))
        except kinds.Unusable as error:
            value.place.explain_loss(error.rule, error.message, error.fix)
    return found


def _one(node: Object | None, key: str, kind: kinds.Kind = values.trimmed) -> Value | None:
    return next(iter(_read(node, key, kind)), None)


def _places(node: Object, *keys: str) -> list[Place]:
    return [value.place for key in keys for value in node.plain_values(key)]


def _person(node: Object, user: Object) -> Object:
    parts = _read(user, "name") or [*_read(user, "firstName"), *_read(user, "lastName")]
    name = Value(" ".join(str(part.value) for part in parts), tuple(part.place for part in parts)) if parts else None
    emails = _read(user, "email") or [v for each in in_order(objects(user, "contacts")) for v in _read(each, "value")]
    role = _one(node, "role", values.user_role)
    names = {"name": name, "firstName": _one(user, "firstName"), "lastName": _one(user, "lastName")}
    return _node("Person", node.place, id=_one(user, "id"), email=emails[:1], role=role, **names)


class Arranger:
    """Arranges one plan. Positions are texts that sort in the order of the form."""

    def __init__(self, plan: Object) -> None:
        self._plan, self._generation = plan, generation(plan)
        self._counter = count(1)
        self._references: dict[tuple[str, str], Object] = {}
        self._words: dict[str, None] = {}

    def arranged(self) -> Object:
        plan = self._plan
        creator = child(plan, "creator")
        root = _node(
            "Plan",
            plan.place,
            generation=_fixed(self._generation),
            id=_one(plan, "id"),
            label=_one(plan, "label"),
            description=_one(plan, "description", values.plain_text),
            language=_one(plan, "language"),
            accessType=_one(plan, "accessType", values.access_type),
            **{key: _one(plan, key, values.instant) for key in ("createdAt", "updatedAt", "finalizedAt")},
            doi=[text for each in objects(plan, "entityDois") for text in self._texts(each, "doi")],
            publicAfter=_one(plan, "publicAfter", values.day),
            previousDOI=self._texts(plan, "previousDOI"),
            contact=[_person(each, each) for each in contacts_of(plan)],
            creator=_person(creator, creator) if creator else None,
            user=[_person(each, child(each, "user") or each) for each in objects(plan, "users")],
        )
        self._answer_form(root, plan, child(plan, "planBlueprint"))
        root["descriptions"] = Array(plan.place, map(self._description, objects(plan, "descriptions")))
        root["knownLanguage"] = Array(plan.place, self._languages())
        return root

    def _position(self) -> Value:
        return Value(f"{next(self._counter):07}", ())

    def _description(self, source: Object) -> Object:
        template = child(source, "descriptionTemplate")
        node = _node(
            "Description",
            source.place,
            position=self._position(),
            id=_one(source, "id"),
            label=_one(source, "label"),
            description=_one(source, "description", values.plain_text),
            tags=_read(source, "tags"),
        )
        self._answer_form(node, source, template)
        return node

    def _answer_form(self, owner: Object, source: Object, form: Object | None) -> None:
        if form is not None:
            form.place.explain_loss("opencdmp/form", "These are the plan's questions. Only its answers are converted.")
        for key in ("field", "reference", "item"):
            owner[key] = Array(source.place)
        listed = [
            (each, child(each, "reference") if each.child("reference") else each)
            for each in objects(source, "references")
        ]
        references = [
            (each, self._reference(owner, inner or each), (inner or each).text("id")) for each, inner in listed
        ]
        by_uuid = {uuid: reference for _, reference, uuid in references}
        answered = by_id(child(source, "properties"), "fieldSets", "fieldSetId")
        for field_set in field_sets(form):
            number = self._position()
            fields = [self._field(each, number) for each in field_set.fields]
            _append(owner, "field", fields)
            entry = answered.pop(field_set.node.text("id"), None)
            is_flat = field_set.node is form
            for item, answers in [self._flat_answers(source)] if is_flat else self._items(entry):
                made = [
                    self._answer(owner, answers.pop(field.text("id")), field, by_uuid)
                    for field in fields
                    if field.text("id") in answers
                ]
                made += [self._answer(owner, stray, None, by_uuid) for stray in answers.values()]
                made += self._flat_picks(fields, references) if is_flat else []
                groups = self._one_per_pick(made)
                for group in groups:
                    repeats, section = field_set.repeats or len(groups) > 1, str(field_set.section or "")
                    node = _node("Item", item.place, answer=group, repeats=_fixed(repeats), section=_fixed(section))
                    node.implied = _places(item, "ordinal") + _places(entry or item, "fieldSetId")
                    _append(owner, "item", [node])
        for item, answers in (each for entry in answered.values() for each in self._items(entry)):
            strays = [self._answer(owner, each, None, by_uuid) for each in answers.values()]
            _append(owner, "item", [_node("Item", item.place, answer=strays)])

    @staticmethod
    def _items(entry: Object | None) -> list[Answers]:
        return [(item, by_id(item, "fields", "fieldId")) for item in in_order(objects(entry, "items"))]

    @staticmethod
    def _flat_answers(plan: Object) -> Answers:
        return Object(plan.place), {each.text("fieldId"): each for each in flat_answers(plan)}

    def _flat_picks(self, fields: list[Object], references: list[tuple[Object, Object, str]]) -> Iterator[Object]:
        """In a flat blueprint it is the reference that names its field."""
        for entry, reference, _ in references:
            field_id = field_of_reference(entry)
            for field in (each for each in fields if field_id and each.text("id") == field_id):
                links: dict[str, Member] = {"field": Link(field, ()), "reference": [Link(reference, ())]}
                yield _node("Answer", entry.place, position=self._position(), **links)

    def _one_per_pick(self, answers: list[Object]) -> list[list[Object]]:
        """Generation B makes an entry of each reference that an answer picks."""
        picking = next((each for each in answers if len(_links(each)) > 1), None)
        if picking is None or self._generation == "A":
            return [answers]

        def copy(answer: Object, pick: Node) -> Object:
            made = _node("Answer", answer.place, **{**answer, **({"reference": [pick]} if answer is picking else {})})
            made.implied = answer.implied
            return made

        return [[copy(answer, pick) for answer in answers] for pick in _links(picking)]

    def _field(self, source: Object, field_set: Value) -> Object:
        tags = _all_fixed(tags_of(source))
        options = [self._option(each) for each in options_of(source) if each.text("value") or each.text("label")]
        node = _node("Field", source.place, id=_fixed(source.text("id")), semantics=tags, option=options)
        node.update(fieldSet=field_set, position=self._position())
        return node

    def _option(self, source: Object) -> Object:
        implied = [each for each in source.children("semantics") if each.text("value")]
        return _node(
            "Option",
            source.place,
            position=self._position(),
            value=self._text(Value(source.text("value") or source.text("label"), ()), source.place),
            label=_fixed(source.text("label")),
            exportsNothing=_fixed(source.text("exportsNothing").lower() == "true"),
            implies=[self._text(Value(each.text("value"), ()), each.place, [each.text("key")]) for each in implied],
        )

    def _answer(self, owner: Object, source: Object, field: Object | None, by_uuid: dict[str, Object]) -> Object:
        # The XML gives a picked reference by its UUID.
        listed = _read(source, "textListValue") + _read(source, "tags")
        picks = [Link(by_uuid[str(each.value)], each.places) for each in listed if each.value in by_uuid]
        picks += [Link(self._reference(owner, each), ()) for each in objects(source, "references")]
        external = child(source, "externalIdentifier")
        identifiers = self._texts(external, "identifier", declared=external.text("type") if external else "")
        if identifiers and (kind := _one(external, "type")):
            identifiers[0]["type"] = kind
        node = _node(
            "Answer",
            source.place,
            position=self._position(),
            field=Link(field, ()) if field else None,
            textValue=self._texts(source, "textValue") + self._texts(source, "value"),
            textListValue=[self._text(each, each.place) for each in listed if each.value not in by_uuid],
            dateValue=self._texts(source, "dateValue", values.day),
            booleanValue=self._texts(source, "booleanValue"),
            numberValue=self._texts(source, "numberValue", values.number),
            externalIdentifier=identifiers,
            reference=picks,
        )
        node.implied = _places(source, "id", "fieldId")
        return node

    def _reference(self, owner: Object, source: Object) -> Object:
        """One node for each thing, however often the plan refers to it."""
        kind = child(source, "type")
        definition = child(kind, "definition")
        tags = {each.text("code"): tags_of(each) for each in objects(definition, "fields")}
        details = []
        for each in objects(child(source, "definition") or source, "fields"):
            code = each.text("code")
            reading = kinds.date if code in ("startDate", "endDate") else kinds.text
            texts = self._texts(each, "value", reading, tags.get(code, ()))
            if not texts and reading is kinds.date:
                texts, code = self._texts(each, "value"), f"unread-{code}"
            for text in texts:
                text["code"] = Value(code, tuple(_places(each, "code")))
                details.append(text)
        identifiers = self._texts(
            source, "reference", tags=tags_of(definition, "referenceIdSemantics"), declared=source.text("source")
        )
        node = _node(
            "Reference",
            source.place,
            position=self._position(),
            typeCode=_one(kind, "code"),
            lookedUpIn=_one(source, "source"),
            identifier=identifiers,
            label=self._texts(source, "label", tags=tags_of(definition, "labelSemantics")),
            description=self._texts(source, "description", tags=tags_of(definition, "descriptionSemantics")),
            abbreviation=_one(source, "abbreviation"),
            detail=details,
        )
        for label, identifier in zip(node.children("label"), identifiers, strict=False):
            tell_apart(label, identifier, node.text("typeCode"))
        key = node.text("typeCode"), source.text("reference") or source.text("label") or source.place.pointer
        known = self._references.setdefault(key, node)
        if known is not node:
            _merge(known, node)
        _append(owner, "reference", [node if known is node else Link(known, ())])
        return known

    def _texts(
        self, node: Object | None, key: str, kind: kinds.Kind = kinds.text, tags: Iterable[str] = (), declared: str = ""
    ) -> list[Object]:
        found = [self._text(each, each.place, tags, declared) for each in _read(node, key, kind)]
        return [each for each in found if each.text("plain")]

    def _text(self, value: Value, place: Place, tags: Iterable[str] = (), declared: str = "") -> Object:
        """A text as it was written, as plain text, and as the identifier that it is, if any."""
        plain = values.plain_text(str(value.value))
        found = recognise(plain, declared)
        self._words[plain] = None
        return _node(
            "Text",
            # Not the value's own place: following the link to a text must not count as carrying it.
            Place(place.document, place.pointer),
            position=self._position(),
            text=value,
            plain=value.becomes(plain),
            pid=value.becomes(found.iri) if found and found.scheme != "url" else None,
            semantics=_all_fixed(tags),
        )

    def _languages(self) -> Iterator[Object]:
        """The texts that are language codes. Which of them are meant as such is for their tags to say."""
        for word in self._words:
            if re.fullmatch("[a-z]{2,3}", word) and (found := language_of_code(word)):
                codes = {"text": _fixed(word), "code": _fixed(found.code), "languageTag": _fixed(found.tag)}
                yield _node("Language", self._plan.place, **codes)


def _append(owner: Object, key: str, nodes: Iterable[Node]) -> None:
    listed = owner[key]
    assert isinstance(listed, Array)
    listed.extend(nodes)


def _links(answer: Object) -> list[Node]:
    links = answer.get("reference")
    return list(links) if isinstance(links, Array) else []


def _merge(known: Object, repeated: Object) -> None:
    """What a repeated reference says again is carried with the first."""
    for key, member in repeated.items():
        known.setdefault(key, member)
        for text in known.children(key):
            same = [each for each in repeated.children(key) if each.text("plain") == text.text("plain")]
            text.implied += [place for each in same if each is not text for place in _places(each, "text")]
