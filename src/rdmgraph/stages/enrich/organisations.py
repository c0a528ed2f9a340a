"""Looks a record's organisations up in the ROR registry, by their identifiers and never by their names."""

from collections.abc import Iterator
from pathlib import Path

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.findings import quote
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, Term, iri, literal, term, text
from rdmgraph.ror.external_ids import FUNDER_ID, external_id
from rdmgraph.ror.organisation import ROR, Organisation
from rdmgraph.ror.registry import registry_of
from rdmgraph.stages.enrich.agents import ORGANIZATION, PERSON, agents_of
from rdmgraph.values.names import name_key

_ID, _PID, _SUPPLIED = term("rg:id"), term("rg:pid"), term("rg:supplied")
_NAME, _VALUE, _PROPERTY_ID = term("schema:name"), term("schema:value"), term("schema:propertyID")
_IDENTIFIER, _CONTESTED = term("schema:identifier"), term("rg:contested")
_GIVEN = rule_term("shared/ror-from-identifier")


def look_up_organisations(graph: Graph, base: str, dump: Path) -> list[Note]:
    """Adds RORs and names. The notes warn of withdrawn records, and of identifiers that disagree."""
    look_up = _LookUp(graph, base, dump)
    funders = [funder for _, _, funder in graph.triples(term("rg:prospectiveFunder"))]
    for agent in dict.fromkeys(agents_of(graph) + funders):
        if not graph.is_a(agent, PERSON, term("schema:ResearchProject"), term("schema:Grant")):
            look_up.complete(agent)
    _keep_apart(graph, look_up.added)
    return look_up.notes


def _keep_apart(graph: Graph, rors: set[Term]) -> None:
    """A funder and its programme may have one ROR, and must not become one entity for that."""
    names: dict[Term, set[str]] = {}
    for owner, _, pid in graph.triples(_PID):
        if pid in rors and graph.is_a(owner, ORGANIZATION) and (name := graph.first(owner, _NAME)):
            names.setdefault(pid, set()).add(name_key(text(name)))
    for pid in (pid for pid, keys in names.items() if len(keys) > 1):
        graph.add((pid, _CONTESTED, literal(True)), Fact())


def _shown(organisation: Organisation) -> str:
    return f"{organisation.id} ({quote(organisation.name)})"


