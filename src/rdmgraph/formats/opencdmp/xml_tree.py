"""The XML export as a tree with the keys of the JSON model. Each place is an XPath."""

from collections import Counter
from dataclasses import dataclass, field
from xml.parsers import expat

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.source import Source
from rdmgraph.io.tree import Array, Node, Object, Value, each
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.syntaxes import refuse_entities

# Elements that only hold a list, and the name of their items.
_LISTS: dict[str, tuple[str, ...]] = {
    f"{item}s": (item,)
    for item in (
        *("contact", "user", "section", "page", "fieldSet", "field", "item", "tag", "reference", "description"),
        *("systemField", "extraField", "referenceField", "uploadField", "blueprintValue", "textListValue"),
    )
}
_LISTS |= {"semantics": ("semantic",), "options": ("options", "option")}
_KEYS = {"blueprint": "planBlueprint", "access": "accessType", "textListValues": "textListValue"}
_KEYS |= dict.fromkeys(("systemFields", "extraFields", "referenceFields", "uploadFields"), "fields")
_KEYS |= dict.fromkeys(("selectData", "radioBoxData", "referenceTypeData"), "data")


@dataclass
class _Element:
    name: str
    line: int
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["_Element"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)


def xml_tree(source: Source) -> Object:
    top, lines = _parse(source), dict[str, int]()
    if top.name != "plan":
        cause = f"An OpenCDMP plan has the root element <plan>, and this has <{top.name}>. Export the whole plan."
        raise InputError(source.item.name, cause, top.line)
    source.document.find_lines = lambda: lines
    root = _located(top, Place(source.document, "/plan"), lines)
    if not isinstance(root, Object):
        raise InputError(source.item.name, "This <plan> is empty.", top.line)
    if "title" in root:
        root["label"] = root.pop("title")
    return root


def _parse(source: Source) -> _Element:
    name, parser = source.item.name, expat.ParserCreate()
    refuse_entities(source.text, name)
    stack, count = [_Element("", 1)], 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1 + len(attributes)
        if len(stack) > limits.NESTING_DEPTH or count > limits.RECORD_VALUES:
            cause = f"A plan may hold {limits.RECORD_VALUES:,} values, nested at most {limits.NESTING_DEPTH} deep."
            raise InputError(name, cause, parser.CurrentLineNumber, rule="too-large")
        own = {key: value for key, value in attributes.items() if not key.startswith(("xmlns", "xsi:"))}
        stack[-1].children.append(_Element(tag, parser.CurrentLineNumber, own))
        stack.append(stack[-1].children[-1])

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = lambda text: stack[-1].text.append(text)
    try:
        parser.Parse(source.text, True)
    except expat.ExpatError as error:
        cause = f"This is not well-formed XML: {expat.ErrorString(error.code)}."
        raise InputError(name, cause, error.lineno, error.offset + 1) from None
    return stack[0].children[0]


def _located(element: _Element, place: Place, lines: dict[str, int]) -> Node:
    def part(step: str, text: str | None = None) -> Place:
        made = Place(place.document, f"{place.pointer}/{step}", place, text if text and text.strip() else None)
        lines[made.pointer] = element.line
        return made

    lines[place.pointer], text = element.line, "".join(element.text)
    if not element.children and not element.attributes:
        place.value = text if text.strip() else None
        return Value(text if text.strip() else None, (place,))
    if text.strip():
        part("text()", text)
    node = Object(place, ((key, Value(value, (part(f"@{key}", value),))) for key, value in element.attributes.items()))
    totals, seen = Counter(child.name for child in element.children), Counter[str]()
    groups: dict[str, list[Node]] = {}
    for child in element.children:
        seen[child.name] += 1
        step = f"{child.name}[{seen[child.name]}]" if totals[child.name] > 1 else child.name
        groups.setdefault(_KEYS.get(child.name, child.name), []).append(_located(child, part(step), lines))
    if groups and not element.attributes and set(groups) <= set(_LISTS.get(element.name, ())):
        return Array(place, (item for group in groups.values() for item in group))
    for key, group in groups.items():
        node[key] = group[0] if len(group) == 1 else Array(group[0].place, each(Array(place, group)))
    return node
