"""Reads the structure of a CONSTRUCT query from rdflib's parse tree. Engines evaluate it; this is for tracing."""

from collections.abc import Iterator
from typing import Any

import pyoxigraph
import rdflib
from pyparsing import ParseBaseException
from rdflib.plugins.sparql.parserutils import CompValue

from rdmgraph.errors import InputError
from rdmgraph.rdf.rdflib_terms import from_rdflib
from rdmgraph.rdf.sparql.grammar import children_of, nodes_in, parse_construct, respelled, room_to_parse
from rdmgraph.rdf.sparql.refusals import check_construct
from rdmgraph.rdf.sparql.structure import DEFAULT_GRAPH, UNTRACEABLE, Branch, Pattern
from rdmgraph.rdf.terms import Term, Triple, iri, literal, text

_EXISTS = ("Builtin_EXISTS", "Builtin_NOTEXISTS")
_NEW_EACH_TIME = ("Builtin_BNODE", "Builtin_UUID", "Builtin_STRUUID", "Builtin_RAND")
_MODIFIERS = ("groupby", "having", "orderby", "limitoffset")


@room_to_parse()
def branches(name: str, query: str) -> list[Branch]:
    """Raises InputError, with the line, for all that is no CONSTRUCT query that may be run."""
    check_construct(name, query)
    query = respelled(query)
    # This is the text that will run, so it must pass too.
    check_construct(name, query)
    try:
        prologue, tree = parse_construct(query)
    except ParseBaseException as error:
        cause = "This is not SPARQL 1.1 as rdflib's parser knows it: look at or just after this place."
        raise InputError(name, cause, error.lineno) from None
    except RecursionError:
        raise InputError(name, "This mapping is nested too deeply, or too long, for rdflib's parser.", 1) from None
    terms = _Terms(prologue)
    # CONSTRUCT WHERE { … } has its pattern as its template.
    blocks = (
        tree["head"].template if "head" in tree else [each for part in tree.where.part or () for each in part.triples]
    )
    template = [(terms(s), terms.verb(p)[0], terms(o)) for s, p, o in _triples(blocks or ())]
    found = []
    for where, group in _alternatives(query, tree):
        branch = Branch(query[: tree.start], where, template)
        _Walk(branch, terms).query(tree, group)
        found.append(branch)
    return found


def _alternatives(query: str, tree: CompValue) -> Iterator[tuple[str, CompValue]]:
    """The text and tree of the query with each branch of its first UNION, if together they mean the same as it."""
    parts = tree.where.part or []
    union = next((part for part in parts if part.name == "GroupOrUnionGraphPattern" and len(part.graph) > 1), None)
    around = {node.name for part in parts if part is not union for node in nodes_in(part)}
    if union is None or around.intersection(_NEW_EACH_TIME) or any(each in tree for each in _MODIFIERS):
        yield query[tree.brace :], tree.where
        return
    before, after = query[tree.brace : union.graph[0].start], query[union.graph[-1].end :]
    for span in union.graph:
        alone = CompValue(union.name, graph=[span])
        group = CompValue(tree.where.name, part=[alone if part is union else part for part in parts])
        yield before + query[span.start : span.end] + after, group


def _triples(blocks: Any) -> list[tuple[Any, Any, Any]]:
    flat = [part for block in blocks for part in block]
    return list(zip(flat[::3], flat[1::3], flat[2::3], strict=True))


