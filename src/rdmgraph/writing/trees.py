"""The writer of formats that are plain, nested JSON.

Mappings may offer several values for a key that takes one, best first. This picks one, leaves out what the shapes
say can be left out, picks again, and frames what remains.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from rdmgraph.graph.context import Context, context_of
from rdmgraph.graph.facts import Fact, Graph
from rdmgraph.graph.ontology import ontology
from rdmgraph.graph.shapes import Breach
from rdmgraph.graph.terms import TYPE, Term, Triple, iri, is_node, language, literal, term, text, without_language
from rdmgraph.writing.writer import Job, Writer, Written

_LIST_KEY, _EXTENSION = term("rg:listKey"), term("rg:extension")
_JOINED_BY, _ENDED_BY = term("rg:joinedBy"), term("rg:endedBy")


def language_rank(value: Term, preferred: str) -> int:
    """The preferred language comes first, then English or no stated language, then any other."""
    tag = language(value).partition("-")[0]
    return 0 if preferred and tag == preferred else 1 if tag in ("en", "") else 2


@dataclass
class TreeWriter(Writer):
    """A key in `flexible` holds one value as it is, unless the target graph marks it with rg:listKey."""

    name: str
    description: str
    frame: Path
    mappings: tuple[Path, ...]
    shapes: tuple[Path, ...]
    overriding: tuple[Path, ...] = ()
    flexible: frozenset[str] = frozenset()
    aliases: tuple[str, ...] = ()
    claims: tuple[Path, ...] = ()

    def write(self, target: Graph, job: Job) -> list[Written]:
        context = context_of(self.frame)
        return [self._write_one(target, root, context, job) for root in target.instances(context.root_class)]

    def keys(self) -> dict[Term, str]:
        return context_of(self.frame).keys

    def _write_one(self, target: Graph, root: Term, context: Context, job: Job) -> Written:
        selection = _Selection(target, context, job.language)
        while True:
            graph = selection.choose(root)
            breaches = job.check(graph)
            if not selection.leave_out(breaches, graph, root):
                break
        framed = job.engine.frame_tree(_without_instructions(graph), root, context)
        document = self._plain(framed, graph, context)
        return Written(document, graph, breaches, selection.left_out + [(fact, None) for fact in selection.outdone])

    def _plain(self, framed: Any, graph: Graph, context: Context) -> Any:
        """The framed tree without JSON-LD keywords, with keys in the context's order, and with its extensions."""
        if isinstance(framed, list):
            return [self._plain(item, graph, context) for item in framed]
        if not isinstance(framed, dict) or "@id" not in framed:
            return framed
        node, document = iri(framed["@id"]), {}
        listed = [text(key) for key in graph.objects(node, _LIST_KEY)]
        for name, key in context.classes[framed["@type"]].items():
            value = self._plain(framed.get(name, []), graph, context)
            if name in self.flexible and key.is_list and len(value) == 1 and name not in listed:
                document[name] = value[0]
            elif value != [] or (name in listed and key.is_list):
                document[name] = value
        for extension in graph.objects(node, _EXTENSION):
            name, content = _extension(graph, extension)
            document[name] = content
        return document


@cache
def _joinable() -> frozenset[Term]:
    return frozenset(subject for mark in (_JOINED_BY, _ENDED_BY) for subject, _, _ in ontology().triples(mark))


def _without_instructions(graph: Graph) -> Graph:
    extensions = {node for _, _, node in graph.triples(_EXTENSION)}
    return graph.where(lambda triple: triple[1] not in (_LIST_KEY, _EXTENSION) and triple[0] not in extensions)


def _extension(graph: Graph, node: Term) -> tuple[str, Any]:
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
            for name in described.get(_LIST_KEY, ()):
                if (node, _LIST_KEY, name) not in self.banned:
                    graph.add((node, _LIST_KEY, name), facts[node, _LIST_KEY, name])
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
        for extension in self.target.objects(node, _EXTENSION):
            name = _extension(self.target, extension)[0]
            if name not in taken and (node, _EXTENSION, extension) not in self.banned:
                taken.add(name)
                own = [(extension, p, o) for p, values in self.target.nodes.get(extension, {}).items() for o in values]
                for triple in [(node, _EXTENSION, extension), *own]:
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
