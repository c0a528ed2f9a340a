"""Each plan of an RDF input as a document, with the places that it accounts for."""

from rdmgraph.formats.dmp.rdf.plans import places_of, plans_in
from rdmgraph.formats.dmp.rdf.statements import Statements
from rdmgraph.formats.dmp.rdf.tree import PlanTree
from rdmgraph.io.source import Source
from rdmgraph.provenance.findings import quote
from rdmgraph.provenance.places import Place, Remark
from rdmgraph.rdf.syntaxes import NO_BASE
from rdmgraph.rdf.terms import TYPE, Term, prefixed, term, text


def trees_in(source: Source, version: str | None = None) -> list[tuple[PlanTree, list[Place]]]:
    statements = Statements(source)
    owners = {triple[2]: triple for triple in statements.graph.triples(term("rg:plan"))}
    trees = [PlanTree(statements, plan, owners.get(plan), version) for plan in plans_in(statements)]
    parts = [_with_blank_nodes(statements, list(tree.nodes)) for tree in trees]
    _explain_unread(statements, {node for tree in trees for node in tree.nodes}, strictly=bool(version))
    return list(zip(trees, places_of(statements, parts), strict=True))


def _with_blank_nodes(statements: Statements, nodes: list[Term]) -> list[Term]:
    """These nodes, and the blank ones that belong to them but were not read."""
    seen = set(nodes)
    for node in nodes:
        for _, _, value in statements.of(node):
            if value[0] == "_" and value not in seen:
                seen.add(value)
                nodes.append(value)
    return nodes


def _explain_unread(statements: Statements, read: set[Term], strictly: bool) -> None:
    for node in statements.about:
        name = "This node" if node[0] == "_" else quote(text(node).removeprefix(NO_BASE), 200)
        outside = Remark("lost", "dmp/outside-plan", f"{name} is no part of a plan: no key leads to it.", about=node)
        for triple in (each for each in statements.of(node) if each not in statements.read):
            place, (_, predicate, value) = statements.places(triple)[0], triple
            what = f"the class {quote(prefixed(value), 200)}" if predicate == TYPE else quote(prefixed(predicate), 200)
            message = f"A plan has no key for {what} here."
            if node not in read:
                place.loss = outside
            elif not strictly:
                place.explain_loss("read/unknown-key", message)
            elif predicate != TYPE:
                place.remark("warning", "dmp/unknown-property", f"{message} It is not checked.")
