"""Edits a file by its structure: JSON values, XML elements or RDF statements. `syntax_of` picks by the file's name.

A syntax has `values(text)`, each with the pointer that findings give it and a way to change it, and
`mutant(text, chance)`, which damages the structure and keeps the text well-formed.
"""

import copy
import json
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath
from xml.etree import ElementTree

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple

from support import GONE, leaves, patched

RDF, XSD = "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "http://www.w3.org/2001/XMLSchema#"
ODD_TEXTS = ['a"b\\', "<a> b", "../..", "_:", "http://[", "x:y z", "%", "#", "./", "2024-13-45", "９", "\u202e", "a\nb"]
ODD_JSON = [GONE, None, "", " ", 0, -1.5, 10**30, True, [], {}, [[]], [None], [{}], {"a": {"b": []}}]
ODD_JSON += [{"@id": ["x", 7]}, {"@value": 1}, "\0", "\ud800", *ODD_TEXTS]
KEYWORDS = ["@id", "@type", "@value", "@list", "@set", "@graph", "@context", "@reverse", "@nest", "@included"]
KEYWORDS += ["@language", "@index", "@vocab", "@base", "@container", "@import"]
SCRIPT = re.compile('json">(.*)</script>', re.DOTALL)
ODD_WORDS = ["", " ", "0", "-1.5", "9" * 30, "true", *ODD_TEXTS]
ODD_TERMS = [Literal(each) for each in ODD_WORDS]
ODD_TERMS += [Literal("x", language="de-ch"), Literal(7), Literal(True), BlankNode("odd"), NamedNode(RDF + "nil")]
ODD_TERMS += [Literal(each, datatype=NamedNode(XSD + kind)) for kind in ("integer", "double") for each in ("x", "INF")]
ODD_TERMS += [NamedNode(each) for each in ("urn:x", "mailto:", "https://example.org/a#b", "https://orcid.org/1")]


@dataclass(frozen=True)
class Leaf:
    """`replaced` gives the file's text with another value here. If `is_alone`, no other value has this pointer."""

    pointer: str
    value: object
    replaced: Callable[[object], str]
    is_alone: bool = True


class Json:
    def values(self, text):
        document = json.loads(text)
        return [Leaf(at, value, partial(self._replaced, document, at)) for at, value in leaves(document)]

    def _replaced(self, document, pointer, value):
        return json.dumps(patched(document, {pointer: value}))

    def mutant(self, text, chance):
        document = json.loads(text)
        for _ in range(chance.randint(1, 4)):
            found = list(self._parts(document))[1:] or [("/x", 0)]
            pointer, value = chance.choice(found)
            # Another part of the same document makes cycles among ids, and objects of the wrong class.
            other = chance.choice(found)[1]
            choices = [chance.choice(ODD_JSON), chance.choice(ODD_JSON), other, [value, other]]
            document = patched(document, {pointer: chance.choice(choices)})
        return json.dumps(document)

    def _parts(self, value, pointer=""):
        yield pointer, value
        if isinstance(value, dict | list):
            for key, child in value.items() if isinstance(value, dict) else enumerate(value):
                yield from self._parts(child, f"{pointer}/{str(key).replace('~', '~0').replace('/', '~1')}")


class JsonLd(Json):
    """Its mutants also have keywords where none belong."""

    def mutant(self, text, chance):
        text = super().mutant(text, chance)
        key = chance.choice(list(re.finditer(r'"[^"\\]*":', text)) or [None])
        return f'{text[: key.start()]}"{chance.choice(KEYWORDS)}":{text[key.end() :]}' if key else text


class Page(JsonLd):
    """A landing page with one script element."""

    def values(self, text):
        return [
            Leaf(f"/script/0{leaf.pointer}", leaf.value, lambda value, leaf=leaf: self.around(leaf.replaced(value)))
            for leaf in super().values(SCRIPT.search(text)[1])
        ]

    def mutant(self, text, chance):
        return self.around(super().mutant(SCRIPT.search(text)[1], chance))

    def around(self, script):
        return f'<!DOCTYPE html>\n<title>Invented</title>\n<script type="application/ld+json">{script}</script><p>Hello'


