"""The results of one converted record: its documents, with all findings about them."""

from rdmgraph.options import Options
from rdmgraph.provenance.facts import Fact, Note
from rdmgraph.provenance.findings import Finding, quote
from rdmgraph.provenance.losses import Account, Placed, findings
from rdmgraph.provenance.places import Place, Remark
from rdmgraph.rdf.order import ordered_triples
from rdmgraph.rdf.rules import mapping_rules
from rdmgraph.rdf.terms import Term, is_node, text
from rdmgraph.result import Result
from rdmgraph.stages.account.origins import origins_of
from rdmgraph.stages.account.twins import twin_values
from rdmgraph.stages.account.wording import Wording, agent_places
from rdmgraph.stages.check.checker import skipped_rules
from rdmgraph.stages.check.shapes import Breach
from rdmgraph.stages.lift.lifted import location_key
from rdmgraph.stages.record import Record
from rdmgraph.stages.written import Written


def results_of(
    record: Record,
    documents: list[Written],
    notes: list[Note],
    remarks: list[Remark],
    wording: Wording,
    options: Options,
) -> list[Result]:
    assert options.to is not None
    account = account_of(record, documents)
    common = _account_for(documents, account, notes, wording) + skipped_rules(options)
    common += [(None, each) for each in remarks]
    common += account.losses(options.to, wording.keys.values(), wording.graph.facts.values())
    results = []
    for index, written in enumerate(documents):
        own = wording.of_refusals(written.breaches, written.graph, notes) + written.remarks
        # The parts of one collection share their input, so the first speaks for all.
        found = findings(own + common, record.places) if index == 0 or not written.part else _own(own, record)
        found = [each for each in found if each.pointer not in written.restored or each.kind != "repair"]
        result = _result(record, written, found, options)
        result.values_read, result.values_carried = account.values_read, account.values_carried
        if "values" in options.keep and not (index and written.part):
            result.origins = [each for item in record.items for each in origins_of(item, record.places, account)]
        result.syntax = written.syntax
        if "graph" in options.keep or result.syntax:
            with_orders = written.states_order and bool(written.syntax)
            result.triples = written.triples or ordered_triples(written.graph, record.base, with_orders)
        results.append(result)
    return results


def account_of(record: Record, documents: list[Written]) -> Account:
    plain = [each.document for each in documents if each.document is not None and not each.syntax]
    facts = (fact for each in documents for _, fact in each.graph)
    return Account(record.places, facts, plain, agent_places(record.graph, record.nodes), twin_values(record.graph))


def _own(placed: list[Placed], record: Record) -> list[Finding]:
    return list(dict.fromkeys((place or record.places[0]).finding(remark) for place, remark in placed))


def _account_for(documents: list[Written], account: Account, notes: list[Note], wording: Wording) -> list[Placed]:
    """The derivations and warnings. The reasons for losses are given to the account."""
    placed = [wording.of_note(note) for note in account.derivations()]
    left_out: dict[Term, Remark] = {}
    for written in documents:
        reasons: dict[Breach, Remark] = {}
        for fact, breach in written.left_out:
            if breach:
                if breach not in reasons:
                    reasons[breach] = wording.of_breach(breach, wording.graph, "lost")[1]
                account.explain(fact, reasons[breach])
            elif fact.at:
                account.explain_value(fact.at, _outdone(fact, written))
        # An agent who is left out takes their name and identifiers along, though these may never have been offered.
        for breach, reason in reasons.items():
            if breach.rule.remedy == "Node":
                left_out.setdefault(breach.focus, reason)
                for fact in wording.names_of_agent(breach.focus) + wording.identifiers_of_agent(breach.focus):
                    account.explain(fact, reason)
    things: list[tuple[Place, Remark]] = []
    for note in notes:
        sort = mapping_rules()[note.rule].sort
        if sort == "Loss" and note.basis:
            reason = wording.of_note(note)[1]
            account.explain(note.basis, reason)
            if note.basis in wording.names_of_agent(note.focus):
                left_out.setdefault(note.focus, reason)
        elif sort == "LossOfThing" and (entry := wording.nodes.get(note.focus)):
            things.append((entry, wording.of_note(note)[1]))
        elif sort == "Warning" or (sort == "PartialLoss" and account.lose_part(note.basis)):
            placed.append(wording.of_note(note))
    for node, reason in left_out.items():
        for place in wording.places_of_agent(node):
            account.explain_agent(place, reason)
    for entry, reason in things:
        account.explain_thing(entry, reason)
    return placed + account.cut_to_days()


def _outdone(fact: Fact, written: Written) -> Remark:
    graph = written.guarded or written.graph
    chosen = [each for each in graph.objects(*fact.made[:2]) if not is_node(each)] if fact.made else []
    other = quote(text(chosen[0])) if len(chosen) == 1 else "another"
    return Remark("lost", "one-value-only", f"The target takes one value here, and {other} was chosen.")


def _result(record: Record, written: Written, found: list[Finding], options: Options) -> Result:
    item = record.items[0]
    valid = all(each.kind != "violation" for each in found)
    result = Result(item.name, record.format, options.to, "written" if valid else "invalid", found)
    result.stem, result.number, result.part, result.base = item.stem, item.number, written.part, record.base
    result.location = location_key(item, record.places[0].pointer)
    result.members = [each.name for each in item.companions]
    top = record.places[0]
    result.identity_pointer, result.identity_line = top.pointer, top.document.line(top.pointer)
    if valid or options.draft:
        result.document, result.files = written.document, written.files
    return result
