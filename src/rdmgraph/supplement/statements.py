"""Puts into a record's shared graph the part of the supplement that concerns it, marked as supplied."""

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.findings import quote as quoted
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import record_node
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import Term, iri, literal, term
from rdmgraph.supplement.matches import CLASSES
from rdmgraph.supplement.model import Entry, Given, Supplement, default_keys
from rdmgraph.supplement.supplied_agents import SuppliedAgents


def add_supplement(graph: Graph, base: str, supplement: Supplement, given: Given) -> list[Note]:
    """The notes are warnings about entries that were not applied."""
    record = record_node(base)
    notes = [Note(rule_term("shared/one-identifier-for-all"), record, None, literal(e.value)) for e in given.withheld]
    for entry in {(each.source, each.line): each for each in given.for_others}.values():
        row = f"Row {entry.line} of Records in {entry.source} is about {quoted(entry.title)}"
        notes.append(Note(rule_term("shared/row-of-another-record"), record, None, literal(row)))
    if not given.values and not supplement.agents:
        return notes
    lifter = SuppliedAgents(graph, base, supplement)
    lifter.match_agents()
    for key, entries in given.values.items():
        holder, default = lifter.node("defaults"), default_keys()[key]
        graph.add((record, term("rg:defaults"), holder), Fact())
        for entry in entries:
            for value in _values(lifter, default.takes, entry):
                lifter.add(holder, default.predicate, value, entry)
        for keys, mark in ((given.vouched, "rg:vouchesFor"), (given.own, "rg:givenForRecord")):
            if key in keys:
                graph.add((holder, term(mark), default.predicate), Fact())
    return notes + lifter.matcher.notes


def _values(lifter: SuppliedAgents, takes: str, entry: Entry) -> list[Term]:
    if takes in CLASSES:
        return lifter.named_agents(entry, takes)
    if takes == "identifier":
        return [lifter.identifier(entry)]
    if takes == "language":
        node = lifter.node(f"language/{entry.value}", term("schema:Language"))
        lifter.add(node, term("schema:alternateName"), literal(entry.value), entry)
        return [node]
    return [iri(entry.value) if takes == "licence" else literal(entry.value)]
