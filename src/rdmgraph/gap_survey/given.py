"""What the supplements of a run hold already, spelt as the user wrote it."""

from collections.abc import Iterable
from dataclasses import replace

from rdmgraph.gap_survey.questions import OpenRecord
from rdmgraph.supplement.model import Agent, Defaults, Entry, Supplement, default_keys, for_titles
from rdmgraph.supplement.table_names import plain_name
from rdmgraph.values.names import name_key


def written(entries: Iterable[Entry | None]) -> list[str]:
    return [entry.written or entry.value for entry in entries if entry]


def given_by_record(supplement: Supplement, records: list[OpenRecord]) -> Supplement:
    """With each value that is about one record only under that record's name, where it means the same in any form."""
    by_name: dict[str, list[OpenRecord]] = {}
    for record in records:
        for name in record.possible_names:
            by_name.setdefault(name, []).append(record)
    tables: dict[str, Defaults] = {}
    for name, table in supplement.records.items():
        fitting = by_name.get(plain_name(name), [])
        if not fitting or not any(entry.title for entries in table.values() for entry in entries):
            tables.setdefault(name, {}).update(table)
            continue
        for record in fitting:
            if own := for_titles(table, record.titles):
                tables[record.name] = own | tables.get(record.name, {})
    # For a single record, --set is the user's word on it, which [defaults] is not.
    vouched = [key for key in supplement.settings if len(records) == 1 and default_keys()[key].of_one_project]
    for key in vouched:
        tables.setdefault(records[0].name, {})[key] = supplement.settings[key]
    settings = {key: values for key, values in supplement.settings.items() if key not in vouched}
    return replace(supplement, records=tables, settings=settings)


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
