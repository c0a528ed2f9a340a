"""Looks a record's organisations up in the ROR registry, by their identifiers and never by their names."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.findings import quote
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import is_internal
from rdmgraph.rdf.rules import rule_term
from rdmgraph.rdf.terms import TYPE, Term, iri, literal, term, text
from rdmgraph.ror.external_ids import external_id
from rdmgraph.ror.organisation import ROR, Organisation
from rdmgraph.ror.registry import registry_of
from rdmgraph.stages.enrich.agents import LISTED_UNDER, ORGANIZATION, PERSON, agents_of
from rdmgraph.values.names import name_key

_ID, _PID, _SUPPLIED = term("rg:id"), term("rg:pid"), term("rg:supplied")
_NAME, _VALUE, _PROPERTY_ID = term("schema:name"), term("schema:value"), term("schema:propertyID")
_IDENTIFIER = term("schema:identifier")
_GIVEN = rule_term("shared/ror-from-identifier")


class _Found(NamedTuple):
    """The record that an organisation's identifiers name, with the statement of each."""

    organisation: Organisation
    bases: dict[str, Fact]


def look_up_organisations(graph: Graph, base: str, dump: Path) -> list[Note]:
    """Adds RORs and names. The notes warn of withdrawn records, and of identifiers that disagree."""
    look_up = _LookUp(graph, base, dump)
    funders = [funder for _, _, funder in graph.triples(term("rg:prospectiveFunder"))]
    agents = dict.fromkeys(agents_of(graph) + funders)
    others = (PERSON, term("schema:ResearchProject"), term("schema:Grant"))
    found = {each: one for each in agents if not graph.is_a(each, *others) and (one := look_up.identify(each))}
    own = {agent: one for agent, one in found.items() if look_up.is_own(agent, one)}
    # Two names under one ROR would become one entity.
    holders = [(each, pid) for each, _, pid in graph.triples(_PID) if graph.is_a(each, ORGANIZATION)]
    names: dict[Term, set[str]] = {}
    for agent, ror in holders + [(agent, iri(one.organisation.id)) for agent, one in own.items()]:
        names.setdefault(ror, set()).update(map(name_key, look_up.names_of(agent)[:1]))
    for agent, one in found.items():
        look_up.add_ror(agent, one, agent in own and len(names[iri(one.organisation.id)]) < 2)
    return look_up.notes


def _shown(organisation: Organisation) -> str:
    return f"{organisation.id} ({quote(organisation.name)})"


class _LookUp:
    def __init__(self, graph: Graph, base: str, dump: Path) -> None:
        self.graph, self.base, self.registry = graph, base, registry_of(dump)
        self.notes: list[Note] = []
        self.entries: dict[Term, list[Term]] = {}
        for entry, _, agent in graph.triples(term("rg:describes")):
            self.entries.setdefault(agent, []).append(entry)

    def _said_of(self, agent: Term, predicate: Term) -> list[Term]:
        """By the record or the supplement."""
        return [each for one in (agent, *self.entries.get(agent, ())) for each in self.graph.objects(one, predicate)]

    def names_of(self, agent: Term) -> list[str]:
        return [text(each) for each in self._said_of(agent, _NAME)]

    def identify(self, agent: Term) -> _Found | None:
        """For one that has no ROR. One that has gets its name."""
        if self.graph.first(agent, LISTED_UNDER):
            return None
        nodes = self._said_of(agent, _ID)
        pids = [(owner, _PID, pid) for owner in (agent, *nodes) for pid in self.graph.objects(owner, _PID)]
        rors = {text(each[2]): self.graph.facts[each] for each in reversed(pids) if text(each[2]).startswith(ROR)}
        stated = [(found, basis) for ror, basis in rors.items() if (found := self.registry.organisation(ror))]
        for organisation, basis in stated:
            if organisation.status == "withdrawn":
                self._warn_of_withdrawal(agent, organisation, basis)
        others = dict(reversed(list(self._other_identifiers(agent, nodes))))
        named = {key: records for key in sorted(others) if (records := self._records_with(key))}
        if self._disagree(agent, [each for each, _ in stated], named, others):
            return None
        if len(rors) == len(stated) == 1:
            self._add_name(agent, *stated[0])
        sure = {key: found[0] for key, found in named.items() if len(found) == 1}
        if rors or not sure:
            return None
        key, organisation = min(sure.items(), key=lambda each: each[1].status == "withdrawn")
        if organisation.status == "withdrawn":
            self._warn_of_withdrawal(agent, organisation, others[key])
            return None
        return _Found(organisation, {each: others[each] for each in sure if sure[each] == organisation})

    def is_own(self, agent: Term, found: _Found) -> bool:
        """A record's further identifiers may be those of a programme or a faculty, which has a name of its own."""
        registered = set(map(name_key, found.organisation.all_names))
        return any(name_key(each) in registered for each in self.names_of(agent)) or any(
            self.registry.is_main_identifier(key, found.organisation) for key in found.bases
        )

    def _other_identifiers(self, agent: Term, nodes: list[Term]) -> Iterator[tuple[str, Fact]]:
        graph = self.graph
        for node in nodes:
            labels = [(node, key, each) for key in (_PROPERTY_ID, _NAME) for each in graph.objects(node, key)]
            for value in graph.objects(node, _VALUE):
                if key := external_id(text(value), " ".join(text(each[2]) for each in labels)):
                    yield key, Fact([graph.facts[each] for each in ((node, _VALUE, value), *labels)])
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

    def add_ror(self, agent: Term, found: _Found, is_own: bool) -> None:
        graph, (organisation, bases), pid = self.graph, found, iri(found.organisation.id)
        node = iri(f"{self.base}#registry/{organisation.id.removeprefix(ROR)}")
        derived = Fact(list(bases.values()))
        why = f"{organisation.id}, which the registry lists for its "
        derived.notes = [Note(_GIVEN, agent, basis, literal(why + key)) for key, basis in bases.items()]
        standing = (agent, _ID, node) if is_own else (agent, LISTED_UNDER, pid)
        for triple in ((agent, _IDENTIFIER, node), standing, (agent, _PID, pid)):
            graph.add(triple, Fact([derived], tier=1 << 21))
        if not graph.is_a(agent, ORGANIZATION):
            graph.add((agent, TYPE, ORGANIZATION), Fact(tier=1))
        said = {TYPE: term("schema:PropertyValue"), _VALUE: literal(organisation.id), _PROPERTY_ID: literal("ror")}
        for predicate, value in (*said.items(), (term("rg:scheme"), literal("ror")), (_PID, pid)):
            graph.add((node, predicate, value), Fact())
        for predicate in (_VALUE, _PROPERTY_ID):
            graph.add((node, _SUPPLIED, predicate), Fact())
        if is_own:
            self._add_name(agent, organisation, derived)

    def _add_name(self, agent: Term, organisation: Organisation, basis: Fact) -> None:
        if not self.names_of(agent):
            named = Fact()
            named.notes = [Note(rule_term("shared/name-from-ror"), agent, basis, literal(organisation.id))]
            self.graph.add((agent, _NAME, literal(organisation.name)), named)
            self.graph.add((agent, _SUPPLIED, _NAME), Fact())
