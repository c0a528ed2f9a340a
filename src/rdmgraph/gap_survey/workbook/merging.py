"""Brings a sheet's questions together with the answers that the user has given already."""

from rdmgraph.gap_survey.given import given_agents, values_of, written
from rdmgraph.gap_survey.questions import Questions
from rdmgraph.gap_survey.wording import meaning_of
from rdmgraph.gap_survey.workbook.earlier import Earlier
from rdmgraph.gap_survey.workbook.rows import Row, asked_rows, key_of
from rdmgraph.supplement import gaps_sheets as sheets
from rdmgraph.supplement.gaps_sheets import Layout
from rdmgraph.supplement.model import Entry
from rdmgraph.values.text import tidy

_SUGGESTION = ("suggested id", "suggested code", "suggested name", "suggested as", "why")


def all_rows(asked: Questions, earlier: Earlier | None) -> dict[Layout, list[Row]]:
    """What is still open comes first. No row or cell that the user typed is dropped or changed."""
    found, given = asked_rows(asked), _given_rows(asked, earlier.source if earlier else "")
    for layout, rows in found.items():
        free = _by_key(layout, rows)
        for row, typed in earlier.rows(layout) if earlier else ():
            if namesakes := free.get(key_of(layout, row)):
                suggested = [each.text("suggested id") for each in namesakes]
                was = row.text("suggested id")
                same = namesakes.pop(suggested.index(was) if was in suggested else 0)
                _take_over(layout, same, row, typed)
            elif typed:
                rows.append(_settled(row))
        by_key = _by_key(layout, rows)
        for row in given[layout]:
            if not _fill(layout, by_key.get(key_of(layout, row), []), row):
                rows.append(row)
    return found


def _by_key(layout: Layout, rows: list[Row]) -> dict[str, list[Row]]:
    found: dict[str, list[Row]] = {}
    for row in rows:
        found.setdefault(key_of(layout, row), []).append(row)
    return found


def _take_over(layout: Layout, row: Row, earlier: Row, typed: dict[str, str]) -> None:
    row.earlier = earlier.earlier
    row.cells |= {name: text for name, text in typed.items() if name in layout.known}
    # A yes or no belongs to the suggestion that it was said to. One not yet judged stays if there is no newer.
    is_kept = "accept" in typed or "accept" not in row.wanted
    if is_kept and {"suggested id", "suggested code"} & earlier.cells.keys():
        row.cells |= {name: earlier.cells[name] for name in _SUGGESTION if name in earlier.cells}
        row.wanted.add("accept")
    elif "accept" in typed:
        row.cells = {name: text for name, text in row.cells.items() if not name.startswith("suggested")}


def _settled(row: Row) -> Row:
    if "blocks" in row.cells:
        row.cells["blocks"] = 0
    for outdated in ("serves", *([] if "suggested id" in row.cells else ["why"])):
        row.cells.pop(outdated, None)
    return row


def _fill(layout: Layout, namesakes: list[Row], given: Row) -> bool:
    """Whether the values went into a row that is there. Two people of one name may have a row each."""
    answers = {name: given.text(name) for name in layout.answers if name in given.cells}
    for row in namesakes:
        taken = {name for name in answers if row.text(name) not in ("", answers[name], row.shown_title)}
        if not taken or layout not in (sheets.PEOPLE, sheets.ORGANISATIONS):
            row.cells |= {name: text for name, text in answers.items() if name not in taken}
            return True
    return False


def _given_rows(asked: Questions, but: str) -> dict[Layout, list[Row]]:
    """The values of --set and of all supplements but the workbook that this one follows."""
    given = asked.supplement

    def joined(entries: tuple[Entry, ...]) -> str:
        return "\n".join(written(each for each in entries if each.source != but))

    rows: dict[Layout, list[Row]] = {layout: [] for layout in sheets.LAYOUTS}
    titles = {record.name: record.title for record in asked.records}
    for name, table in given.records.items():
        if values := {key: text for key, entries in table.items() if (text := joined(entries))}:
            title = titles.get(name, "") if "title" not in values else ""
            rows[sheets.RECORDS].append(Row({"record": name, "title": title, **values}, shown_title=title))
    organisations = {agent.key for agent in asked.agents if agent.type != "person"}
    for agent in given_agents(given):
        if agent.first_entry.source != but:
            is_person = agent.type == "person" or not (agent.type or organisations.intersection(agent.keys))
            cells = {key: "\n".join(map(tidy, each)) for key, each in values_of(agent).items() if key != "type"}
            rows[sheets.PEOPLE if is_person else sheets.ORGANISATIONS].append(Row({**cells, "blocks": 0}))
    for label, codes in given.subjects.values():
        rows[sheets.SUBJECTS] += [Row({"label": label, "code": joined(codes)})] if joined(codes) else []
    rows[sheets.ROLES] = [
        Row({"words": words, "role": e.value}) for words, e in given.roles.values() if e.source != but
    ]
    for key, entries in (given.defaults | given.settings).items():
        if joined(entries):
            meaning = meaning_of(key, asked.holder_needs)
            rows[sheets.DEFAULTS].append(Row({"key": key, "value": joined(entries), "meaning": meaning}))
    return rows
