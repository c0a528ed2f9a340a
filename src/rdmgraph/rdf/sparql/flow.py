"""Works out, for one branch of a mapping, which matched triples flow into each triple that it makes.

A matched triple flows into a result if its value reaches that result through variables, BIND, VALUES or a code
list; if its value is a constant of the pattern; or if it is a link that the match followed. A value that is only
tested in a FILTER flows nowhere.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import itemgetter

from rdmgraph.rdf.internal import ONTOLOGY_GRAPH, RESULT_GRAPH, WRITTEN_GRAPH
from rdmgraph.rdf.sparql.structure import DEFAULT_GRAPH, UNTRACEABLE, Branch
from rdmgraph.rdf.terms import TYPE, Term, Triple, term

NOTE, NOTE_ON, RANK, EXPRESSES = term("rg:note"), term("rg:noteOn"), term("rg:rank"), term("rg:expresses")
_STATEMENT = (term("rdf:subject"), term("rdf:predicate"), term("rdf:object"))

Fill = Callable[[Sequence[Term | None]], Triple]


@dataclass(eq=False)
class Flow:
    """A branch as a SELECT query. A solution, followed by `constants`, is the row that each `Fill` reads.

    Each of `makes` has the matches that flow into it, and the column of its rank.
    `noted_column` holds the value that rg:noteOn names. `reads` are the properties that the branch looks at.
    """

    select: str
    constants: list[Term | None]
    blank_nodes: list[int]
    matches: list[tuple[Fill, bool]]
    makes: list[tuple[Fill, list[int], int | None]]
    notes: list[tuple[Fill, list[int]]]
    noted_column: int | None
    required: list[tuple[Term, Term | None, bool]]
    ontology_patterns: set[tuple[Term, Term | None]]
    reads_result: bool
    reads: frozenset[Term]


def _is_variable(part: Term) -> bool:
    return part[0] == "?"


def trace(branch: Branch) -> Flow:
    giving = [pattern for pattern in branch.patterns if not pattern.tested]
    bound = set(branch.bound)

    def is_known(triple: Triple) -> bool:
        return all(part in bound for part in triple if _is_variable(part))

    data = [p for p in giving if p.graph not in (ONTOLOGY_GRAPH, WRITTEN_GRAPH) and is_known(p.triple)]
    template = list(filter(is_known, branch.template))
    inputs = {variable: list(sources) for variable, sources in branch.inputs.items()}
    for pattern in giving:
        if pattern.graph == ONTOLOGY_GRAPH:
            for part in filter(_is_variable, pattern.triple):
                inputs.setdefault(part, []).extend(filter(_is_variable, pattern.triple))

    parts = list(dict.fromkeys(part for triple in [*template, *(p.triple for p in data)] for part in triple))
    variables = [part for part in parts if _is_variable(part)] or branch.bound[:1] or ["?unused"]
    constants = [part for part in parts if not _is_variable(part)]
    column = {part: index for index, part in enumerate(variables + constants)}

    def fill(triple: Triple) -> Fill:
        return itemgetter(column[triple[0]], column[triple[1]], column[triple[2]])

    triples = [pattern.triple for pattern in data]
    ranks = _ranks(branch.template)
    made = [t for t in template if t[1] not in (NOTE, NOTE_ON, EXPRESSES) and t[0] not in ranks]
    rank_of = {statement: rank for statement, rank in ranks.values() if rank in column}

    def values_of(triple: Triple) -> list[Term]:
        return [triple[2], *(t[2] for t in template if t[1] == EXPRESSES and t[0] == triple[0])]

    noted = [t[2] for t in template if t[1] == NOTE_ON]
    at_noted = [index for variable in _upstream(noted, inputs) for index, t in enumerate(triples) if t[2] == variable]
    everything = [value for t in made for value in values_of(t)]
    return Flow(
        select=f"{branch.prologue}SELECT {' '.join(variables)} WHERE {branch.where}",
        constants=list(constants),
        blank_nodes=[column[part] for part in constants if part.startswith("_:") and part not in ranks],
        matches=[(fill(p.triple), p.graph == RESULT_GRAPH) for p in data],
        makes=[
            (fill(t), _sources(values_of(t), [t[1], t[0]], triples, inputs), column.get(rank_of.get(t, "")))
            for t in made
        ],
        notes=[
            (fill(t), at_noted + _note_sources(everything, t[0], triples, inputs)) for t in template if t[1] == NOTE
        ],
        noted_column=column[noted[0]] if noted else None,
        required=[
            (p.triple[1], p.triple[2] if p.triple[1] == TYPE and p.triple[2][0] == "<" else None, bool(p.graph))
            for p in data
            if p.required and not _is_variable(p.triple[1]) and p.graph in (DEFAULT_GRAPH, RESULT_GRAPH)
        ],
        ontology_patterns={
            (predicate, p.triple[2] if p.triple[1] != UNTRACEABLE and p.triple[2][0] == "<" else None)
            for p in branch.patterns
            if p.graph == ONTOLOGY_GRAPH or p.graph.startswith("?")
            for predicate in p.reads
        },
        reads_result=any(p.graph == RESULT_GRAPH or p.graph.startswith("?") for p in branch.patterns),
        reads=frozenset(predicate for p in branch.patterns for predicate in p.reads),
    )


def _ranks(template: list[Triple]) -> dict[Term, tuple[tuple[Term | None, ...], Term]]:
    """For each node of the template that ranks a triple: that triple, and its rank."""
    said = {triple[:2]: triple[2] for triple in template}
    return {
        node: (tuple(said.get((node, part)) for part in _STATEMENT), rank)
        for node, predicate, rank in template
        if predicate == RANK and (node, _STATEMENT[0]) in said
    }


def _upstream(start: list[Term], inputs: dict[str, list[str]]) -> list[Term]:
    """These variables and those that they are computed from, the most telling first.

    An IRI is minted from its owner's and then from its own key, so the last input of an expression comes first.
    """
    found: list[Term] = []
    pending = list(filter(_is_variable, reversed(start)))
    while pending:
        variable = pending.pop()
        if variable not in found:
            found.append(variable)
            pending += inputs.get(variable, ())
    return found


def _sources(values: list[Term], others: list[Term], triples: list[Triple], inputs: dict[str, list[str]]) -> list[int]:
    """The patterns that flow into a result. The first one that matched gives it its place and position."""
    subjects = {triple[0] for triple in triples}
    uses = Counter(value for _, value in {(triple[0], triple[2]) for triple in triples})
    of_value, of_rest = _upstream(values, inputs), _upstream(others, inputs)
    flowing = [
        index
        for index, (_, _, value) in enumerate(triples)
        if not _is_variable(value) or value in of_value + of_rest or value in subjects or uses[value] > 1
    ]
    order = [
        index
        for variables in (of_value, of_rest)
        for variable in variables
        for position in (2, 0)
        for index in flowing
        if triples[index][position] == variable
    ]
    return list(dict.fromkeys(order + flowing))


def _note_sources(values: list[Term], focus: Term, triples: list[Triple], inputs: dict[str, list[str]]) -> list[int]:
    """A note stands at the plain value that its solution started from, or else at the node that it is about."""
    subjects = {triple[0] for triple in triples}
    plain = [variable for variable in _upstream(values, inputs) if variable not in subjects and variable != focus]
    at_value = [index for variable in plain for index, triple in enumerate(triples) if triple[2] == variable]
    return at_value + _sources([focus], [], triples, inputs)
