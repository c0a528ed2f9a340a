"""JSON-LD's ordered lists. Their items are read as ordinary values, whose order every target keeps."""

from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import PREFIXES, Term, literal, term, text
from rdmgraph.stages.lift.json_ld.known import crate_terms
from rdmgraph.stages.lift.json_ld.model import Entry, Sequence


class Lists:
    """A written crate can say that a term of the input's own takes lists, if all its values are simple lists."""

    def __init__(self) -> None:
        self._places: dict[Term, list[Place]] = {}
        self._simple: dict[Term, dict[Term, list[Term]]] = {}

    def note(self, subject: Term, predicate: Term, entry: Entry, values: list[Term]) -> None:
        for item in entry.items:
            if isinstance(item, Sequence):
                self._places.setdefault(predicate, []).append(item.place)
                if values and len(entry.items) == 1 and not any(isinstance(each, Sequence) for each in item.items):
                    self._simple.setdefault(predicate, {})[subject] = values

    def settle(self, graph: Graph) -> None:
        for predicate, places in self._places.items():
            simple = self._simple.get(predicate, {})
            stated = {subject: graph.nodes[subject][predicate] for subject, _, _ in graph.triples(predicate)}
            is_own = text(predicate) not in crate_terms("1.3").values()
            is_own &= not text(predicate).startswith(tuple(PREFIXES.values()))
            if is_own and len(simple) == len(places) and simple == stated:
                graph.add((predicate, term("rg:takesList"), literal(True)), Fact())
                continue
            for place in places:
                place.repair("json-ld/list", "An ordered list was read as several values, in its order.")
