"""Writes the records of a dump as an SQLite file."""

import json
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from rdmgraph.ror.dump import Entry
from rdmgraph.ror.external_ids import external_id
from rdmgraph.ror.organisation import ROR
from rdmgraph.ror.words import key_of, phrase_of, spellings, words_of

_TABLES = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA cache_size = -100000;
CREATE TABLE organisations (id TEXT PRIMARY KEY, record TEXT);
CREATE TABLE identifiers (key TEXT, id TEXT, is_main INTEGER, PRIMARY KEY (key, id)) WITHOUT ROWID;
CREATE TABLE names (key TEXT, id TEXT, PRIMARY KEY (key, id)) WITHOUT ROWID;
CREATE TABLE hosts (key TEXT, id TEXT, PRIMARY KEY (key, id)) WITHOUT ROWID;
CREATE TABLE cities (key TEXT, id TEXT, PRIMARY KEY (key, id)) WITHOUT ROWID;
CREATE TABLE countries (key TEXT, country TEXT, PRIMARY KEY (key, country)) WITHOUT ROWID;
CREATE TABLE words (word TEXT PRIMARY KEY, count INTEGER) WITHOUT ROWID;
"""


def write_tables(path: Path, entries: Iterable[Entry]) -> None:
    counts: dict[str, int] = {}
    with closing(sqlite3.connect(path)) as database:
        database.executescript(_TABLES)
        for each, others in entries:
            ror = each.id.removeprefix(ROR)
            names = {key_of(words_of(form)) for name in each.all_names for form in spellings(name)}
            hosts = {site.host for site in each.own_sites}
            rows: dict[str, list[tuple[object, ...]]] = {
                "organisations": [(ror, json.dumps(list(vars(each).values()), separators=(",", ":")))],
                "identifiers": [(key, ror, main) for kind, value, main in others if (key := external_id(value, kind))],
                "names": [(key, ror) for key in names if key],
                "hosts": [(host, ror) for host in hosts],
                "cities": [(phrase_of(city), ror) for city in each.cities],
                "countries": [(phrase_of(city), country) for city in each.cities for country in each.countries],
            }
            for table, values in rows.items():
                marks = "?, ?, ?" if table == "identifiers" else "?, ?"
                database.executemany(f"INSERT OR IGNORE INTO {table} VALUES ({marks})", values)
            for word in set(" ".join(names).split()):
                counts[word] = counts.get(word, 0) + 1
        database.executemany("INSERT INTO words VALUES (?, ?)", counts.items())
        database.commit()
