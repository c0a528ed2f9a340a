"""Writes tagged values into the answers of a plan's JSON."""

import html
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from rdmgraph.formats.opencdmp.forms import FieldSet, child, field_sets, options_of, tags_of
from rdmgraph.io.tree import Object

Json = dict[str, Any]
_FLAT_TYPES = {"0": "freetext", "1": "richTextarea", "2": "datePicker", "3": "number"}
_FLAT_EXTRA = "1"
_CONTENT = ("value", "textValue", "textListValue", "dateValue", "booleanValue", "numberValue", "externalIdentifier")


@dataclass(eq=False)
class Reading:
    """`spellings` are the other ways to write the value. `placed` is set once a field holds it."""

    tag: str
    text: str
    spellings: frozenset[str]
    placed: bool = False
    refused: bool = False


# The readings of one title, contributor and so on, by their tags.
Entry = dict[str, Reading]


def _content(field: Object, reading: Reading) -> Json | None:
    """The answer as a field of this type holds it, or None if it cannot without changing it."""
    text, data = reading.text, child(field, "data")
    kind = data.text("fieldType") if data else ""
    if not kind and field.text("category") == _FLAT_EXTRA:
        kind = _FLAT_TYPES.get(field.text("dataType"), "")
    if kind in ("select", "radiobox"):
        spellings = {each.rstrip("/") for each in (text, *reading.spellings)}
        value = next(
            (each.text("value") for each in options_of(field) if each.text("value").rstrip("/") in spellings), ""
        )
        return None if not value else {"textListValue": [value]} if kind == "select" else {"textValue": value}
    if kind in ("freetext", "textarea"):
        return {"textValue": text}
    if kind == "richTextarea":
        return {"textValue": html.escape(text, quote=False).replace("\n", "<br>")}
    if kind == "tags":
        return {"textListValue": [text]}
    if kind in ("booleanDecision", "checkBox") and text in ("Yes", "No"):
        return {"booleanValue": text == "Yes"}
    if kind == "datePicker" and re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return {"dateValue": datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp()}
    if kind == "number" and text.isdecimal():
        return {"numberValue": int(text)}
    if kind in ("datasetIdentifier", "validation"):
        return {"externalIdentifier": {"identifier": text, "type": None}}
    return None


def _member(owner: Json, key: str, empty: Any) -> Any:
    """OpenCDMP writes null for what is absent."""
    if not isinstance(owner.get(key), type(empty)):
        owner[key] = empty
    return owner[key]


def _answers(fields: list[Object], entry: Entry) -> dict[str, Json]:
    """By field id. The first field with a tag is the one that is read, so it is the one written."""
    answers: dict[str, Json] = {}
    for tag, reading in entry.items():
        field = next((each for each in fields if tag in tags_of(each)), None)
        if field is not None:
            content = _content(field, reading)
            if content is not None and answers.setdefault(field.text("id"), content) == content:
                reading.placed = True
            else:
                reading.refused = True
    return answers


def _replace(answer: Json, content: Json) -> None:
    answer.update(dict.fromkeys(set(_CONTENT) & set(answer)), **content)


def _items(owner: Json, field_set: FieldSet) -> list[Json]:
    answered = _member(_member(_member(owner, "properties", {}), "fieldSets", {}), field_set.node.text("id"), {})
    items = answered["items"] = [each for each in _member(answered, "items", []) if isinstance(each, dict)]
    return items


def _put(items: list[Json], index: int, answers: dict[str, Json]) -> None:
    items += [{"ordinal": number, "fields": {}} for number in range(len(items), index + 1)]
    for field_id, content in answers.items():
        _replace(_member(_member(items[index], "fields", {}), field_id, {"id": field_id}), content)


def _clear(items: list[Json], field_set: FieldSet, block: str) -> None:
    """Earlier answers go, so that an entry is never half the template's and half the record's."""
    tagged = [each.text("id") for each in field_set.fields if any(tag.startswith(block) for tag in tags_of(each))]
    for item in items:
        for field_id in tagged:
            _member(item, "fields", {}).pop(field_id, None)


def _fill_flat(plan: Json, field_set: FieldSet, single: Entry, blocks: set[str]) -> None:
    properties = _member(plan, "properties", {})
    stale = {
        each.text("id") for each in field_set.fields if any(tag.startswith(tuple(blocks)) for tag in tags_of(each))
    }
    values = _member(properties, "planBlueprintValues", [])
    values[:] = [each for each in values if isinstance(each, dict) and str(each.get("fieldId")) not in stale]
    for field_id, content in _answers(field_set.fields, single).items():
        values.append(
            {"fieldId": field_id, **{"value" if key == "textValue" else key: v for key, v in content.items()}}
        )


def _block(entry: Iterable[str]) -> set[str]:
    return {".".join(tag.split(".")[:2]) + "." for tag in entry}


def _room(field_set: FieldSet) -> float:
    limit = (child(field_set.node, "multiplicity") or field_set.node).text("max")
    return 1 if not field_set.repeats else int(limit) if limit.isdecimal() and int(limit) else float("inf")


def fill(owners: list[tuple[Json, Object | None]], single: Entry, entries: list[Entry]) -> None:
    """`owners` are the plan and its descriptions, each with its form. Blocks that the record lacks stay as they are.

    `single` has the values that a RAiD has once. They go to every field set that asks, so that none overrides them.
    """
    pending, blocks = list(entries), _block(tag for entry in (single, *entries) for tag in entry)
    for owner, form in owners:
        for field_set in field_sets(form):
            asked = _block(tag for field in field_set.fields for tag in tags_of(field)) & blocks
            if field_set.node is form:
                _fill_flat(owner, field_set, single, _block(single))
            elif asked:
                items = _items(owner, field_set)
                for block in asked:
                    _clear(items, field_set, block)
                if answers := _answers(field_set.fields, single):
                    _put(items, 0, answers)
                for block in sorted(asked):
                    index = 0
                    for entry in [each for each in pending if _block(each) == {block}]:
                        if index < _room(field_set) and (answers := _answers(field_set.fields, entry)):
                            _put(items, index, answers)
                            pending.remove(entry)
                            index += 1
                items[:] = [each for each in items if each.get("fields")]