class Xml:
    def values(self, text):
        root = ElementTree.fromstring(text)
        found = []
        for index, (element, path) in enumerate(self._paths(root, f"/{root.tag}")):
            held = [(f"{path}/@{key}", key, value) for key, value in element.attrib.items()]
            held += [(path, None, element.text.strip())] if element.text and not len(element) else []
            found += [Leaf(at, value, partial(self._replaced, text, index, key)) for at, key, value in held]
        return found

    def _paths(self, element, path):
        yield element, path
        totals, seen = Counter(child.tag for child in element), Counter()
        for child in element:
            seen[child.tag] += 1
            yield from self._paths(child, f"{path}/{child.tag}" + f"[{seen[child.tag]}]" * (totals[child.tag] > 1))

    def _replaced(self, text, index, attribute, value):
        root = ElementTree.fromstring(text)
        element = list(root.iter())[index]
        if attribute:
            element.set(attribute, value)
        else:
            element.text = value
        return ElementTree.tostring(root, "unicode")

    def mutant(self, text, chance):
        root = ElementTree.fromstring(text)
        for _ in range(chance.randint(1, 4)):
            pairs = [(parent, child) for parent in root.iter() for child in parent]
            (parent, element), (_, other) = chance.choice(pairs), chance.choice(pairs)
            match chance.randrange(8):
                case 0:
                    parent.remove(element)
                case 1:
                    parent.append(copy.deepcopy(element))
                case 2:
                    element.append(copy.deepcopy(other))
                case 3:
                    element.tag = other.tag
                case 4:
                    element.set(chance.choice([*element.attrib, other.tag]), chance.choice(ODD_WORDS))
                case 5:
                    element[:], element.text = copy.deepcopy(list(other)), other.text
                case _:
                    element[:], element.text = [], chance.choice(ODD_WORDS)
        return ElementTree.tostring(root, "unicode")


class Rdf:
    """Reads Turtle or N-Triples. A mutant is in any syntax."""

    def values(self, text):
        triples = self._triples(text)
        subjects, counts = {each.subject for each in triples}, Counter(tuple(each)[:2] for each in triples)
        return [
            Leaf(f"{s} {p}", self._plain(o), partial(self._replaced, triples, index), counts[s, p] == 1)
            for index, (s, p, o) in enumerate(triples)
            if p.value != RDF + "type" and o not in subjects and not isinstance(o, BlankNode)
        ]

    def _triples(self, text):
        """Blank nodes are numbered in their order, as in findings."""
        numbered = {}

        def named(part):
            return numbered.setdefault(part, BlankNode(f"b{len(numbered)}")) if isinstance(part, BlankNode) else part

        return [Triple(named(s), p, named(o)) for s, p, o, _ in pyoxigraph.parse(text, RdfFormat.TURTLE)]

    def _plain(self, value):
        is_native = isinstance(value, Literal) and value.datatype.value in (XSD + "integer", XSD + "boolean")
        return json.loads(value.value) if is_native else value.value

    def _replaced(self, triples, index, value):
        subject, predicate, old = triples[index]
        if isinstance(old, NamedNode):
            new = NamedNode(value)
        elif old.language or not isinstance(value, str):
            new = Literal(value, language=old.language) if old.language else Literal(value)
        else:
            new = Literal(value, datatype=old.datatype)
        changed = [*triples[:index], Triple(subject, predicate, new), *triples[index + 1 :]]
        return pyoxigraph.serialize(changed, format=RdfFormat.N_TRIPLES).decode()

    def mutant(self, text, chance):
        triples = self._triples(text)
        for _ in range(chance.randint(1, 4)):
            index, other = chance.randrange(len(triples)), chance.choice(triples)
            s, p, o = triples[index]
            odd, cell = chance.choice(ODD_TERMS), BlankNode(f"list{index}")
            # Other subjects as values make cycles, and nodes of the wrong class. This list may be a ring.
            rest = chance.choice([cell, NamedNode(RDF + "nil")])
            as_list = [(s, p, cell), (cell, NamedNode(RDF + "first"), o), (cell, NamedNode(RDF + "rest"), rest)]
            new = chance.choice([odd, odd, other.object, other.subject, s])
            choices = [[], [(s, p, new)], [(s, p, new)], [(s, p, o), (s, p, new)], as_list]
            choices += [[(s, other.predicate, o)], [(other.subject, p, o)]]
            triples[index : index + 1] = [Triple(*each) for each in chance.choice(choices)]
        if chance.random() < 0.3:
            chance.shuffle(triples)
        syntax = chance.choice([RdfFormat.TURTLE, RdfFormat.N_TRIPLES, RdfFormat.RDF_XML, RdfFormat.JSON_LD])
        return pyoxigraph.serialize(triples, format=syntax).decode()


def damaged(text, chance):
    """Any text, cut short, or with a stretch missing, doubled or replaced."""
    start = chance.randrange(len(text))
    end = start + chance.choice([1, 1, 8, 80])
    stretch = chance.choice(["", text[start:end] * 2, chance.choice('<>"\\[]{}&.,;:\0\n')])
    return text[:start] if chance.random() < 0.2 else text[:start] + stretch + text[end:]


_BY_SUFFIX = {".json": Json(), ".jsonld": JsonLd(), ".html": Page(), ".xml": Xml(), ".ttl": Rdf(), ".nt": Rdf()}


def syntax_of(name):
    return _BY_SUFFIX[PurePath(name).suffix]
