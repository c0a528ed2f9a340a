"""Makes one record of several that are about one project."""

from rdmgraph.io.source import Payload
from rdmgraph.merge.conflicts import settle
from rdmgraph.merge.identity import same_nodes
from rdmgraph.provenance.facts import UNRANKED, Fact, Note
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.terms import Term, iri, literal, term, text
from rdmgraph.stages.record import Record

_DESCRIPTOR = "ro-crate-metadata.json"
_INTERNAL_ID = term("rg:internalId")


def merge(records: list[Record]) -> Record:
    """The result has the identity of the first record, and every fact still leads back to its own input."""
    first = records[0]
    if len(records) == 1:
        return first
    moves = _moves(records)
    graphs = [_moved(record, move) for record, move in zip(records, moves, strict=True)]
    graphs = _without_taken_ids(graphs)
    _rank_in_turn(graphs)
    same = same_nodes(graphs, first.node)
    merged = Record(first.format, first.base, settle([each.renamed(same) for each in graphs]), [], [], {}, {})
    for record, move in zip(records, moves, strict=True):
        merged.items += [item for item in record.items if not any(item is known for known in merged.items)]
        merged.places += record.places
        merged.nodes = _located(record, move, same) | merged.nodes
        merged.files = _files(record, move) | merged.files
        merged.notes += [
            Note(note.rule, _final(note.focus, move, same), note.basis, note.other) for note in record.notes
        ]
    merged.graph.add((merged.node, term("rg:merged"), literal(True)), Fact())
    _warn_of_unjoined_projects(merged, graphs)
    return merged


class _Move:
    """Puts a record's own nodes under another base. `folder` is where the files of a crate go."""

    def __init__(self, old: str, new: str, fragment: str, folder: str) -> None:
        self.old, self.new, self.fragment, self.folder = old, new, fragment, folder

    def __call__(self, node: Term) -> Term:
        if node == record_node(self.old):
            return record_node(self.new)
        if not node.startswith("<" + self.old):
            return node
        rest = text(node).removeprefix(self.old)
        if rest.startswith("#"):
            return iri(f"{self.new}#{self.fragment}{rest[1:]}")
        return iri(self.new + (rest if rest in ("", _DESCRIPTOR) else self.folder + rest))


def _moves(records: list[Record]) -> list[_Move]:
    """The first crate's files keep their paths. A later crate's go to a folder, so that none hides another."""
    moves, has_crate = [], False
    for number, record in enumerate(records, start=1):
        prefix = f"input-{number}/" if number > 1 else ""
        moves.append(_Move(record.base, records[0].base, prefix, prefix if has_crate else ""))
        has_crate |= bool(record.graph.first(record.node, term("rg:root")))
    return moves


def _moved(record: Record, move: _Move) -> Graph:
    return record.graph.renamed({node: move(node) for (s, _, o), _ in record.graph for node in (s, o)})


def _final(node: Term, move: _Move, same: dict[Term, Term]) -> Term:
    return same.get(move(node), move(node))


def _located(record: Record, move: _Move, same: dict[Term, Term]) -> dict[Term, Place]:
    return {_final(node, move, same): place for node, place in reversed(record.nodes.items())}


def _files(record: Record, move: _Move) -> dict[str, Payload]:
    return {
        move.new + move.folder + start.removeprefix(move.old) if start.startswith(move.old) else start: payload
        for start, payload in record.files.items()
    }


def _without_taken_ids(graphs: list[Graph]) -> list[Graph]:
    """A DaSCH __id is unique only in its own file. An entry that loses its one gets another when it is written."""
    taken: set[Term] = set()
    kept = []
    for graph in graphs:
        kept.append(graph.where(lambda triple: triple[1] != _INTERNAL_ID or triple[2] not in taken))
        taken.update(value for _, _, value in graph.triples(_INTERNAL_ID))
    return kept


def _rank_in_turn(graphs: list[Graph]) -> None:
    """In every list, the values of an earlier input come first."""
    offset = 0
    for graph in graphs:
        facts = {fact for _, fact in graph if fact.rank != UNRANKED}
        for fact in facts:
            fact.rank += offset
        offset = max((fact.rank + 1 for fact in facts), default=offset)


def _warn_of_unjoined_projects(merged: Record, graphs: list[Graph]) -> None:
    def count(graph: Graph) -> int:
        return len(graph.objects(merged.node, term("rg:project")))

    if count(merged.graph) > max(map(count, graphs)):
        message = (
            "An input lists several projects, and no identifier says which one the others are about. They stay apart."
        )
        fix = "Give that project the same identifier in each input."
        merged.places[0].remark("warning", "merge/projects-apart", message, fix)
