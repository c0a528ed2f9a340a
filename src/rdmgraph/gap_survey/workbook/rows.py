"""The rows that each sheet gets from the questions of a run."""

from dataclasses import dataclass, field

from rdmgraph.gap_survey.questions import Need, OpenAgent, OpenRecord, OpenSubject, Questions, Suggestion
from rdmgraph.gap_survey.wording import meaning_of, offer, role_names, suggestion_text, takes_person
from rdmgraph.rdf.ontology import codes
from rdmgraph.report.totals import counted
from rdmgraph.supplement import gaps_sheets as sheets
from rdmgraph.supplement.gaps_sheets import Layout
from rdmgraph.supplement.model import default_keys
from rdmgraph.supplement.table_names import plain_name
from rdmgraph.values.names import name_key
from rdmgraph.values.subjects import subjects
from rdmgraph.values.text import fold

_RECORDS_NAMED = 50
_CODE_LISTS = {"access": "code:access", "type of data": "code:type-of-data"}


@dataclass(frozen=True)
class Hint:
    """What a cell shows when it is selected, and what it offers. Anything else may be typed."""

    tip: str = ""
    choices: tuple[str, ...] = ()


@dataclass
class Row:
    """`cells` are by column. `wanted` are those to fill in, and `blocking` those of them that are marked.

    `earlier` is the row's number in the workbook that this one follows, and `shown_title` a title that is no answer.
    `copied` has the name of the supplement that a cell's value is from.
    """

    cells: dict[str, str | int]
    wanted: set[str] = field(default_factory=set)
    blocking: set[str] = field(default_factory=set)
    hints: dict[str, Hint] = field(default_factory=dict)
    earlier: int | None = None
    shown_title: str = ""
    copied: dict[str, str] = field(default_factory=dict)

    def ask(self, column: str, need: Need, hint: Hint | None = None) -> None:
        self.wanted.add(column)
        self.blocking |= {column} if need.blocks else set()
        self.hints |= {column: hint} if hint else {}

    def text(self, column: str) -> str:
        return str(self.cells.get(column, ""))


def key_of(layout: Layout, row: Row) -> str:
    """What two rows have in common if they are about the same thing. Empty if the row does not say."""
    about = row.text(layout.columns[0])
    if layout in (sheets.PEOPLE, sheets.ORGANISATIONS):
        return name_key(about) or row.text("id")
    return plain_name(about) if layout is sheets.RECORDS else fold(about)


def asked_rows(asked: Questions) -> dict[Layout, list[Row]]:
    disciplines = tuple(f"{each.code} {each.label}" for each in subjects().values()) if asked.subjects else ()
    roles = Hint("Or a CRediT role, or a DataCite contributor type.", tuple(role_names()))
    return {
        sheets.RECORDS: [_record_row(each) for each in asked.open_records],
        sheets.PEOPLE: [row for each in asked.agents if each.type == "person" for row in _agent_rows(each)],
        sheets.ORGANISATIONS: [row for each in asked.agents if each.type != "person" for row in _agent_rows(each)],
        sheets.SUBJECTS: [_subject_row(each, disciplines) for each in asked.subjects],
        sheets.ROLES: [
            Row({"words": words, "records": need.record_names(_RECORDS_NAMED)}, {"role"}, hints={"role": roles})
            for words, need in asked.roles.items()
        ],
        sheets.DEFAULTS: sorted((_default_row(asked, key) for key in asked.defaults), key=lambda row: not row.blocking),
    }


def _choices(key: str) -> tuple[str, ...]:
    default = default_keys()[key]
    return tuple(sorted(codes(_CODE_LISTS[default.takes]))) if default.takes in _CODE_LISTS else default.choices


def _record_row(record: OpenRecord) -> Row:
    row = Row({"record": record.name, "title": record.title}, shown_title=record.title)
    for key, need in record.needs.items():
        ready, others = record.offered(key) if takes_person(key) else ([], [])
        row.ask(key, need, Hint(f"{need.reason} {offer(record, key)}".strip(), (*ready, *others, *_choices(key))))
    if "title" in record.needs:
        row.cells["title"] = row.shown_title = ""
    return row


def _with_suggestion(row: Row, cells: dict[str, str]) -> None:
    row.cells |= cells
    row.wanted.add("accept")
    row.hints["accept"] = Hint(choices=(sheets.YES, sheets.NO))


def _agent_rows(agent: OpenAgent) -> list[Row]:
    """One for each suggestion, so that each is accepted by itself."""
    return [_agent_row(agent, each) for each in agent.suggestions] or [_agent_row(agent, None)]


def _agent_row(agent: OpenAgent, found: Suggestion | None) -> Row:
    need = agent.need
    # A name comes without the id that one record gives it: that would pass to namesakes in other records.
    row = Row({"name": agent.name} if agent.name else {"id": agent.id})
    row.cells |= {"why": need.reason, "blocks": len(need.blocks), "records": need.record_names(_RECORDS_NAMED)}
    for key, each in agent.needs.items():
        row.ask(key, each)
    if found:
        _with_suggestion(row, {"suggested id": found.id, "why": suggestion_text(found)})
        if agent.type != "person":
            relation = sheets.PARENT if found.is_parent else sheets.ITSELF
            row.cells |= {"suggested name": found.name, "suggested as": relation}
            row.hints["suggested as"] = Hint(choices=(sheets.ITSELF, sheets.PARENT))
    if agent.caution:
        row.cells["why"] = f"{row.text('why')} {agent.caution}"
    return row


def _subject_row(subject: OpenSubject, disciplines: tuple[str, ...]) -> Row:
    row = Row({"label": subject.label, "records": subject.need.record_names(_RECORDS_NAMED)})
    row.ask("code", subject.need, Hint(choices=disciplines))
    if found := subject.suggestion:
        _with_suggestion(row, {"suggested code": found.code, "suggested name": found.label})
    return row


def _default_row(asked: Questions, key: str) -> Row:
    need = asked.defaults[key]
    row = Row({"key": key, "meaning": meaning_of(key, asked.holder_needs)}, {"value"})
    row.hints["value"] = Hint(need.reason, _choices(key))
    records = counted(len(need.blocks or need.helps), "record")
    if not asked.is_asked_of_records(key):
        row.blocking, row.cells["serves"] = {"value"}, f"Needed by {records}."
    elif need.blocks:
        row.cells["serves"] = f"Marked for {records} in Records. A value here serves all that you leave empty."
    else:
        row.cells["serves"] = f"Helps {records}."
    return row
