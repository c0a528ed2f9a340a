"""Reads supplements: TOML files, gaps workbooks, staff lists, dicts and KEY=VALUE settings."""

import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import PurePath
from typing import Any

from rdmgraph.errors import InputError, unknown
from rdmgraph.io.tables import is_workbook, tables_of
from rdmgraph.io.text_files import LEGACY, decoded, display, read_bytes
from rdmgraph.io.tree import escape_key
from rdmgraph.io.workbooks import refusal_of
from rdmgraph.supplement.code_pages import code_page_warning
from rdmgraph.supplement.file_kinds import has_tables, is_delimited
from rdmgraph.supplement.gaps_sheets import sheets_in
from rdmgraph.supplement.gaps_workbook import add_gaps_workbook
from rdmgraph.supplement.model import Defaults, Entry, Supplement, default_keys
from rdmgraph.supplement.staff.headings import header_score
from rdmgraph.supplement.staff.lists import add_staff_list
from rdmgraph.supplement.values import checked_agent, checked_default, checked_role, checked_subject, doubt_about
from rdmgraph.values.text import fold, tidy

SupplementInput = str | os.PathLike[str] | Mapping[str, Any]

_TABLES = ("defaults", "agent", "roles", "subjects", "records")
_AGENT_KEYS = ("name", "type", "aliases", "id", "parent", "email", "job_title", "affiliation")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".fods", ".numbers")
_KEY = r"""(?:"[^"]*"|'[^']*'|[\w-]+)"""


def load_supplement(inputs: Iterable[SupplementInput], settings: Mapping[str, Any]) -> Supplement:
    """Later inputs win over earlier ones."""
    supplement, inputs = Supplement(), list(inputs)
    for each in inputs:
        if isinstance(each, Mapping):
            _Tables("<supplement>", {}).add_to(supplement, each)
        else:
            _add_file(supplement, *read_bytes(each), other_file_names(inputs, each))
    supplement.settings = _Tables("--set", {}).defaults(
        {k.removeprefix("defaults."): v for k, v in settings.items()}, ""
    )
    codes = (code for _, entries in supplement.subjects.values() for code in entries)
    supplement.findings += filter(None, map(doubt_about, codes))
    return supplement


def other_file_names(inputs: Iterable[SupplementInput], but: SupplementInput) -> set[str]:
    return {PurePath(display(each)).name for each in inputs if not isinstance(each, Mapping) and each != but}


def _add_file(supplement: Supplement, name: str, data: bytes, others: set[str]) -> None:
    text, encoding = ("", "") if is_workbook(data) else decoded(data, name)
    agents_before = len(supplement.agents)
    if is_workbook(data) or is_delimited(name, text):
        tables = tables_of(name, data, header_score)
        if found := sheets_in(tables, others):
            add_gaps_workbook(supplement, name, found, tables)
        else:
            add_staff_list(supplement, name, tables)
    elif name.lower().endswith(_WORKBOOKS) and not has_tables(text):
        raise InputError(name, refusal_of(data))
    else:
        _Tables(name, _lines(text)).add_to(supplement, _parse(text, name))
    if encoding == LEGACY:
        supplement.findings.append(code_page_warning(name, text, supplement.agents[agents_before:]))


def _parse(text: str, name: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, where = str(error).partition(" (at ")
        line, column = (*map(int, re.findall(r"\d+", where)), None, None)[:2]
        raise InputError(name, f"This is not valid TOML: {cause}.", line, column) from None
    except (RecursionError, ValueError):
        raise InputError(name, "This TOML is nested too deeply, or holds a number that is too long.") from None


def _lines(text: str) -> dict[str, int]:
    """The line of each table and key, by its pointer."""
    found: dict[str, int] = {}
    table, agents = "", 0
    for number, line in enumerate(text.split("\n"), start=1):
        if header := re.match(rf"\s*(\[\[?)\s*({_KEY}(?:\s*\.\s*{_KEY})*)\s*\]", line):
            table = "".join("/" + escape_key(key.strip("\"'")) for key in re.findall(_KEY, header[2]))
            if header[1] == "[[":
                table, agents = f"{table}/{agents}", agents + 1
            found[table] = number
        elif key := re.match(rf"\s*({_KEY})\s*=", line):
            found[table + "/" + escape_key(key[1].strip("\"'"))] = number
    return found


class _Tables:
    def __init__(self, source: str, lines: dict[str, int]) -> None:
        self.source, self.lines = source, lines

    def error(self, pointer: str, cause: str) -> InputError:
        return InputError(self.source, cause, self.lines.get(pointer) or self.lines.get(pointer + "/0"))

    def table(self, data: Any, pointer: str, keys: Iterable[str] | None = None) -> list[tuple[str, Any, str]]:
        """The keys of a table, each with its value and pointer."""
        if not isinstance(data, Mapping):
            raise self.error(pointer, f"“{pointer[1:]}” must be a table, as in [{pointer[1:]}].")
        found = [(str(key), value, f"{pointer}/{escape_key(str(key))}") for key, value in data.items()]
        if keys is None:
            return found
        for key, _, at in found:
            if key.strip().lower() not in keys:
                misplaced = not pointer and key in default_keys() and keys is _TABLES
                raise self.error(
                    at, f"Put “{key}” under [defaults]." if misplaced else unknown(key, keys, "a key here")
                )
        return [(key.strip().lower(), value, at) for key, value, at in found]

    def entries(self, data: Any, pointer: str) -> list[Entry]:
        values = data if isinstance(data, list | tuple) else [data]
        if any(isinstance(value, Mapping | list | bool) for value in values):
            raise self.error(pointer, f"The value of “{pointer.rpartition('/')[2]}” must be a text or a list of texts.")
        texts = [tidy(str(value)) for value in values if value is not None]
        return [Entry(text, self.source, pointer, self.lines.get(pointer)) for text in texts if text]

    def defaults(self, data: Any, pointer: str) -> Defaults:
        found = {
            key: tuple(checked_default(key, entry) for entry in self.entries(value, at))
            for key, value, at in self.table(data, pointer, default_keys())
        }
        return {key: entries for key, entries in found.items() if entries}

    def add_to(self, supplement: Supplement, data: Mapping[str, Any]) -> None:
        for key, content, pointer in self.table(data, "", _TABLES):
            if key == "defaults":
                supplement.defaults |= self.defaults(content, pointer)
            elif key == "records":
                for name, table, at in self.table(content, pointer):
                    supplement.records.setdefault(tidy(name), {}).update(self.defaults(table, at))
            elif key == "roles":
                self.roles(supplement, content, pointer)
            elif key == "subjects":
                for label, value, at in self.table(content, pointer):
                    if codes := tuple(map(checked_subject, self.entries(value, at))):
                        supplement.subjects[fold(label)] = (label, codes)
            else:
                tables = enumerate(content) if isinstance(content, list) else [(None, content)]
                for index, table in tables:
                    fields = self.table(table, pointer if index is None else f"{pointer}/{index}", _AGENT_KEYS)
                    if agent := checked_agent({name: self.entries(value, at) for name, value, at in fields}):
                        supplement.agents.append(agent)

    def roles(self, supplement: Supplement, data: Any, pointer: str) -> None:
        for words, value, at in self.table(data, pointer):
            for entry in self.entries(value, at)[:1]:
                supplement.roles[fold(words)] = (words, checked_role(entry))