class _Terms:
    """Gives the parser's terms as ours, with IRIs in full and blank nodes numbered."""

    def __init__(self, prologue: Any) -> None:
        self.base: str | None = None
        self.prefixes: dict[str, str] = {}
        self.blank_nodes: dict[rdflib.BNode, Term] = {}
        for declaration in prologue:
            if declaration.name == "Base":
                self.base = self._absolute(declaration.iri)
            else:
                self.prefixes[declaration.prefix or ""] = self._absolute(declaration.iri)

    def _absolute(self, reference: str) -> str:
        if self.base is None:
            return str(reference)
        quads = pyoxigraph.parse(f"<{reference}> a [] .", pyoxigraph.RdfFormat.TURTLE, base_iri=self.base)
        return text(str(next(quads).subject))

    def __call__(self, node: Any) -> Term:
        if isinstance(node, rdflib.Variable):
            return f"?{node}"
        if isinstance(node, rdflib.BNode):
            return self.blank_nodes.setdefault(node, f"_:b{len(self.blank_nodes)}")
        if isinstance(node, rdflib.URIRef):
            return iri(self._absolute(node))
        if isinstance(node, rdflib.Literal):
            return from_rdflib(node)
        if node.name == "pname":
            return iri(self.prefixes[node.prefix or ""] + (node.localname or "").replace("\\", ""))
        datatype = text(self(node.datatype)) if "datatype" in node else ""
        return literal(str(node.string), node.lang or "", datatype)

    def verb(self, node: Any) -> list[Term]:
        """The predicates of `a|b`. Any other property path cannot be traced."""
        steps = list(nodes_in(node))
        if any(each.mod or each.name in ("PathEltOrInverse", "PathNegatedPropertySet") for each in steps):
            return [UNTRACEABLE]
        return [UNTRACEABLE] if any(e.name == "PathSequence" and len(e.part) > 1 for e in steps) else self._named(node)

    def reads(self, node: Any) -> tuple[Term, ...]:
        """A path that may have no steps matches any node of the graph, so all triples bear on it."""
        is_open = any(each.mod in ("*", "?") or each.name == "PathNegatedPropertySet" for each in nodes_in(node))
        return (UNTRACEABLE,) if is_open or isinstance(node, rdflib.Variable) else tuple(self._named(node))

    def _named(self, node: Any) -> list[Term]:
        if isinstance(node, rdflib.term.Identifier) or (isinstance(node, CompValue) and node.name == "pname"):
            return [self(node)]
        return [each for child in children_of(node) for each in self._named(child)]


class _Walk:
    """Fills one branch with its patterns and variables, in the order of the text."""

    def __init__(self, branch: Branch, terms: _Terms) -> None:
        self.branch, self.terms = branch, terms

    def query(self, tree: CompValue, group: CompValue) -> None:
        self._group(group, DEFAULT_GRAPH, required="having" not in tree, tested=False)
        for modifier in _MODIFIERS:
            self._expression(getattr(tree, modifier), DEFAULT_GRAPH)
        if "valuesClause" in tree:
            self._values(tree["valuesClause"])

    def _group(self, group: CompValue, graph: Term, required: bool, tested: bool) -> None:
        if group.name == "Span":
            self._group(group.group, graph, required, tested)
        elif group.name == "SubSelect":
            self.branch.bound += self._expression(group.projection, graph)
            self._group(group.where, graph, False, tested)
            self.branch.bound += self._expression(
                [getattr(group, each) for each in (*_MODIFIERS, "valuesClause")], graph
            )
        for part in group.part or ():
            if part.name == "TriplesBlock":
                self._patterns(part.triples, graph, required, tested)
            elif part.name == "GroupOrUnionGraphPattern":
                for each in part.graph:
                    self._group(each, graph, required and len(part.graph) == 1, tested)
            elif part.name == "GraphGraphPattern":
                self.branch.bound += self._expression(part.term, graph)
                self._group(part.graph, self.terms(part.term), required, tested)
            elif part.name == "InlineData":
                self._values(part)
            elif part.name == "Bind":
                self._bind(f"?{part.var}", self._expression(part.expr, graph))
            elif part.name == "Filter":
                self._expression(part.expr, graph)
            else:
                self._group(part.graph, graph, False, tested or part.name == "MinusGraphPattern")

    def _patterns(self, blocks: Any, graph: Term, required: bool, tested: bool) -> None:
        for subject, verb, value in _triples(blocks):
            predicates = self.terms.verb(verb)
            for predicate in predicates:
                triple: Triple = (self.terms(subject), predicate, self.terms(value))
                reads = (predicate,) if predicate[0] == "<" else self.terms.reads(verb)
                self.branch.patterns.append(Pattern(triple, graph, required and len(predicates) == 1, tested, reads))
                if not tested:
                    self.branch.bound += [part for part in triple if part[0] == "?" and part != UNTRACEABLE]

    def _values(self, block: CompValue) -> None:
        variables = [f"?{each}" for each in block.var or ()]
        for variable in variables:
            self._bind(variable, variables)

    def _bind(self, variable: str, sources: list[str]) -> None:
        self.branch.bound.append(variable)
        self.branch.inputs.setdefault(variable, []).extend(sources)

    def _expression(self, node: Any, graph: Term) -> list[str]:
        """The variables whose values it uses. The patterns of its EXISTS are added to the branch."""
        if isinstance(node, CompValue) and node.name in _EXISTS:
            self._group(node.graph, graph, False, True)
            return []
        if isinstance(node, rdflib.Variable):
            return [f"?{node}"]
        return [each for child in children_of(node) for each in self._expression(child, graph)]
