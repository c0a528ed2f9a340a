"""Lays out the questions as a supplement in TOML: what blocks, what would bring values back, and what is filled in."""

from collections.abc import Sequence

from rdmgraph.gap_survey.given import given_agents, values_of, written
from rdmgraph.gap_survey.questions import Need, OpenAgent, OpenRecord, Questions, listed
from rdmgraph.gap_survey.toml_comments import Anchor, Comments, agent_anchor
from rdmgraph.gap_survey.toml_text import MARK, OPTIONAL_KEY, comment, heading, pair, string
from rdmgraph.gap_survey.wording import meaning_of, offer, role_names, suggestion_text
from rdmgraph.report.totals import counted
from rdmgraph.report.wrapping import harmless
from rdmgraph.supplement.model import default_keys

OPENING = "A supplement for"
BLOCKING = "Needed to conform"
OPTIONAL = "Optional: brings back lost values, or replaces derived ones"
FILLED = "Filled in"
_RECORDS_NAMED = 3


def form(questions: Questions, comments: Comments) -> str:
    return "\n".join(_Form(questions, comments).lines()) + "\n"


class _Form:
    """It takes each of the user's comments out of `comments` as it places it."""

    def __init__(self, questions: Questions, comments: Comments) -> None:
        self.asked, self.given, self.comments = questions, questions.supplement, comments
        self.is_batch = len(questions.records) > 1
        self.unplaced = given_agents(self.given)

    def lines(self) -> list[str]:
        asked, records = self.asked, self.asked.open_records
        blocking = [line for agent in asked.agents if agent.need.blocks for line in self.open_agent(agent)]
        blocking += self.new_person()
        blocking += [line for each in records if each.blocking for line in self.record(each.name, each)]
        optional = [line for agent in asked.agents if not agent.need.blocks for line in self.open_agent(agent)]
        optional += [line for each in records if not each.blocking for line in self.record(each.name, each)]
        optional += self.subjects() + self.roles()
        filled = [line for agent in self.unplaced for line in self.agent(values_of(agent), {})]
        open_names = {each.name for each in records}
        filled += [line for name in self.given.records if name not in open_names for line in self.record(name)]
        # TOML cannot reopen a table, so [defaults] has its optional keys too.
        if blocking or asked.beyond_help or any(need.blocks for need in asked.defaults.values()):
            blocking = self.beyond_help() + self.defaults() + blocking
        else:
            optional = self.defaults() + optional
        opening = self.opening()
        parts = {BLOCKING: blocking, OPTIONAL: optional, FILLED: filled}
        return opening + self.strays() + [e for name, part in parts.items() if part for e in heading(name) + part]

    def opening(self) -> list[str]:
        asked = self.asked
        lines = comment(f"{OPENING} {', '.join(asked.targets)}. {asked.progress}")
        lines += comment(
            "Fill in what you know, and pass this file with --with. An empty value changes nothing. "
            f"Comments that start with {MARK} are written anew each time, and your own are kept."
        )
        for label, findings in (("Not read", asked.unreadable), ("Warning", asked.warnings)):
            lines += [line for each in findings for line in comment(f"{label}: {each.position}: {each.message}")]
        keys = dict.fromkeys(key for each in asked.open_records for key in each.needs)
        lines += [line for key in keys for line in comment(f"{key}: {meaning_of(key, asked.holder_needs)}")]
        own = self.comments.below.pop((), [])
        return lines + ([""] + own if own else [])

    def strays(self) -> list[str]:
        """The comments on questions that are no longer asked."""
        lines = [line for _, line in self.comments.all()]
        return ["", *comment("Your comments on what is no longer asked:"), *lines] if lines else []

    def line(self, anchor: Anchor, text: str, notes: Sequence[str] = (), is_optional: bool = False) -> list[str]:
        *further, beside = self.comments.beside.pop(anchor, [OPTIONAL_KEY if is_optional else ""])
        return [*self.comments.above.pop(anchor, []), *further, *notes, f"{text}  {beside}".rstrip()]

    def table(self, anchor: Anchor, header: str, body: list[str], notes: Sequence[str] = ()) -> list[str]:
        return ["", *self.line(anchor, header, notes), *body, *self.comments.below.pop(anchor, [])]

    def why(self, need: Need) -> list[str]:
        records = [each.name for each in need.blocks or need.helps]
        whom = f"{'Needed by' if need.blocks else 'Helps'} {counted(len(records), 'record')}"
        return comment(need.reason) + (comment(f"{whom}: {listed(records, _RECORDS_NAMED)}") if self.is_batch else [])

    def beyond_help(self) -> list[str]:
        advice = comment("No supplement settles this. Correct the record:")
        return [line for need in self.asked.beyond_help for line in ("", *advice, *self.why(need))]

    def defaults(self) -> list[str]:
        asked, given = self.asked, self.given.defaults | self.given.settings
        needs = {key: need for key, need in asked.defaults.items() if need.blocks or key not in given}
        body = []
        for key, entries in given.items():
            body += [] if key in needs else self.line(("defaults", key), pair(key, written(entries)))
        for key, need in needs.items():
            notes = comment(meaning_of(key, asked.holder_needs)) + self.why(need)
            if not self.is_batch:
                notes += comment(offer(asked.records[0], key))
            elif need.blocks and asked.is_asked_of_records(key):
                notes += comment("Each is asked below. A value here serves all that you leave empty.")
            is_optional = not need.blocks or (self.is_batch and asked.is_asked_of_records(key))
            body += ["", *self.line(("defaults", key), pair(key, written(given.get(key, ()))), notes, is_optional)]
        return self.table(("defaults",), "[defaults]", body)

    def record(self, name: str, record: OpenRecord | None = None) -> list[str]:
        given, needs = self.given.records.get(name, {}), record.needs if record else {}
        body = []
        for key in dict.fromkeys([*given, *needs]):
            notes, is_optional = [], False
            if record and key in needs:
                notes = comment(f"{needs[key].reason} {offer(record, key)}")
                is_optional = bool(record.blocking) and not needs[key].blocks
            body += self.line(("records", name, key), pair(key, written(given.get(key, ()))), notes, is_optional)
        return self.table(("records", name), f"[records.{string(name)}]", body, comment(record.title if record else ""))

    def new_person(self) -> list[str]:
        """An empty entry for a leader or contact whom no record lists."""
        blocked = {key for each in self.asked.records for key in each.blocking}
        blocked |= {key for key, need in self.asked.defaults.items() if need.blocks}
        keys = [key for key in default_keys() if key in blocked and key in self.asked.holder_needs]
        needed = sorted({each for key in keys for each in self.asked.holder_needs[key]}, reverse=True)
        notes = comment(f"If you name someone new as {' or '.join(keys)}, they need an entry like this.")
        values = {"name": [], "type": ["person"]} | {each: [] for each in needed}
        return self.agent(values, {"name": notes}) if keys else []

    def open_agent(self, agent: OpenAgent) -> list[str]:
        """The user's own entry for this agent, if there is one, with the keys that are still open."""
        listed_as = self.given.agents_by_key.get(agent.key, ())
        own = next((each for each in listed_as if each.type in ("", agent.type) and each in self.unplaced), None)
        if own:
            self.unplaced.remove(own)
        # A name comes without the id that one record gives it: that would pass to namesakes in other records.
        values = {"name": [agent.name], "type": [agent.type]} | ({} if agent.name else {"id": [agent.id]})
        values |= values_of(own) if own else {}
        notes = {key: self.why(need) for key, need in agent.needs.items()}
        if agent.caution:
            notes["id"] += comment(agent.caution)
        for found in agent.suggestions if "id" not in values else ():
            key, value = ("parent", f"{found.name} ({found.id})") if found.is_parent else ("id", found.id)
            hint = comment(f"{suggestion_text(found)} If that is right:") + [f"{MARK} {harmless(pair(key, [value]))}"]
            notes[key] = notes.get(key, []) + hint
        optional = [key for key, need in agent.needs.items() if agent.need.blocks and not need.blocks]
        return self.agent(values | {key: values.get(key, []) for key in notes}, notes, optional)

    def agent(
        self, values: dict[str, list[str]], notes: dict[str, list[str]], optional: Sequence[str] = ()
    ) -> list[str]:
        anchor = agent_anchor(next((e for key in ("name", "id", "email") for e in values.get(key, ()) if e), ""))
        body = []
        for key, each in values.items():
            body += self.line((*anchor, key), pair(key, each, key == "aliases"), notes.get(key, ()), key in optional)
        return self.table(anchor, "[[agent]]", body)

    def subjects(self) -> list[str]:
        body = []
        for label, codes in self.given.subjects.values():
            body += self.line(("subjects", label), pair(string(label), written(codes)))
        for each in self.asked.subjects:
            found = each.suggestion
            notes = comment(f"Suggested: {found.code} {found.label}") if found else []
            body += self.line(("subjects", each.label), pair(string(each.label), []), notes)
        notes = comment("The ANZSRC 2020 code of a discipline, such as 4303, makes it a subject of the RAiD.")
        return self.table(("subjects",), "[subjects]", body, notes) if body else []

    def roles(self) -> list[str]:
        body = []
        for words, role in self.given.roles.values():
            body += self.line(("roles", words), pair(string(words), [role.value]))
        if self.asked.roles:
            advice = "The word list does not know these. Give a CRediT role, a DataCite type, or one of"
            body += comment(f"{advice}: {', '.join(role_names())}.")
        for words, need in self.asked.roles.items():
            notes = comment(f"In {counted(len(need.helps), 'record')}") if self.is_batch else []
            body += self.line(("roles", words), pair(string(words), []), notes)
        return self.table(("roles",), "[roles]", body) if body else []
