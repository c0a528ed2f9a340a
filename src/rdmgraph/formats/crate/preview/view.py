"""A written crate as the pages see it: each value as words, and perhaps a link that is safe to follow."""

import re
from collections.abc import Collection, Iterable
from functools import cache
from typing import NamedTuple

from rdmgraph.formats.crate.paths import path_of_id
from rdmgraph.formats.crate.preview import PREVIEW, README
from rdmgraph.formats.crate.preview.labels import label
from rdmgraph.io.crate_files import CRATE_FILES
from rdmgraph.rdf.frames import relative_id
from rdmgraph.rdf.terms import PREFIXES, TYPE, Term, iri, is_node, language, plain, term, text
from rdmgraph.stages.written import Written
from rdmgraph.values.languages import language_rank

WEB_ADDRESS = re.compile(r"(?:https?|ftp)://[^\s<>\"\\\x00-\x1f\x7f-\x9f]+", re.IGNORECASE)
_DOI = re.compile(r"(?:doi:)?(10\.\d{4,9}/[\w./()-]+)", re.IGNORECASE)
_TIME = re.compile(r"(?<=^\d{4}-\d\d-\d\d)T.*")
_NAMING = ("schema:name", "rdfs:label", "dct:title", "schema:roleName", "schema:value", "schema:email")
_LONGEST_LINK = 160
# They say least about an entity that has other classes too.
_VAGUE = tuple(map(term, ("schema:Dataset", "schema:Organization", "schema:CreativeWork", "schema:Thing")))


@cache
def _term(name: str) -> Term:
    return iri(name) if "://" in name else term(name)


class Text(NamedTuple):
    words: str
    href: str = ""
    lang: str = ""


Rows = list[tuple[str, list[Text]]]


def shortened(words: str, length: int = _LONGEST_LINK) -> str:
    """For what is repeated, and stands in full elsewhere on the page."""
    return words if len(words) <= length else words[: length - 1].rstrip() + "…"


def rows(*candidates: tuple[str, Iterable[Text]]) -> Rows:
    """Those that have a value, without repeats."""
    return [(name, unique) for name, values in candidates if (unique := list(dict.fromkeys(values)))]


class View:
    """`participants` has research participants and their names. `anchors` has the entities in the crate's order."""

    def __init__(self, written: Written, base: str, preferred: str, participants: Collection[Term]) -> None:
        self.graph, self.base, self.preferred, self.participants = written.graph, base, preferred, participants
        self._present = {*written.files, CRATE_FILES[0], PREVIEW, README}
        self.root = self.graph.objects(iri(base + CRATE_FILES[0]), term("schema:about"))[0]
        nodes = {relative_id(node, base): node for node in self.graph.nodes}
        self.anchors = {nodes[each["@id"]]: f"e{number}" for number, each in enumerate(written.document["@graph"])}
        self._names: dict[Term, Text] = {}

    def values(self, node: Term, *names: str) -> list[Term]:
        described = self.graph.nodes.get(node, {})
        return [each for name in names if _term(name) in described for each in self.graph.objects(node, _term(name))]

    def is_a(self, node: Term, *names: str) -> bool:
        return self.graph.is_a(node, *map(_term, names))

    def kind(self, node: Term) -> str:
        classes = self.graph.objects(node, TYPE)
        return (
            label(min(classes, key=lambda each: _VAGUE.index(each) if each in _VAGUE else -1)) if classes else "Other"
        )

    def texts(self, node: Term, name: str) -> list[Text]:
        """The best language first. Our own crates note the language of a plain text beside it."""
        found = [each for each in self.values(node, name) if not is_node(each)]
        notes = (text(each).partition(": ") for each in self.values(node, "rg:languageNote"))
        noted = next((tag for key, _, tag in notes if f"schema:{key}" == name), "")
        found.sort(key=lambda each: language_rank(each, self.preferred))
        return [Text(text(each), "", language(each) or noted) for each in found]

    def name(self, node: Term) -> Text:
        if node not in self._names:
            named = next((found[0] for each in _NAMING if (found := self.texts(node, each))), None)
            own = relative_id(node, self.base)
            is_term = own.startswith((PREFIXES["ldac"], PREFIXES["schema"]))
            self._names[node] = named or Text(label(node) if is_term else self.path(node) or own)
        return self._names[node]

    def path(self, node: Term) -> str:
        return path_of_id(text(node)[len(self.base) :]) if node.startswith(f"<{self.base}") else ""

    def address(self, value: Term) -> str:
        """Where a browser finds this: on the web, or in the crate's folder. Empty if nowhere."""
        if not value.startswith(f"<{self.base}"):
            return text(value) if WEB_ADDRESS.fullmatch(text(value)) else ""
        return f"./{text(value)[len(self.base) :]}" if self.path(value) in self._present else ""

    def inward(self, value: Term) -> Text:
        """An entity leads to its details on the page."""
        if not is_node(value):
            native = plain(value)
            words = ("yes" if native else "no") if isinstance(native, bool) else text(value)
            return Text(words, self.address(value), language(value))
        name = self.name(value)
        if value in self.anchors:
            return Text(shortened(name.words), f"#{self.anchors[value]}", name.lang)
        return name._replace(href=self.address(value))

    def outward(self, value: Term) -> Text:
        """An entity leads to the thing itself, if that has an address."""
        addresses = map(self.address, [value, *self.values(value, "schema:url")])
        shown = self.inward(value)
        return shown._replace(href=next(filter(None, addresses), shown.href))

    def shown(self, node: Term, *names: str) -> list[Text]:
        return [self.outward(each) for each in self.values(node, *names)]

    def days(self, node: Term, *names: str) -> list[Text]:
        return [Text(_TIME.sub("", text(each))) for each in self.values(node, *names) if not is_node(each)]

    def identifiers(self, node: Term) -> list[Text]:
        """Those that lead somewhere come first. Any other has its kind, and is shortened."""
        found = []
        for each in self.values(node, "schema:identifier", "ldac:doi"):
            for value in self.values(each, "schema:value") or [each]:
                shown = self.inward(value)
                doi = _DOI.fullmatch(shown.words)
                href = f"https://doi.org/{doi[1]}" if doi else self.address(value)
                found.append(Text(href, href) if href else Text(self._labelled(each, shown.words)))
        return sorted(dict.fromkeys(found), key=lambda each: not each.href)

    def _labelled(self, identifier: Term, value: str) -> str:
        kind = next(
            (each.words for key in ("schema:name", "schema:propertyID") for each in self.texts(identifier, key)), ""
        )
        return shortened(kind if value in kind else f"{kind}: {value}" if kind else value, 60)
