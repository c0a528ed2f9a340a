"""Gathers what the records of a run lack, with each key, agent, discipline and role once."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from rdmgraph.batch.supplement_audit import SupplementAudit
from rdmgraph.gap_survey.agent_needs import agent_needs
from rdmgraph.gap_survey.given import given_by_record
from rdmgraph.gap_survey.questions import Need, OpenAgent, OpenRecord, OpenSubject, Questions
from rdmgraph.gap_survey.record_names import name_records
from rdmgraph.gap_survey.suggestions import Suggester
from rdmgraph.options import Options
from rdmgraph.provenance.findings import Finding, Gap
from rdmgraph.result import Result
from rdmgraph.supplement.matches import REFUSALS
from rdmgraph.supplement.model import default_keys
from rdmgraph.values.roles import roles_in
from rdmgraph.values.subject_labels import without_number
from rdmgraph.values.subjects import suggested_subject
from rdmgraph.values.text import fold

_Key = TypeVar("_Key")


class Survey:
    """Takes results that kept their outline."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._needed_of = {target: agent_needs(target) for target in options.targets}
        self._suggester = Suggester(options.ror)
        self._audit = SupplementAudit(options.supplement)
        self.records: dict[tuple[str, int | None, str], OpenRecord] = {}
        self.unreadable: list[Finding] = []
        self._defaults: dict[str, Need] = {}
        self._own_needs: dict[OpenRecord, set[str]] = {}
        self._agents: dict[tuple[str, str], OpenAgent] = {}
        self._subjects: dict[str, OpenSubject] = {}
        self._roles: dict[str, tuple[str, Need]] = {}
        self._beyond_help: dict[str, Need] = {}
        self._refusals: dict[str, Finding] = {}

    def add(self, result: Result) -> None:
        self._audit.add(result)
        if result.status == "unreadable":
            self.unreadable += result.findings
            return
        outline = result.outline
        people = [each for each in outline.agents if each.type == "person"]
        new = OpenRecord(result.source, list(result.use.names), result.use.titles, people)
        record = self.records.setdefault((result.source, result.use.number, result.location), new)
        record.conforms &= result.status == "written"
        self._suggester.add(record, outline.agents)
        for finding in result.findings:
            self._add_finding(record, finding, self._needed_of.get(result.to_format or "", {}))
        if lost := next((each for each in result.findings if any(g.key == "subjects" for g in each.gaps)), None):
            for labels in outline.disciplines:
                if (key := without_number(fold(labels[0]))) not in self._subjects:
                    self._subjects[key] = OpenSubject(labels[0], Need(lost.message), suggested_subject(labels))
                self._subjects[key].need.count(record, lost.message, False)

    def _add_finding(self, record: OpenRecord, finding: Finding, needed_of: dict[str, str]) -> None:
        blocks = finding.kind == "violation"
        # Otherwise a cell that is filled in would be asked for again, with no reason.
        if finding.rule in REFUSALS:
            self._refusals.setdefault(finding.message, finding)
        # Asking for the name of someone who has one would settle nothing.
        gaps = [gap for gap in finding.gaps if not (gap.key == "agent.name" and gap.name)]
        if blocks and not gaps:
            reason = f"{finding.position}: {finding.message}"
            self._beyond_help.setdefault(finding.rule, Need(reason)).count(record, reason, True)
        # The gaps of one finding are alternatives, so only the first is needed.
        for index, gap in enumerate(gaps):
            for need in self._needs_for(record, gap, finding.message, is_alternative=index > 0):
                need.count(record, finding.message, blocks and index == 0)
            if (key := gap.key.removeprefix("record.")) in needed_of:
                record.holder_needs.setdefault(key, set()).add(needed_of[key])

    def _needs_for(self, record: OpenRecord, gap: Gap, reason: str, is_alternative: bool) -> list[Need]:
        table, _, key = gap.key.rpartition(".")
        if key == "subjects":
            return []
        if key == "roles":
            # A role that the word list knows is lost because the target has none like it.
            is_unknown = fold(gap.name) and not roles_in(gap.name, {})
            return [self._roles.setdefault(fold(gap.name), (gap.name, Need(reason)))[1]] if is_unknown else []
        if table == "agent":
            agent = OpenAgent(gap.name, gap.agent_type, gap.agent_id)
            return [self._agents.setdefault((agent.key, agent.type), agent).needs.setdefault(key, Need(reason))]
        own = [] if is_alternative and not table else [record.needs.setdefault(key, Need(reason))]
        if table == "record":
            self._own_needs.setdefault(record, set()).add(key)
            return own
        return [*own, self._defaults.setdefault(key, Need(reason))]

    def questions(self, by_record: bool, names: Iterable[str] = ()) -> Questions:
        """Without `by_record`, a record is itself asked only for what no default can give.

        `names` are those that records have had before, besides the supplement's.
        """
        records, supplement = list(self.records.values()), self._options.supplement
        name_records(records, [*names, *supplement.records])
        self._suggester.suggest(self._agents)
        for record in records:
            own = self._own_needs.get(record, set())
            record.needs = {
                key: need for key, need in record.needs.items() if key in own or (by_record and _differs(key, need))
            }
        defaults = {key: need for key, need in self._defaults.items() if not (by_record and _is_of_one_project(key))}
        holder_needs: dict[str, set[str]] = {}
        for needed_of in self._needed_of.values():
            for key, needed in needed_of.items():
                holder_needs.setdefault(key, set()).add(needed)
        roles = {words: need for key, (words, need) in self._roles.items() if key not in supplement.roles}
        return Questions(
            self._options.targets,
            given_by_record(supplement, records),
            records,
            {key: defaults[key] for key in _most_useful_first(list(defaults), defaults.__getitem__)},
            _most_useful_first(list(self._agents.values()), lambda agent: agent.need),
            _most_useful_first(list(self._subjects.values()), lambda subject: subject.need),
            {words: roles[words] for words in _most_useful_first(list(roles), roles.__getitem__)},
            holder_needs,
            _most_useful_first(list(self._beyond_help.values()), lambda need: need),
            self.unreadable,
            [*self._refusals.values(), *self._audit.findings()],
            self._audit.unused_agents(),
        )


def _most_useful_first(items: list[_Key], need_of: Callable[[_Key], Need]) -> list[_Key]:
    return sorted(items, key=lambda each: need_of(each).urgency)


def _is_of_one_project(key: str) -> bool:
    return key in default_keys() and default_keys()[key].of_one_project


def _differs(key: str, need: Need) -> bool:
    """Whether each record is asked: always for what is true of one only, and for what may differ if it blocks."""
    may_differ = key in default_keys() and not default_keys()[key].of_whole_batch
    return _is_of_one_project(key) or (may_differ and bool(need.blocks))
