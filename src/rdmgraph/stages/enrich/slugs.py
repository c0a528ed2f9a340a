"""Gives each local node a slug: a readable key that no other thing of the record has, whatever the order of lists."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal, record_node
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.terms import TYPE, Term, literal, term, text
from rdmgraph.stages.enrich.captions import Captions, best_text
from rdmgraph.stages.enrich.emptiness import empty_nodes
from rdmgraph.stages.enrich.fingerprints import Fingerprints, digest
from rdmgraph.values.slugs import slug

SLUG, CAPTION = term("rg:slug"), term("rg:caption")
_DIGITS = 6
# Their captions say what they are: “DOI 10.5555/moss”, “Noa Muster as editor”.
_TELLING_CAPTIONS = (term("schema:PropertyValue"), term("prov:Attribution"))


@dataclass(eq=False)
class _Thing:
    """One or more nodes, and the slugs that they might have, the plainest first. The last are numbered."""

    nodes: list[Term]
    candidates: Iterator[str]


def add_slugs(graph: Graph, base: str) -> None:
    """Nodes without a name get their caption too. Empty ones, and the entities of an input crate, get neither."""
    start, entities = f"<{base}#", {node for _, _, node in graph.triples(term("rg:entity"))}
    typed = dict.fromkeys(node for node, _, _ in graph.triples(TYPE) if node.startswith(start))
    nodes = [
        node
        for node in typed
        if node not in entities and not graph.is_a(node, term("rg:Auxiliary"), term("rg:Implied"))
    ]
    empty = empty_nodes(graph, base, nodes)
    for node in sorted(empty):
        graph.add((node, term("rg:isEmpty"), literal(True)), Fact())
    naming, nodes = _Naming(graph, base), [node for node in nodes if node not in empty]
    for node in nodes + _known_by_address(graph, base, naming.captions):
        if not naming.captions.name(node):
            graph.add((node, CAPTION, literal(naming.captions.caption(node))), Fact())
    linked = {value for entity in entities for values in graph.nodes.get(entity, {}).values() for value in values}
    taken = {node[len(start) : -1] for node in (entities | linked).difference(nodes) if node.startswith(start)}
    # An organisation that a mapping adds has its ROR, and must not take the slug of the record's own entry for it.
    unregistered = [node for node in nodes if not graph.first(node, term("rg:registeredAs"))]
    for thing, chosen in _settle([*naming.things(unregistered), *_licences(graph)], taken):
        for node in thing.nodes:
            graph.add((node, SLUG, literal(chosen)), Fact())


def _known_by_address(graph: Graph, base: str, captions: Captions) -> list[Term]:
    """The nodes of a schema.org record that have an id of their own, such as an ORCID. They need no slug."""
    if graph.first(record_node(base), term("rg:onlyFormat")) != literal("schema.org"):
        return []
    roots = graph.objects(record_node(base), term("rg:root"))
    typed = dict.fromkeys(node for node, _, _ in graph.triples(TYPE) if not is_internal(node, base))
    return [node for node in typed if node not in roots and captions.kind(node)]


def _settle(things: list[_Thing], taken: set[str]) -> Iterator[tuple[_Thing, str]]:
    """A slug that several things ask for goes to none of them, so their order plays no part."""
    while things:
        asked = {thing: next(thing.candidates) for thing in things}
        times = Counter(asked.values())
        things = [thing for thing, each in asked.items() if times[each] > 1 or each in taken]
        yield from ((thing, each) for thing, each in asked.items() if times[each] == 1 and each not in taken)
        taken.update(times)


def _classes(mark: str) -> list[Term]:
    return [each for each, _, _ in ontology().triples(term(mark))]


class _Naming:
    def __init__(self, graph: Graph, base: str) -> None:
        self.graph, self.captions, self.prints = graph, Captions(graph, base), Fingerprints(graph, base)
        self._bare, self._shareable = _classes("rg:knownByName"), _classes("rg:oneIfAlike")
        record = record_node(base)
        self._single = {each for link in ("rg:unit", "rg:plan") for each in graph.objects(record, term(link))}
        if graph.first(record, term("rg:merged")):
            # Between merged inputs a name alone joins nobody.
            self._single.update(graph.instances(term("schema:Person"), term("schema:Organization")))
        self._twins: Counter[str] = Counter()

    def things(self, nodes: list[Term]) -> list[_Thing]:
        stems = {node: self._stem(node) for node in nodes}
        times = Counter(stems.values())
        groups: dict[tuple[str, ...], list[Term]] = {}
        # Only the numbers of things that nothing else tells apart depend on this order.
        for node in sorted(nodes, key=lambda each: (len(each), each)):
            is_alike = times[stems[node]] > 1 and self._may_be_shared(node)
            key = (self.prints.content(node), self.prints.file_key(node)) if is_alike else (node,)
            groups.setdefault(key, []).append(node)
        return [_Thing(group, self._candidates(group, stems[group[0]])) for group in groups.values()]

    def _may_be_shared(self, node: Term) -> bool:
        # Many places have one name.
        is_vague = self.graph.is_a(node, term("schema:Place")) and not self.graph.first(node, term("schema:url"))
        return not is_vague and node not in self._single and self.graph.is_a(node, *self._shareable)

    def _words(self, node: Term) -> str:
        return self.captions.name(node) or self.captions.caption(node)

    def _with_kind(self, node: Term) -> str:
        kind, words = slug(self.captions.kind(node)) or "thing", slug(self._words(node))
        return words if f"-{kind}-" in f"-{words}-" else slug(f"{kind} {words}")

    def _stem(self, node: Term) -> str:
        is_plain = self.graph.is_a(node, *(self._bare if self.captions.name(node) else _TELLING_CAPTIONS))
        return (is_plain and slug(self._words(node))) or self._with_kind(node)

    def _candidates(self, nodes: list[Term], stem: str) -> Iterator[str]:
        node = nodes[0]
        yield stem
        if self.graph.is_a(node, *self._bare):
            yield self._with_kind(node)
        else:
            # Its own number, or else what it belongs to.
            number = self.captions.name(node) and self.captions.best_identifier(node)[1]
            owners = {self._words(owner) for each in nodes for owner, _ in self.prints.links_to.get(each, ())}
            yield f"{stem}-{slug(number)}".rstrip("-")
            yield f"{stem}-{slug(min(owners)) if len(owners) == 1 else ''}".rstrip("-")
        yield f"{stem}-{self.prints.content(node)[:_DIGITS]}"
        in_context = f"{stem}-{digest(map(self.prints.context, nodes))[:_DIGITS]}"
        yield in_context
        while True:
            self._twins[in_context] += 1
            yield f"{in_context}-{self._twins[in_context]}"


def _licences(graph: Graph) -> list[_Thing]:
    """Terms that say the same share a slug, for the crate in which they need an entity."""

    def said(node: Term, name: str) -> list[Term]:
        return graph.objects(node, term(name))

    groups: dict[tuple[str, str], list[Term]] = {}
    for terms in dict.fromkeys(terms for _, _, terms in graph.triples(term("rg:terms"))):
        addresses, scopes = said(terms, "rg:address"), said(terms, "rg:appliesTo")
        title = [label for each in addresses for label in said(each, "rg:label")] or said(terms, "rg:words")
        words = f"{best_text(title) or min(map(text, addresses), default='')} {best_text(scopes)}"
        content = digest([*title, *scopes, *(addresses or said(terms, "rg:details"))])
        groups.setdefault((f"licence/{slug(words) or 'terms'}", content), []).append(terms)
    return [_Thing(nodes, _with_more_digits(*key)) for key, nodes in groups.items()]


def _with_more_digits(stem: str, content: str) -> Iterator[str]:
    yield stem
    yield f"{stem}-{content[:_DIGITS]}"
    yield from (f"{stem}-{content}-{number}" for number in count(1))
