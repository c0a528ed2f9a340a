"""Looks organisations up in the index of a dump."""

import json
import os
import sqlite3
import threading
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from rdmgraph.errors import RdmgraphError
from rdmgraph.io.text_files import display
from rdmgraph.ror.index import index_of
from rdmgraph.ror.organisation import ROR, Organisation

_KEYS_AT_ONCE = 500


class Registry:
    def __init__(self, dump: Path) -> None:
        self._dump = dump
        self._database = self._connect()

    def organisation(self, ror: str) -> Organisation | None:
        rows = self._rows("SELECT record FROM organisations WHERE id = ?", ror.removeprefix(ROR))
        return Organisation(*json.loads(rows[0][0])) if rows else None

    def with_identifier(self, key: str) -> list[Organisation]:
        """`key` is as `external_id` spells it."""
        return self._listed_in("identifiers", [key]).get(key, [])

    def is_main_identifier(self, key: str, organisation: Organisation) -> bool:
        """Whether it is the only one of its kind that the record lists, or the one that it prefers."""
        query = "SELECT 1 FROM identifiers WHERE key = ? AND id = ? AND is_main"
        return bool(self._rows(query, key, organisation.id.removeprefix(ROR)))

    def with_host(self, host: str) -> list[Organisation]:
        return self._listed_in("hosts", [host]).get(host, [])

    def with_names(self, keys: Iterable[str]) -> dict[str, list[Organisation]]:
        """By each `key_of` a name that some record has."""
        return self._listed_in("names", keys)

    def in_city(self, city: str) -> list[Organisation]:
        return self._listed_in("cities", [city]).get(city, [])

    def countries_with_city(self, city: str) -> set[str]:
        return {country for (country,) in self._rows("SELECT country FROM countries WHERE key = ?", city)}

    def count_of(self, word: str) -> int:
        """How many organisations have this word in a name."""
        return sum(count for (count,) in self._rows("SELECT count FROM words WHERE word = ?", word))

    def words_like(self, word: str) -> list[str]:
        """The words of names that start with the same letter, and are about as long."""
        query = "SELECT word FROM words WHERE word >= ?1 AND word < ?1 || char(1114111) AND abs(length(word) - ?2) < 3"
        return [each for (each,) in self._rows(query, word[0], len(word))]

    def successors(self, organisation: Organisation) -> list[Organisation]:
        """Those that stand for it now. A successor may have been withdrawn in its turn."""
        found, seen, pending = [], {organisation.id}, list(organisation.successors)
        for ror in pending:
            if ror not in seen and (each := self.organisation(ror)):
                seen.add(ror)
                if each.status == "withdrawn":
                    pending += each.successors
                else:
                    found.append(each)
        return found

    def _listed_in(self, table: str, keys: Iterable[str]) -> dict[str, list[Organisation]]:
        found: dict[str, list[Organisation]] = {}
        wanted = sorted(set(keys))
        for start in range(0, len(wanted), _KEYS_AT_ONCE):
            some = wanted[start : start + _KEYS_AT_ONCE]
            marks = ",".join("?" * len(some))
            query = f"SELECT key, record FROM {table} JOIN organisations USING (id) WHERE key IN ({marks}) ORDER BY id"
            for key, record in self._rows(query, *some):
                found.setdefault(key, []).append(Organisation(*json.loads(record)))
        return found

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(f"{index_of(self._dump).absolute().as_uri()}?mode=ro&immutable=1", uri=True)

    def _rows(self, query: str, *values: str | int) -> list[Any]:
        with suppress(sqlite3.DatabaseError):
            return self._database.execute(query, values).fetchall()
        # The index was sound when we opened it, and has been damaged since.
        try:
            self._database = self._connect()
            return self._database.execute(query, values).fetchall()
        except sqlite3.DatabaseError as error:
            raise RdmgraphError(f"{display(self._dump)}: Its index cannot be read: {error}.") from None


def registry_of(dump: Path) -> Registry:
    """`dump` is what `prepare` gave."""
    try:
        found = dump.stat()
        version = (found.st_size, found.st_mtime_ns, found.st_ctime_ns)
    except OSError:
        version = None
    return _opened(dump, version, os.getpid(), threading.get_ident())


@lru_cache(maxsize=8)
def _opened(dump: Path, *_state: object) -> Registry:
    """A connection serves one version of a dump, in one thread of one process."""
    return Registry(dump)
