"""Turns a rule that fired into a remark at a place in the input, in words that need no RDF."""

import re
from functools import cached_property

from rdmgraph.core.findings import Gap, Kind, quote
from rdmgraph.core.places import Place, Remark
from rdmgraph.graph.context import relative_id
from rdmgraph.graph.facts import Fact, Graph, Note
from rdmgraph.graph.rules import Rule, mapping_rules, rule_id
from rdmgraph.graph.shapes import Breach
from rdmgraph.graph.terms import HOME, Term, is_node, local_name, term, text

_STANDS_FOR, _AGENT = term("rg:standsFor"), term("prov:agent")
_LABELS = ("rg:mainName", "schema:name", "dct:title", "foaf:name", "dsp:hasName", "dsp:hasTitle", "rg:pid")


class Wording:
    """`graph` is the one that was checked or made; `shared` has the names of what its nodes stand for."""

    def __init__(self, graph: Graph, shared: Graph, nodes: dict[Term, Place], base: str, keys: dict[Term, str]) -> None:
        self.graph, self.shared, self.nodes, self.base, self.keys = graph, shared, nodes, base, keys

    @cached_property
    def _links(self) -> dict[Term, Fact]:
        """The first link to each node."""
        links = [(o, fact) for (_, _, o), fact in self.graph if fact.at and o[0] == "<"]
        return dict(reversed(links))

    def _subject(self, node: Term) -> Term:
        node = self.graph.first(node, _STANDS_FOR) or node
        return self.shared.first(node, _AGENT) or node

    def place_of(self, node: Term) -> Place | None:
        link = self._links.get(node)
        return self.nodes.get(node) or (link.at if link else None) or self.nodes.get(self._subject(node))

    def _name(self, node: Term) -> str:
        subject = self._subject(node)
        for graph, each in ((self.shared, subject), (self.graph, node)):
            for label in _LABELS:
                if (value := graph.first(each, term(label))) and (label == "rg:pid" or not is_node(value)):
                    return text(value)
        for each in self.shared.objects(subject, term("rg:id")):
            return text(self.shared.objects(each, term("schema:value"))[0])
        return ""

    def _shown(self, value: Term) -> str:
        if not is_node(value):
            return quote(text(value))
        name = self._name(value) or relative_id(value, self.base)
        return "this one" if name.startswith((HOME, "_:")) else quote(name)

    def remark(self, rule: Rule, focus: Term, value: str = "", key: str = "", kind: Kind | None = None) -> Remark:
        name, subject = self._name(focus), self._subject(focus)
        words = {"name": quote(name) if name else self._unnamed(focus), "value": quote(value), "key": f"“{key}”"}
        message = re.sub(r"\{(name|value|key)\}", lambda match: words[match[1]], rule.message)
        agent_type = "organization" if self.shared.is_a(subject, term("schema:Organization")) else "person"
        pid = self.shared.first(subject, term("rg:pid"))
        has_name = self.shared.first(subject, term("schema:name"))
        agent = (name if has_name else "", agent_type, text(pid) if pid else "")
        gaps = tuple(
            Gap(each, *agent) if each.startswith("agent.") else Gap(each, value if each == "roles" else "")
            for each in rule.supplied_by
            if not each.startswith("agent.") or has_name or pid
        )
        fix = rule.fix or _fix(rule.supplied_by)
        return Remark(kind or rule.kind, rule.id, message[:1].upper() + message[1:], fix, gaps, focus + value)

    def _unnamed(self, node: Term) -> str:
        place = self.nodes.get(node)
        is_entity = place is not None and re.search(r"/@graph/\d+$", place.pointer) and "#blank/" not in node
        return quote(relative_id(node, self.base)) if is_entity else "this entry"

    def of_note(self, note: Note) -> tuple[Place | None, Remark]:
        rule = mapping_rules().get(note.rule) or Rule(rule_id(note.rule), "derived", "A local mapping derived a value.")
        place = (note.basis.at if note.basis else None) or self.place_of(note.focus)
        value = "" if place is None or place.value is None else str(place.value)
        return place, self.remark(rule, note.focus, value)

    def of_breach(self, breach: Breach, checked: Graph, kind: Kind | None = None) -> tuple[Place | None, Remark]:
        place, predicate, value = None, breach.path, ""
        if breach.value:
            value = self._shown(breach.value).strip("“”")
            for node in [breach.focus, *(o for values in checked.nodes.get(breach.focus, {}).values() for o in values)]:
                holding = [p for p, values in checked.nodes.get(node, {}).items() if breach.value in values]
                if holding := [p for p in holding if p in breach.rule.properties] or holding:
                    predicate = holding[0]
                    place = checked.facts[node, predicate, breach.value].at
                    break
        key = self.keys.get(predicate, local_name(predicate)) if predicate else ""
        return place or self.place_of(breach.focus), self.remark(breach.rule, breach.focus, value, key, kind)


def _fix(keys: tuple[str, ...]) -> str | None:
    ways = [
        f"add an [[agent]] entry with {'a' if key == 'agent.name' else 'an'} {key.removeprefix('agent.')}"
        if key.startswith("agent.")
        else "name the role under [roles]"
        if key == "roles"
        else f"set {key} under [defaults] (or --set {key}=…)"
        for key in keys
    ]
    return f"In a supplement (--with FILE), {', or '.join(ways)}." if ways else None
