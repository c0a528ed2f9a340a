"""A graph in which every triple remembers what it was made from."""

from collections.abc import Callable, Iterable, Iterator

from rdmgraph.provenance.facts import Fact
from rdmgraph.rdf.terms import TYPE, Term, Triple, is_node


class Graph:
    """Triples with their facts, indexed by subject and by predicate."""

    def __init__(self, triples: Iterable[tuple[Triple, Fact]] = ()) -> None:
        self.facts: dict[Triple, Fact] = {}
        self.nodes: dict[Term, dict[Term, list[Term]]] = {}
        self.by_predicate: dict[Term, list[Triple]] = {}
        for triple, fact in triples:
            self.add(triple, fact)

    def __len__(self) -> int:
        return len(self.facts)

    def __iter__(self) -> Iterator[tuple[Triple, Fact]]:
        return iter(self.facts.items())

    def add(self, triple: Triple, fact: Fact) -> None:
        """Add a triple. One that is there already gains a second history, and keeps the earlier position."""
        known = self.facts.get(triple)
        if known is None:
            self.facts[triple] = fact
            subject, predicate, value = triple
            self.nodes.setdefault(subject, {}).setdefault(predicate, []).append(value)
            self.by_predicate.setdefault(predicate, []).append(triple)
        elif known is not fact:
            known.parents.append(fact)
            if (fact.tier, fact.rank) < (known.tier, known.rank):
                known.tier, known.rank, known.at = fact.tier, fact.rank, fact.at

    def remove(self, triples: Iterable[Triple]) -> None:
        gone = set(triples)
        for triple in gone:
            subject, predicate, value = triple
            del self.facts[triple]
            self.nodes[subject][predicate].remove(value)
            if not self.nodes[subject][predicate]:
                del self.nodes[subject][predicate]
        for predicate in {triple[1] for triple in gone}:
            self.by_predicate[predicate] = [each for each in self.by_predicate[predicate] if each not in gone]

    def derive(self, triple: Triple, *parents: Triple) -> Fact:
        """Add a triple that follows from others of this graph."""
        fact = Fact([self.facts[parent] for parent in parents])
        self.add(triple, fact)
        return fact

    def objects(self, subject: Term, predicate: Term) -> list[Term]:
        """The values of a property, in order."""
        values = self.nodes.get(subject, {}).get(predicate, [])
        if len(values) < 2:
            return list(values)
        facts = self.facts

        def position(value: Term) -> tuple[int, int, Term]:
            fact = facts[subject, predicate, value]
            return fact.tier, fact.rank, value

        return sorted(values, key=position)

    def first(self, subject: Term, predicate: Term) -> Term | None:
        return next(iter(self.objects(subject, predicate)), None)

    def triples(self, predicate: Term) -> list[Triple]:
        return list(self.by_predicate.get(predicate, ()))

    def instances(self, *classes: Term) -> list[Term]:
        """The nodes of these classes, in input order."""
        typed = [triple for triple in self.by_predicate.get(TYPE, ()) if triple[2] in classes]
        typed.sort(key=lambda triple: (self.facts[triple].rank, triple))
        return list(dict.fromkeys(triple[0] for triple in typed))

    def is_a(self, node: Term, *classes: Term) -> bool:
        return any((node, TYPE, each) in self.facts for each in classes)

    def reachable(self, roots: Iterable[Term]) -> list[Term]:
        """The described nodes that links lead to, nearest first."""
        found = [root for root in roots if root in self.nodes]
        seen = set(found)
        for node in found:
            for predicate in sorted(self.nodes[node]):
                for value in self.objects(node, predicate):
                    if value not in seen and value in self.nodes:
                        seen.add(value)
                        found.append(value)
        return found

    def where(self, keep: Callable[[Triple], bool]) -> "Graph":
        return Graph((triple, fact) for triple, fact in self if keep(triple))

    def renamed(self, names: dict[Term, Term]) -> "Graph":
        """A copy with nodes renamed. Nodes that get the same name become one."""
        return Graph(((names.get(s, s), p, names.get(o, o) if is_node(o) else o), fact) for (s, p, o), fact in self)
