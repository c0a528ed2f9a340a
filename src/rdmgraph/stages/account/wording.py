"""Turns a rule that fired into a remark at a place in the input, in words that need no RDF."""

import re
from dataclasses import replace
from functools import cached_property

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.field_words import listed
from rdmgraph.provenance.findings import Gap, Kind, quote
from rdmgraph.provenance.places import Document, Place, Remark
from rdmgraph.rdf.frames import relative_id
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal
from rdmgraph.rdf.rules import Rule, mapping_rules, rule_id
from rdmgraph.rdf.terms import Term, is_node, literal, local_name, term, text
from rdmgraph.stages.check.shapes import Breach

_STANDS_FOR, _COVERS, _AGENT = term("rg:standsFor"), term("rg:covers"), term("prov:agent")
_AGENTS = (term("schema:Person"), term("schema:Organization"))
_LABELS = ("rg:mainName", "schema:name", "dct:title", "foaf:name", "dsp:hasName", "dsp:hasTitle", "rg:label", "rg:pid")

# The tables of a supplement whose keys are words of the record.
_TABLES = {"roles": "name the role under [roles]", "subjects": "give the discipline an ANZSRC code under [subjects]"}


class Wording:
    """`graph` is the one that was checked or made; `shared` has the names of what its nodes stand for."""

    def __init__(self, graph: Graph, shared: Graph, nodes: dict[Term, Place], base: str, keys: dict[Term, str]) -> None:
        self.graph, self.shared, self.nodes, self.base, self.keys = graph, shared, nodes, base, keys

    @cached_property
    def _links(self) -> dict[Term, Fact]:
        """One link to each node: the best, and of equals one that no order of solutions decides."""
        links = [(fact.tier, triple, fact) for triple, fact in self.graph if fact.at and triple[2][0] == "<"]
        links.sort(key=lambda link: (link[0], link[1][1], link[2].rank), reverse=True)
        return {triple[2]: fact for _, triple, fact in links}

    @cached_property
    def _former_ids(self) -> dict[Term, Term]:
        """A crate is checked under its public ids."""
        renamed = sorted(self.graph.triples(term("rg:publicId")))
        return {public: node for node, _, public in renamed if public not in self.nodes}

    def _subject(self, node: Term) -> Term:
        node = self._former_ids.get(node, node)
        node = self.graph.first(node, _STANDS_FOR) or self.graph.first(node, _COVERS) or node
        return self.shared.first(node, _AGENT) or node

    def place_of(self, node: Term) -> Place | None:
        node = self._former_ids.get(node, node)
        link = self._links.get(node)
        return self.nodes.get(node) or (link.at if link else None) or self.nodes.get(self._subject(node))

    def names_of_agent(self, node: Term) -> list[Fact]:
        """Those of the person or organisation that the node stands for."""
        agent, name = self._subject(node), term("schema:name")
        is_agent = self.shared.is_a(agent, *_AGENTS)
        return [self.shared.facts[agent, name, each] for each in self.shared.objects(agent, name) if is_agent]

    def identifiers_of_agent(self, node: Term) -> list[Fact]:
        agent, value = self._subject(node), term("schema:value")
        nodes = self.shared.objects(agent, term("rg:id")) if self.shared.is_a(agent, *_AGENTS) else []
        return [self.shared.facts[each, value, own] for each in nodes for own in self.shared.objects(each, value)]

    def places_of_agent(self, node: Term) -> list[Place]:
        """The entry of the person or organisation that the node stands for, and that of their part in the project."""
        agent, part = self._subject(node), self.graph.first(node, _STANDS_FOR) or node
        entries = (agent, part) if self.shared.first(part, _AGENT) else (agent, *self._parts.get(agent, ()))
        own = [self.nodes[each] for each in entries if each in self.nodes and self.shared.is_a(agent, *_AGENTS)]
        # An agent that a mapping has made has no entry but the one that gave the name.
        return own or [entry for name in self.names_of_agent(node) if name.at and (entry := self._entry_at(name.at))]

    @cached_property
    def _parts(self) -> dict[Term, list[Term]]:
        found: dict[Term, list[Term]] = {}
        for part, _, agent in self.shared.triples(_AGENT):
            found.setdefault(agent, []).append(part)
        return found

    @cached_property
    def _entries(self) -> dict[tuple[Document, str], Place]:
        places = (each for each in self.nodes.values() if each.thing and each.thing.kind in listed("agents"))
        return {(place.document, place.pointer): place for place in places}

    def _entry_at(self, place: Place) -> Place | None:
        steps = place.pointer.split("/")
        around = ((place.document, "/".join(steps[:end])) for end in range(len(steps), 1, -1))
        return next((self._entries[each] for each in around if each in self._entries), None)

    def _name(self, node: Term) -> str:
        if not is_node(node):
            return text(node)
        subject = self._subject(node)
        for graph, each in ((self.shared, subject), (self.graph, node)):
            for label in _LABELS:
                value = graph.first(each, term(label))
                is_own_id = label == "rg:pid" and value not in graph.objects(each, term("rg:listedUnder"))
                if value and (is_own_id or not is_node(value)):
                    return text(value)
        for each in self.shared.objects(subject, term("rg:id")):
            return text(self.shared.objects(each, term("schema:value"))[0])
        return ""

    def _shown(self, value: Term) -> str:
        if not is_node(value):
            return quote(text(value))
        if not self._name(value) and self.shared.is_a(value, *_AGENTS, term("schema:ContactPoint")):
            return self._unnamed(value)
        name = self._name(value) or relative_id(value, self.base)
        return "this one" if is_internal(literal(name), self.base) or name.startswith("_:") else quote(name)

    def remark(
        self,
        rule: Rule,
        focus: Term,
        value: str = "",
        key: str = "",
        kind: Kind | None = None,
        other: Term | None = None,
    ) -> Remark:
        name, subject = self._name(focus), self._subject(focus)
        words = {"name": quote(name) if name else self._unnamed(focus), "value": quote(value), "key": f"“{key}”"}
        words["fault"] = value
        words |= {"other": self._shown(other), "position": text(other)} if other else {}
        message = re.sub(
            r"\{(name|value|key|other|position|fault)\}", lambda match: words.get(match[1], ""), rule.message
        )
        agent_type = "organization" if self.shared.is_a(subject, term("schema:Organization")) else "person"
        pid = self.shared.first(subject, term("rg:pid"))
        has_name = self.shared.first(subject, term("schema:name"))
        agent = (name if has_name else "", agent_type, text(pid) if pid else "")
        gaps = tuple(
            Gap(each, *agent) if each.startswith("agent.") else Gap(each, value if each in _TABLES else "")
            for each in rule.supplied_by
            if not each.startswith("agent.") or has_name or pid
        )
        fix = rule.fix or _fix(rule.supplied_by)
        return Remark(kind or rule.kind, rule.id, message[:1].upper() + message[1:], fix, gaps, focus + value)

    def _unnamed(self, node: Term) -> str:
        place = self.nodes.get(node)
        if email := self.shared.first(self._subject(node), term("schema:email")):
            return quote(text(email))
        ids = [str(each.value) for each in (place.children if place else ()) if each.is_id]
        return quote(ids[0]) if ids and not ids[0].startswith("_:") else "this entry"

    def of_note(self, note: Note) -> tuple[Place | None, Remark]:
        rule = mapping_rules().get(note.rule) or Rule(rule_id(note.rule), "derived", "A local mapping derived a value.")
        place = (note.basis.at if note.basis else None) or self.place_of(note.focus)
        value = "" if place is None or place.value is None else str(place.value)
        # Words that a mapping gave stand nowhere in the input, so their place is that of a link.
        is_link = not value or (place and place.is_id)
        if is_link and note.other and not is_node(note.other) and "{value}" in rule.message:
            value = text(note.other)
        elif rule.kind == "lost" and "{value}" not in rule.message and not _TABLES.keys() & rule.supplied_by:
            # One reason for the values of a list lets one finding cover it.
            value = ""
        return place, self.remark(rule, note.focus, value, other=note.other)

    def of_refusals(
        self, breaches: list[Breach], checked: Graph, notes: list[Note]
    ) -> list[tuple[Place | None, Remark]]:
        """A shape knows only that a value is missing. Where a mapping has said who or what lacks it, that is told."""
        explanations: dict[str, list[Note]] = {}
        for note in notes if breaches else ():
            for shape in mapping_rules()[note.rule].explains:
                explanations.setdefault(shape, []).append(note)
        placed = []
        for breach in breaches:
            fitting = [note for note in explanations.get(breach.rule.id, ()) if _is_about(note, breach)]
            if not any(mapping_rules()[note.rule].sort == "Explanation" for note in fitting):
                placed.append(self.of_breach(breach, checked))
            for place, remark in map(self.of_note, fitting):
                placed.append((place, replace(remark, rule=breach.rule.id)))
        return placed

    def of_breach(self, breach: Breach, checked: Graph, kind: Kind | None = None) -> tuple[Place | None, Remark]:
        place, predicate, value = None, breach.path, ""
        if breach.value:
            is_sentence = "{fault}" in breach.rule.message
            value = text(breach.value) if is_sentence else self._shown(breach.value).removeprefix("“").removesuffix("”")
            for node in [breach.focus, *(o for values in checked.nodes.get(breach.focus, {}).values() for o in values)]:
                holding = [p for p, values in checked.nodes.get(node, {}).items() if breach.value in values]
                if holding := [p for p in holding if p in breach.rule.properties] or holding:
                    predicate = holding[0]
                    place = checked.facts[node, predicate, breach.value].at
                    break
        key = self.keys.get(predicate, local_name(predicate)) if predicate else ""
        own = tuple(each for path, each in breach.rule.supplied_by_path if path == predicate)
        rule = replace(breach.rule, supplied_by=own) if own else breach.rule
        owner, remark = self.place_of(breach.focus), self.remark(rule, breach.focus, value, key, kind)
        if owner and kind != "lost" and breach.value in (None, breach.focus):
            return owner.advice(remark, text(breach.path) if breach.path else "") or (place or owner, remark)
        return place or owner, remark


def agent_places(shared: Graph, nodes: dict[Term, Place]) -> set[Place]:
    return {nodes[agent] for agent in shared.instances(*_AGENTS) if agent in nodes}


def _is_about(note: Note, breach: Breach) -> bool:
    """An explanation that names a path is about that key of the node that it notes, and no other."""
    paths = mapping_rules()[note.rule].properties
    return not paths or (breach.focus in (note.focus, note.other) and (breach.path in paths or not breach.path))


def _with_article(key: str) -> str:
    return f"{'an' if key[0] in 'aeiou' else 'a'} {key}"


def _way(key: str) -> str:
    table, _, name = key.rpartition(".")
    if table == "agent":
        return f"add an [[agent]] entry with {_with_article(name)}"
    if table == "record":
        return f'set {name} in this record\'s [records."…"] table (or, for a single record, --set {name}=…)'
    return _TABLES.get(key) or f"set {key} under [defaults] (or --set {key}=…)"


def _fix(keys: tuple[str, ...]) -> str | None:
    return f"In a supplement (--with FILE), {', or '.join(map(_way, keys))}." if keys else None
