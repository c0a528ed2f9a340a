"""Brings a sheet's questions together with the answers that the user has given already."""

from pathlib import PurePath

from rdmgraph.gap_survey.given import given_agents, values_of, written
from rdmgraph.gap_survey.questions import Questions
from rdmgraph.gap_survey.wording import meaning_of
from rdmgraph.gap_survey.workbook.earlier import Earlier
from rdmgraph.gap_survey.workbook.rows import Row, asked_rows, key_of
from rdmgraph.supplement import gaps_sheets as sheets
from rdmgraph.supplement.gaps_sheets import Layout
from rdmgraph.supplement.model import Entry, default_keys
from rdmgraph.values.text import squeeze

_NO_ANSWERS = ("name", "type")
_SUGGESTION = ("suggested id", "suggested code", "suggested name", "suggested as", "why")


def all_rows(asked: Questions, earlier: Earlier | None) -> dict[Layout, list[Row]]:
    """What is still open comes first. No row or cell that the user typed is dropped or changed."""
    found, given = asked_rows(asked), _given_rows(asked, earlier.source if earlier else "")
    for layout, rows in found.items():
        free = _by_key(layout, rows)
        for row, typed in earlier.rows(layout) if earlier else ():
            if same := _same_row(free.get(key_of(layout, row), []), row):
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


def _same_row(namesakes: list[Row], earlier: Row) -> Row | None:
    """Takes it out of the list. A record of another title is another record."""
    title = squeeze(earlier.shown_title)
    fitting = [each for each in namesakes if not title or squeeze(each.shown_title) == title]
    same = max(fitting, key=lambda each: each.text("suggested id") == earlier.text("suggested id"), default=None)
    if same:
        namesakes[:] = [each for each in namesakes if each is not same]
    return same


def _take_over(layout: Layout, row: Row, earlier: Row, typed: dict[str, str]) -> None:
    row.earlier, row.copied = earlier.earlier, earlier.copied
    row.cells |= {name: text for name, text in typed.items() if name in layout.known}
    # A yes or no belongs to the suggestion that it was said to. One not yet judged stays if there is no newer.
    # Another value under the same name was typed over it.
    is_edited = earlier.text("suggested name") == row.text("suggested name") != "" and any(
        earlier.text(each) != row.text(each) for each in ("suggested id", "suggested code")
    )
    is_kept = "accept" in typed or "accept" not in row.wanted or is_edited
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
            new = {name: text for name, text in answers.items() if name not in taken and text != row.text(name)}
            row.cells |= new
            row.copied |= {name: source for name, source in given.copied.items() if name in new}
            return True
    return False


def _given_rows(asked: Questions, but: str) -> dict[Layout, list[Row]]:
    """The values of --set and of all supplements but the workbook that this one follows."""
    given = asked.supplement
    rows: dict[Layout, list[Row]] = {layout: [] for layout in sheets.LAYOUTS}

    def add(layout: Layout, row: Row, answers: dict[str, tuple[list[str], Entry]]) -> None:
        for name, (texts, entry) in answers.items():
            if entry.source != but:
                row.cells[name], row.copied[name] = _joined(texts, name, row), PurePath(entry.source).name
        rows[layout] += [row] if row.copied else []

    titles = {record.name: record.title for record in asked.records}
    for name, table in given.records.items():
        title = "" if "title" in table else titles.get(name, "")
        row = Row({"record": name, "title": title}, shown_title=title)
        add(sheets.RECORDS, row, {key: (written(entries), entries[0]) for key, entries in table.items()})
    organisations = {agent.key for agent in asked.agents if agent.type != "person"}
    # Of a staff list, the workbook gets only those who are in a record.
    for agent in (each for each in given_agents(given) if each not in asked.unused):
        is_person = agent.type == "person" or not (agent.type or organisations.intersection(agent.keys))
        values = {key: (each, agent.first_entry) for key, each in values_of(agent).items() if key not in _NO_ANSWERS}
        row = Row({"name": agent.name.value if agent.name else "", "blocks": 0})
        add(sheets.PEOPLE if is_person else sheets.ORGANISATIONS, row, values)
    for label, codes in given.subjects.values():
        add(sheets.SUBJECTS, Row({"label": label}), {"code": (written(codes), codes[0])})
    for words, role in given.roles.values():
        add(sheets.ROLES, Row({"words": words}), {"role": ([role.value], role)})
    for key, entries in (given.defaults | given.settings).items():
        row = Row({"key": key, "meaning": meaning_of(key, asked.holder_needs)})
        add(sheets.DEFAULTS, row, {"value": (written(entries), entries[0])})
    return rows


def _joined(texts: list[str], column: str, row: Row) -> str:
    """Quotes keep a value whole in a cell that may hold several."""
    key = default_keys().get(row.text("key") or column)
    may_be_split = len(texts) == 1 and ";" in texts[0] and (key.takes_several if key else column != "parent")
    return f'"{texts[0]}"' if may_be_split else "\n".join(texts)