class _LookUp:
    def __init__(self, graph: Graph, base: str, dump: Path) -> None:
        self.graph, self.base, self.registry = graph, base, registry_of(dump)
        self.notes: list[Note] = []
        self.added: set[Term] = set()
        self.entries: dict[Term, list[Term]] = {}
        for entry, _, agent in graph.triples(term("rg:describes")):
            self.entries.setdefault(agent, []).append(entry)

    def complete(self, agent: Term) -> None:
        holders = [agent, *self.entries.get(agent, ())]
        nodes = [node for holder in holders for node in self.graph.objects(holder, _ID)]
        pids = [(owner, _PID, pid) for owner in (agent, *nodes) for pid in self.graph.objects(owner, _PID)]
        rors = {text(each[2]): self.graph.facts[each] for each in reversed(pids) if text(each[2]).startswith(ROR)}
        stated = [(found, basis) for ror, basis in rors.items() if (found := self.registry.organisation(ror))]
        for organisation, basis in stated:
            if organisation.status == "withdrawn":
                self._warn_of_withdrawal(agent, organisation, basis)
        others = dict(reversed(list(self._other_identifiers(agent, nodes))))
        named = {key: records for key in sorted(others) if (records := self._records_with(key))}
        if self._disagree(agent, [each for each, _ in stated], named, others):
            return
        sure = {key: found[0] for key, found in named.items() if len(found) == 1}
        if rors:
            known = stated[0] if len(rors) == len(stated) == 1 else None
        else:
            known = self._add_ror(agent, sure, others) if sure else None
        if known and not any(self.graph.first(holder, _NAME) for holder in holders):
            self._add_name(agent, *known)

    def _other_identifiers(self, agent: Term, nodes: list[Term]) -> Iterator[tuple[str, Fact]]:
        graph = self.graph
        for node in nodes:
            labels = " ".join(text(each) for key in (_PROPERTY_ID, _NAME) for each in graph.objects(node, key))
            for value in graph.objects(node, _VALUE):
                if key := external_id(text(value), labels):
                    yield key, graph.facts[node, _VALUE, value]
        for link in (_IDENTIFIER, term("schema:sameAs"), term("schema:url")):
            for value in graph.objects(agent, link):
                if key := external_id(text(value)):
                    yield key, graph.facts[agent, link, value]
        if not is_internal(agent, self.base) and (key := external_id(text(agent))):
            yield key, next(fact for triple, fact in graph if agent in triple)

    def _records_with(self, key: str) -> list[Organisation]:
        """A duplicate that was withdrawn keeps the identifiers of the record that stays."""
        found = self.registry.with_identifier(key)
        return [each for each in found if each.status != "withdrawn"] or found

    def _disagree(
        self, agent: Term, stated: list[Organisation], named: dict[str, list[Organisation]], bases: dict[str, Fact]
    ) -> bool:
        claims = {"ROR": stated, **named} if stated else named
        meant = [{one.id for each in found for one in self._standing_for(each)} for found in claims.values()]
        if not named or set.intersection(*meant):
            return False
        words = "; ".join(f"the {key} is that of {' and '.join(map(_shown, found))}" for key, found in claims.items())
        self.notes.append(
            Note(rule_term("shared/identifiers-disagree"), agent, bases[next(iter(named))], literal(words))
        )
        return True

    def _standing_for(self, organisation: Organisation) -> list[Organisation]:
        return [organisation, *(self.registry.successors(organisation) if organisation.status == "withdrawn" else ())]

    def _warn_of_withdrawal(self, agent: Term, organisation: Organisation, basis: Fact) -> None:
        # A partial dump may lack the successor's own record.
        absent = [each for each in organisation.successors if self.registry.organisation(each) is None]
        successors = [*map(_shown, self.registry.successors(organisation)), *absent]
        words = f"Its successor{'s are' if successors[1:] else ' is'} {' and '.join(successors)}"
        said = f"{organisation.id}. {words if successors else 'It has no successor'}"
        self.notes.append(Note(rule_term("shared/withdrawn-ror"), agent, basis, literal(said)))

    def _add_ror(
        self, agent: Term, sure: dict[str, Organisation], bases: dict[str, Fact]
    ) -> tuple[Organisation, Fact] | None:
        key, organisation = min(sure.items(), key=lambda each: each[1].status == "withdrawn")
        if organisation.status == "withdrawn":
            self._warn_of_withdrawal(agent, organisation, bases[key])
            return None
        graph, pid = self.graph, iri(organisation.id)
        node = iri(f"{self.base}#registry/{organisation.id.removeprefix(ROR)}")
        keys = [each for each in sure if sure[each] == organisation]
        derived = Fact([bases[each] for each in keys])
        why = f"{organisation.id}, which the registry lists for its "
        derived.notes = [Note(_GIVEN, agent, bases[each], literal(why + each)) for each in keys]
        self.added.add(pid)
        for triple in ((agent, _IDENTIFIER, node), (agent, _ID, node), (agent, _PID, pid)):
            graph.add(triple, Fact([derived], tier=1 << 21))
        if not graph.is_a(agent, ORGANIZATION):
            graph.add((agent, TYPE, ORGANIZATION), Fact(tier=1))
        said = {TYPE: term("schema:PropertyValue"), _VALUE: literal(organisation.id), _PROPERTY_ID: literal("ror")}
        for predicate, value in (*said.items(), (term("rg:scheme"), literal("ror")), (_PID, pid)):
            graph.add((node, predicate, value), Fact())
        for predicate in (_VALUE, _PROPERTY_ID):
            graph.add((node, _SUPPLIED, predicate), Fact())
        # One of several Funder IDs may be that of a programme or a faculty, which has a name and identity of its own.
        if all(each.startswith(FUNDER_ID) for each in keys) and self.registry.funder_ids(organisation) > 1:
            graph.add((pid, _CONTESTED, literal(True)), Fact())
            return None
        return organisation, bases[key]

    def _add_name(self, agent: Term, organisation: Organisation, basis: Fact) -> None:
        named = Fact()
        named.notes = [Note(rule_term("shared/name-from-ror"), agent, basis, literal(organisation.id))]
        self.graph.add((agent, _NAME, literal(organisation.name)), named)
        self.graph.add((agent, _SUPPLIED, _NAME), Fact())
