"""Which entries of a supplement are about one record, and what in that record has no entry."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rdmgraph.io.source import Item
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import UNDEFINED, Term, Triple, iri, term, text
from rdmgraph.supplement.matches import CLASSES, Matcher
from rdmgraph.supplement.model import Agent, Entry, Given, Supplement, default_keys
from rdmgraph.supplement.table_names import plain_name, table_names
from rdmgraph.supplement.titles import titles_of
from rdmgraph.supplement.typed_agents import people_listed, typed_agent
from rdmgraph.values.roles import roles_in

Table = Literal["agent", "records", "roles", "subjects"]
# An agent goes by its number among the entries.
Key = tuple[Table, str | int]
_NAME, _URL = term("schema:name"), term("schema:url")


class Mention(NamedTuple):
    """A name, role or subject in a record. `type` is that of an agent, if it is known."""

    table: Table
    text: str
    position: str
    type: str = ""


@dataclass(frozen=True)
class Use:
    """`names` are those that a [records] table could have for this record alone, the shortest first.

    `number` counts it among the records of its file, if there are several.
    `used` has the entries that were refused too, since those get a warning of their own.
    """

    names: tuple[str, ...] = ()
    number: int | None = None
    used: frozenset[Key] = frozenset()
    without_entry: tuple[Mention, ...] = ()
    titles: tuple[str, ...] = ()


def use_of(graph: Graph, base: str, items: list[Item], supplement: Supplement, single: bool) -> Use:
    """`graph` is the record's as it was read."""
    titles = titles_of(graph, base)
    given = supplement.given_for(items, single, titles)
    used: set[Key] = {("records", name) for item in items for name in supplement.tables_for(item)}
    without: list[Mention] = []
    if supplement.agents:
        entries, without = _agents(graph, supplement, given)
        used |= {("agent", supplement.agent_numbers[entry]) for entry in entries}
    used |= {
        ("subjects", key) for each in given.values.get("discipline", ()) for key in supplement.subjects_for(each.value)
    }
    for table, triple, keys in _words(graph, supplement):
        used |= {(table, key) for key in keys}
        without += [] if keys else _mentioned(graph, table, triple)
    number = supplement.number_of(items[0])
    return Use(tuple(table_names(items[0], number)), number, frozenset(used), tuple(without), titles)


def use_of_unreadable(item: Item, supplement: Supplement) -> Use:
    """Its tables are not to blame, whichever of its records they name."""
    names = tuple(table_names(item, item.number))
    numbered = [key for key in supplement.records if plain_name(key).rpartition("#")[0] in names]
    return Use(names, item.number, frozenset(("records", key) for key in supplement.tables_for(item) + numbered))


def _agents(graph: Graph, supplement: Supplement, given: Given) -> tuple[set[Agent], list[Mention]]:
    def listed(*keys: str) -> list[Agent]:
        return [entry for key in keys for entry in supplement.agents_by_key.get(key, ())]

    named = (each for key, values in given.values.items() if default_keys()[key].takes in CLASSES for each in values)
    entries, without = set(listed(*_keys_in(named))), []
    for agent in Matcher(graph, supplement).agents:
        own = [entry for entry in listed(*agent.keys) if entry.adds_anything and agent.has_type_of(entry)]
        entries.update(own)
        for name in () if own else graph.objects(agent.node, _NAME):
            without += _mentioned(graph, "agent", (agent.node, _NAME, name), agent.type)
    employers = [each for entry in entries for each in entry.affiliations] + list(given.values.get("affiliation", ()))
    return {*entries, *listed(*_keys_in(employers))}, without


def _keys_in(values: Iterable[Entry]) -> list[str]:
    pieces = (piece for value in values for piece in (value, *people_listed(value)))
    return [key for each in pieces for key in typed_agent(each, "").keys]


def _words(graph: Graph, supplement: Supplement) -> Iterator[tuple[Table, Triple, list[str]]]:
    """Each statement of a role or subject in words, with the keys that fit it."""
    if supplement.roles:
        keys = {key: key for key in supplement.roles}
        for triple in _texts(graph, term("schema:roleName"), term("schema:role"), iri(UNDEFINED + "role")):
            yield "roles", triple, [each for each in roles_in(text(triple[2]), keys) if each in keys]
    if supplement.subjects:
        for triple in _texts(graph, term("schema:about")):
            yield "subjects", triple, supplement.subjects_for(text(triple[2]))


def _texts(graph: Graph, *predicates: Term) -> Iterator[Triple]:
    """Their texts, and the names of their nodes. A link with no words is known by its address."""
    for triple in (each for predicate in predicates for each in graph.triples(predicate)):
        node = triple[2]
        names, urls = ([(node, key, each) for each in graph.objects(node, key)] for key in (_NAME, _URL))
        yield from names or urls or [triple]


def _mentioned(graph: Graph, table: Table, triple: Triple, agent_type: str = "") -> list[Mention]:
    if (place := graph.facts[triple].at) is None:
        return []
    source, line = place.document.name, place.document.line(place.pointer)
    position = f"{source} {place.pointer}" if place.document.sheets or not line else f"{source}:{line}"
    return [Mention(table, text(triple[2]), position, agent_type)]
