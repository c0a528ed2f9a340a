"""Stage 5: for a key that takes one value, the best candidate that the shapes allow.

Best is the earliest file, then the lowest rg:rank, then the preferred language, then the first in the input. What a
shape with rg:leaveOut refuses is dropped, and the choice is made again.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.frames import Context
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.ontology import ontology
from rdmgraph.rdf.terms import TYPE, Term, Triple, is_node, language, literal, term, text, without_language
from rdmgraph.stages.check.shapes import Breach
from rdmgraph.values.languages import language_rank

LIST_KEY, EXTENSION = term("rg:listKey"), term("rg:extension")
_JOINED_BY, _ENDED_BY = term("rg:joinedBy"), term("rg:endedBy")


@dataclass
class Choice:
    """`left_out` pairs dropped facts with the breach that cost them their place, or with None if another value won."""

    graph: Graph
    breaches: list[Breach]
    left_out: list[tuple[Fact, Breach | None]]


def choose(
    candidates: Graph, root: Term, context: Context, preferred: str, check: Callable[[Graph], list[Breach]]
) -> Choice:
    selection = _Selection(candidates, context, preferred)
    while True:
        graph = selection.choose(root)
        breaches = check(graph)
        if not selection.leave_out(breaches, graph, root):
            return Choice(graph, breaches, selection.left_out + [(fact, None) for fact in selection.outdone])


@cache
def _joinable() -> frozenset[Term]:
    return frozenset(subject for mark in (_JOINED_BY, _ENDED_BY) for subject, _, _ in ontology().triples(mark))


def extension_of(graph: Graph, node: Term) -> tuple[str, Any]:
    """The key and its content. JSON that no longer parses, after an edit, stays text."""
    name, as_json = text(graph.first(node, term("rg:key")) or '""'), graph.first(node, term("rg:json"))
    content = text(as_json or graph.first(node, term("rg:text")) or '""')
    try:
        return name, json.loads(content) if as_json else content
    except ValueError:
        return name, content


class _Selection:
    def __init__(self, target: Graph, context: Context, preferred: str) -> None:
        self.target, self.context, self.preferred = target, context, preferred
        self.banned: set[Triple] = set()
        self.banned_nodes: set[Term] = set()
        self.left_out: list[tuple[Fact, Breach | None]] = []
        self.outdone: list[Fact] = []

    def choose(self, root: Term) -> Graph:
        """The part of the target graph that the frame takes, with one value for each key that takes one."""
        graph, facts = Graph(), self.target.facts
        self.outdone = []
        pending, seen = [root], {root}
        for node in pending:
            class_name = self.context.class_of(self.target, node)
            typed = (node, TYPE, self.context.class_terms[class_name])
            graph.add(typed, facts[typed])
            keys, described = self.context.classes[class_name], self.target.nodes[node]
            for key in keys.values():
                is_joined = key.predicate in _joinable() and not key.is_list and self._join(graph, node, key.predicate)
                if is_joined or key.predicate not in described:
                    continue
                for value in self._values(node, key.predicate, key.is_list, key.by_language):
                    written = value if key.by_language else without_language(value)
                    self._keep(graph, (node, key.predicate, written), facts[node, key.predicate, value])
                    if is_node(value) and value not in seen:
                        seen.add(value)
                        pending.append(value)
            for name in described.get(LIST_KEY, ()):
                if (node, LIST_KEY, name) not in self.banned:
                    graph.add((node, LIST_KEY, name), facts[node, LIST_KEY, name])
            self._choose_extensions(graph, node, set(keys))
        return graph

    def _join(self, graph: Graph, node: Term, predicate: Term) -> bool:
        """Make one text of several, where the ontology says so. An overriding value is not joined with ours."""
        separator, ending = ontology().first(predicate, _JOINED_BY), ontology().first(predicate, _ENDED_BY)
        lines = [(node, ending, value) for value in self.target.objects(node, ending)] if ending else []
        if not separator and not lines:
            return False
        own = [(node, predicate, value) for value in self._values(node, predicate, not lines, False)]
        if not lines and (len(own) < 2 or self.target.facts[own[0]].tier < 0):
            return False
        joined = (text(separator) if separator else "\n").join(dict.fromkeys(text(each[2]) for each in own + lines))
        graph.add((node, predicate, literal(joined)), Fact([self.target.facts[each] for each in own + lines]))
        return True

    @staticmethod
    def _keep(graph: Graph, triple: Triple, fact: Fact) -> None:
        # A fact of its own, since two values that differ only in language become one here.
        graph.add(triple, Fact([fact], tier=fact.tier))

    def _values(self, node: Term, predicate: Term, is_list: bool, by_language: bool) -> list[Term]:
        facts = self.target.facts
        values = [
            value
            for value in self.target.objects(node, predicate)
            if (node, predicate, without_language(value)) not in self.banned
            and (node, predicate, value) not in self.banned
            and (not is_node(value) or (value not in self.banned_nodes and self.context.class_of(self.target, value)))
        ]
        if is_list or len(values) < 2:
            return values
        if by_language:
            best = list({language(value): value for value in reversed(values)}.values())[::-1]
        else:
            winner = min(values, key=lambda v: (facts[node, predicate, v].tier, language_rank(v, self.preferred)))
            tier = facts[node, predicate, winner].tier
            best = [v for v in values if without_language(v) == without_language(winner)]
            best = [v for v in best if facts[node, predicate, v].tier == tier]
        for value in values:
            if value not in best:
                self.outdone += [facts[node, predicate, value], *self._beneath(value, self.target)]
        return best

    def _choose_extensions(self, graph: Graph, node: Term, taken: set[str]) -> None:
        for extension in self.target.objects(node, EXTENSION):
            name = extension_of(self.target, extension)[0]
            if name not in taken and (node, EXTENSION, extension) not in self.banned:
                taken.add(name)
                own = [(extension, p, o) for p, values in self.target.nodes.get(extension, {}).items() for o in values]
                for triple in [(node, EXTENSION, extension), *own]:
                    graph.add(triple, self.target.facts[triple])

    @staticmethod
    def _beneath(node: Term, graph: Graph) -> list[Fact]:
        nodes = graph.reachable([node])
        return [graph.facts[s, p, o] for s in nodes for p, values in graph.nodes[s].items() for o in values]

    def leave_out(self, breaches: list[Breach], graph: Graph, root: Term) -> bool:
        """Ban what the breached shapes allow to be left out. Values go first, as the next best may save the node."""
        before = len(self.banned), len(self.banned_nodes)
        remediable = [breach for breach in breaches if breach.rule.remedy and breach.rule.kind == "violation"]
        for breach in remediable:
            if breach.rule.remedy == "Value" and breach.value:
                for triple in self._holding(breach, graph):
                    self.banned.add(triple)
                    self.left_out += [
                        (fact, breach) for fact in [graph.facts[triple], *self._beneath(triple[2], graph)]
                    ]
        mending = {triple[0] for triple in self.banned if triple in graph.facts}
        nodes = {
            b.focus: b for b in reversed(remediable) if b.rule.remedy == "Node" and b.focus not in mending | {root}
        }
        self.banned_nodes.update(nodes)
        if nodes:
            self.left_out += [(fact, nodes[value]) for (_, _, value), fact in graph if value in nodes]
            self.left_out += [(fact, breach) for node, breach in nodes.items() for fact in self._beneath(node, graph)]
        return before != (len(self.banned), len(self.banned_nodes))

    @staticmethod
    def _holding(breach: Breach, graph: Graph) -> list[Triple]:
        """The triples that give the offending value: on the focus node, or else nearest beneath it."""
        for node in graph.reachable([breach.focus]):
            found = [(node, p, o) for p, values in graph.nodes[node].items() for o in values if o == breach.value]
            if found := [triple for triple in found if triple[1] in (breach.rule.properties or triple)]:
                return found
        return []
