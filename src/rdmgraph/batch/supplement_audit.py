"""What a whole run has to say about its supplement: the reader's findings, and the entries that fitted nothing."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rdmgraph.provenance.findings import Finding, quote
from rdmgraph.result import Result
from rdmgraph.supplement.model import Agent, Entry, Supplement
from rdmgraph.supplement.near_misses import Mentions
from rdmgraph.supplement.use import Key, Mention, Table
from rdmgraph.values.names import name_key

# So many texts are kept before they are compared and dropped.
_HELD = 5000
_NAMED = 3
_NOUNS = {
    "agent": "person or organisation in the records",
    "roles": "role in the records",
    "subjects": "subject in the records",
    "records": "input",
}


@dataclass
class _Unused:
    """An entry that has fitted nothing so far, with the best of its near misses."""

    entry: Entry
    texts: list[str]
    likeness: float = -1
    nearest: Mention | None = None


class SupplementAudit:
    """Add each result of a run, then ask for the findings. Its memory grows with the supplement, not with the run."""

    def __init__(self, supplement: Supplement) -> None:
        self._of_reading, self._unused = supplement.findings, dict(_filled_entries(supplement))
        self._agents = supplement.agent_numbers
        self._held: dict[tuple[Table, str], Mention] = {}
        self._read = 0

    def add(self, result: Result) -> None:
        use = result.use
        self._read += result.status != "unreadable"
        for key in use.used:
            self._unused.pop(key, None)
        if not self._unused:
            return
        mentions = list(use.without_entry)
        if not any(table == "records" for table, _ in use.used):
            position = f"{result.source}#{use.number}" if use.number else result.source
            mentions += [Mention("records", name, position) for name in use.names]
        for mention in mentions:
            self._held.setdefault(mention[:2], mention)
        if len(self._held) >= _HELD:
            self._compare()

    def watching(self, results: Iterable[Result]) -> Iterator[Result]:
        """The same results, each added on its way."""
        for result in results:
            self.add(result)
            yield result

    def unused_agents(self) -> set[Agent]:
        return {agent for agent, number in self._agents.items() if ("agent", number) in self._unused}

    def findings(self) -> list[Finding]:
        """No entry is to blame if no record was read."""
        found = list(dict.fromkeys(self._of_reading))
        if not self._read:
            return found
        self._compare()
        by_file: dict[tuple[Table, str], list[_Unused]] = {}
        # A catalogue's supplement may be passed with one of its records.
        are_few = sum(table == "records" for table, _ in self._unused) <= _NAMED
        for (table, _), unused in self._unused.items():
            if table == "records" and (are_few or unused.nearest):
                found.append(_unused_table(unused))
                continue
            by_file.setdefault((table, unused.entry.source), []).append(unused)
            found += [_near_miss(table, unused, unused.nearest)] if unused.nearest else []
        return found + [_counted(table, unused) for (table, _), unused in by_file.items()]

    def _compare(self) -> None:
        for table in {table for table, _ in self._held} & {table for table, _ in self._unused}:
            mentions = Mentions(table, [each for each in self._held.values() if each.table == table])
            for (of, _), unused in self._unused.items():
                if of == table and (found := mentions.nearest(unused.texts)) and found[0] > unused.likeness:
                    unused.likeness, unused.nearest = found
        self._held.clear()


def _filled_entries(supplement: Supplement) -> Iterator[tuple[Key, _Unused]]:
    for name, table in supplement.records.items():
        if entries := [entry for values in table.values() for entry in values]:
            yield ("records", name), _Unused(entries[0], [name])
    for agent, number in supplement.agent_numbers.items():
        if agent.adds_anything:
            yield ("agent", number), _Unused(agent.first_entry, agent.names)
    for key, (words, role) in supplement.roles.items():
        yield ("roles", key), _Unused(role, [words])
    for key, (label, codes) in supplement.subjects.items():
        if codes:
            yield ("subjects", key), _Unused(codes[0], [label])


def _warning(rule: str, entry: Entry, message: str, fix: str | None) -> Finding:
    return Finding("warning", rule, entry.source, entry.pointer, entry.line, message, fix)


def _unused_table(unused: _Unused) -> Finding:
    message = f"The values for the record {quote(unused.texts[0], 200)} are not used, since no input has that name."
    message += f" The nearest is {unused.nearest.position}." if unused.nearest else ""
    fix = "Name a record by the end of its path, with #N for one of several in a file."
    return _warning("supplement/unused-record", unused.entry, message, fix)


def _near_miss(table: Table, unused: _Unused, nearest: Mention) -> Finding:
    message = f"The entry for {quote(unused.texts[0])} is not used. "
    if table == "agent" and name_key(nearest.text) in map(name_key, unused.texts):
        actual = "a person" if nearest.type == "person" else "an organisation"
        message += f"It has another type than {quote(nearest.text)} in {nearest.position}, who is {actual} there."
        return _warning("supplement/near-miss", unused.entry, message, "If they are one, correct the entry's type.")
    message += f"Is it meant for {quote(nearest.text)} in {nearest.position}?"
    fix = "If so, spell it as the record does" + (", or add that spelling as an alias." if table == "agent" else ".")
    return _warning("supplement/near-miss", unused.entry, message, fix)


def _counted(table: Table, unused: list[_Unused]) -> Finding:
    named = ", ".join(quote((each.texts or [each.entry.value])[0]) for each in unused[:_NAMED])
    more = f" and {len(unused) - _NAMED:,} more" if len(unused) > _NAMED else ""
    subject = "1 entry fits" if len(unused) == 1 else f"{len(unused):,} entries fit"
    message = f"{subject} no {_NOUNS[table]}: {named}{more}."
    return _warning("supplement/unused-entries", unused[0].entry, message, None)
