"""What the supplements of a run hold already, spelt as the user wrote it."""

from collections.abc import Iterable

from rdmgraph.supplement.model import Agent, Entry, Supplement
from rdmgraph.values.names import name_key


def written(entries: Iterable[Entry | None]) -> list[str]:
    return [entry.written or entry.value for entry in entries if entry]


def given_agents(supplement: Supplement) -> list[Agent]:
    """An entry with one key is one that an earlier run asked for and nobody filled in, unless a default names it."""
    tables = [supplement.defaults, supplement.settings, *supplement.records.values()]
    named = {name_key(entry.value) for table in tables for entries in table.values() for entry in entries}
    kept = [agent for agent in supplement.agents if agent.adds_anything or agent.keys[0] in named]
    # A staff list may be passed beside the form that has taken it over.
    return list({repr(values_of(agent)): agent for agent in reversed(kept)}.values())[::-1]


def values_of(agent: Agent) -> dict[str, list[str]]:
    values = {
        "name": written([agent.name]),
        "type": [agent.type] if agent.type else [],
        "aliases": list(agent.aliases),
        "id": written(agent.ids),
        "parent": written(agent.parents),
        "email": written([agent.email]),
        "job_title": written(agent.job_titles),
        "affiliation": written(agent.affiliations),
    }
    return {key: each for key, each in values.items() if each}
