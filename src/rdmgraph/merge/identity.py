"""Finds the nodes of several records that are one and the same thing. A name alone never says so."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

from rdmgraph.merge import policy
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Term, is_node, term, text
from rdmgraph.values.identifiers import AGENT_SCHEMES, comparable, is_email, recognise
from rdmgraph.values.licences import licence_of
from rdmgraph.values.names import name_key, names_differ

_PERSON, _ORGANIZATION = term("schema:Person"), term("schema:Organization")


@dataclass(frozen=True, eq=False)
class _Node:
    """A node as one input describes it."""

    graph: Graph
    term: Term

    def texts(self, predicate: str) -> list[str]:
        return [text(value) for value in self.graph.objects(self.term, term(predicate))]

    def linked(self, predicate: str) -> list["_Node"]:
        return [_Node(self.graph, value) for value in self.graph.objects(self.term, term(predicate)) if is_node(value)]

    def identifiers(self) -> list[str]:
        """Each in its one spelling, if it has one."""
        found = (each.texts("rg:pid") or each.texts("schema:value") for each in self.linked("rg:id"))
        return [comparable(value) for values in found for value in values]

    def marks(self, predicate: Term) -> list[str]:
        """The values of a property as texts. Those of rg:id are nodes, which have theirs."""
        if predicate == term("rg:id"):
            return self.identifiers()
        return [text(value) for value in self.graph.objects(self.term, predicate)]


_Group = list[_Node]


def same_nodes(graphs: list[Graph], record: Term) -> dict[Term, Term]:
    """For each node that is the same as others, the one that stands for them all."""

    def of_record(predicate: str) -> list[_Node]:
        return [node for graph in graphs for node in _Node(graph, record).linked(predicate)]

    def instances(*classes: Term) -> list[_Node]:
        return [_Node(graph, node) for graph in graphs for node in graph.instances(*classes)]

    joins = _Joins()
    roots, projects = of_record("rg:root"), of_record("rg:project")
    access = [_Node(graph, node) for graph in graphs for _, _, node in graph.triples(term("rg:recordAccess"))]
    for nodes in (roots, of_record("rg:plan"), access):
        joins.join(nodes, lambda _: [""])
    joins.join(projects, _Node.identifiers, _from_different_inputs)
    joins.join([each for each in projects if len(_Node(each.graph, record).linked("rg:project")) == 1], lambda _: [""])

    people, organisations = instances(_PERSON), instances(_ORGANIZATION)
    grants = instances(term("schema:Grant"), term("dcso:Funding"))
    datasets = of_record("rg:dataset")
    joins.join(people, lambda node: node.texts("rg:pid"), _may_be_one_agent)
    joins.join(people, _addresses, _may_share_an_address)
    joins.join(organisations, _public_identifiers, _may_be_one_agent)
    joins.join(datasets, _dataset_identifiers, _from_different_inputs)
    joins.join(grants, lambda node: node.identifiers() + node.texts("schema:url"), _may_be_one_grant)
    joins.join_parts({node.term for node in (*people, *organisations, *grants, *datasets, *projects, *roots)})
    names = joins.names()
    # A crate's root keeps its id, even if it is also a dataset of an earlier input.
    kept = {names.get(root.term): root.term for root in roots[:1]}
    return {node: kept.get(name, name) for node, name in names.items()}


class _Joins:
    def __init__(self) -> None:
        self.groups: dict[Term, _Group] = {}

    def names(self) -> dict[Term, Term]:
        return {node: group[0].term for node, group in self.groups.items() if len(group) > 1}

    def join(
        self,
        nodes: list[_Node],
        keys: Callable[[_Node], Iterable[Hashable]],
        allowed: Callable[[_Group, _Group], bool] = lambda first, second: True,
    ) -> list[Term]:
        """Join the nodes that share a key. Gives those that others were joined to."""
        for node in nodes:
            group = self.groups.setdefault(node.term, [])
            if not any(each.graph is node.graph and each.term == node.term for each in group):
                group.append(node)
        earlier: dict[Hashable, list[Term]] = defaultdict(list)
        grown = []
        for node in nodes:
            for key in keys(node):
                for other in earlier[key]:
                    first, second = self.groups[other], self.groups[node.term]
                    if first is not second and allowed(first, second):
                        first += second
                        self.groups.update((each.term, first) for each in second)
                        grown.append(other)
                earlier[key].append(node.term)
        return grown

    def join_parts(self, wholes: set[Term]) -> None:
        """Things that are the same also share the parts that are alike. `wholes` join only by their own rules."""
        pending = list(dict.fromkeys(self.names().values()))
        for owner in pending:
            parts: dict[Term, list[_Node]] = defaultdict(list)
            for node in self.groups[owner]:
                for predicate in node.graph.nodes.get(node.term, {}):
                    values = [each for each in node.graph.objects(node.term, predicate) if each in node.graph.nodes]
                    parts[predicate] += [_Node(node.graph, each) for each in values if each not in wholes]
            for predicate, nodes in parts.items():
                if predicate in policy.under("rg:alwaysJoins"):
                    pending += self.join(nodes, lambda _: [""])
                elif predicate == term("rg:id"):
                    pending += self.join(nodes, self._mark)
                elif predicate not in policy.under("rg:neverJoins"):
                    pending += self.join(nodes, self._mark, _from_different_inputs)

    def _mark(self, part: _Node) -> list[Hashable]:
        for agent in part.linked("prov:agent"):
            return [(self.groups.get(agent.term, [agent])[0].term, *part.texts("rg:capacity"))]
        for address in part.texts("dcso:licenseRef"):
            return [licence.url if (licence := licence_of(address)) else address]
        if (
            part.graph.is_a(part.term, term("schema:PropertyValue"))
            and part.texts("schema:name")
            and not part.texts("rg:pid")
        ):
            return [(*part.texts("schema:name"), *part.texts("schema:value"))]
        marks = map(part.marks, policy.in_turn("rg:joinsBy"))
        return [comparable(each) for each in next(filter(None, marks), [])]


def _from_different_inputs(first: _Group, second: _Group) -> bool:
    return not any(one.graph is other.graph for one in first for other in second)


def _addresses(person: _Node) -> list[str]:
    return [address.lower() for address in person.texts("schema:email") if is_email(address)]


def _public_identifiers(node: _Node) -> list[str]:
    return [pid for each in node.linked("rg:id") for pid in each.texts("rg:pid")]


def _dataset_identifiers(dataset: _Node) -> list[str]:
    """A bare number only counts the datasets of one record."""
    return [each for each in dataset.identifiers() if not each.isdigit()]


def _pids_differ(first: _Group, second: _Group) -> bool:
    def by_scheme(group: _Group) -> dict[str, str]:
        found = (recognise(pid) for node in group for pid in node.texts("rg:pid"))
        return {each.scheme: each.iri for each in found if each and each.scheme in AGENT_SCHEMES}

    ours, theirs = by_scheme(first), by_scheme(second)
    return any(theirs.get(scheme, pid) != pid for scheme, pid in ours.items())


def _may_be_one_agent(first: _Group, second: _Group) -> bool:
    """Not if they have different ORCIDs, ISNIs or RORs, or if one input gives them different names."""
    for one, other in ((one, other) for one in first for other in second if one.graph is other.graph):
        ours, theirs = ({name_key(name) for name in each.texts("schema:name")} for each in (one, other))
        if ours and theirs and not ours & theirs:
            return False
    return not _pids_differ(first, second)


def _may_share_an_address(first: _Group, second: _Group) -> bool:
    identified = (any(node.texts("rg:pid") for node in group) for group in (first, second))
    ours, theirs = ([name for node in group for name in node.texts("schema:name")] for group in (first, second))
    # People of different names who have one address share an office's mailbox.
    return not names_differ(ours, theirs) and not all(identified) and _may_be_one_agent(first, second)


def _may_be_one_grant(first: _Group, second: _Group) -> bool:
    """Two funders may use one number, and funding that is not awarded must not become an award."""
    awarded = {node.graph.is_a(node.term, term("schema:Grant")) for node in first + second}
    ours, theirs = ([funder for node in group for funder in node.linked("schema:funder")] for group in (first, second))
    return len(awarded) == 1 and _from_different_inputs(first, second) and not _pids_differ(ours, theirs)
