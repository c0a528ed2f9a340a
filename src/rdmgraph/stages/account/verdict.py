"""The result of judging one record as it stands."""

from dataclasses import replace

from rdmgraph.io.source import Item
from rdmgraph.options import Options
from rdmgraph.provenance.losses import Placed, findings
from rdmgraph.result import Result
from rdmgraph.stages.account.origins import origins_of
from rdmgraph.stages.account.wording import Wording
from rdmgraph.stages.check.checker import skipped_rules
from rdmgraph.stages.check.shapes import Breach
from rdmgraph.stages.lift.lifted import Lifted


def valid_as_other_version(result: Result, refused: Result) -> Result:
    first = refused.findings[0]
    message = f"This is valid as {result.from_format}, but not as {refused.from_format}: {first.message}"
    result.findings.insert(0, replace(first, kind="warning", rule="other-version", message=message))
    return result


def _without_supplement(breach: Breach) -> Breach:
    """A supplement mends a conversion, not the record that is judged."""
    rule = breach.rule
    return replace(
        breach, rule=replace(rule, fix=None if rule.supplied_by else rule.fix, supplied_by=(), supplied_by_path=())
    )


def _is_excused(breach: Breach, lifted: Lifted) -> bool:
    return breach.focus in lifted.nodes and lifted.nodes[breach.focus].excuses(breach.rule.id)


def verdict(lifted: Lifted, item: Item, breaches: list[Breach], options: Options) -> Result:
    wording = Wording(lifted.graph, lifted.graph, lifted.nodes, lifted.base, lifted.keys)
    breaches = [each for each in breaches if not _is_excused(each, lifted)]
    placed: list[Placed] = [wording.of_breach(_without_supplement(breach), lifted.graph) for breach in breaches]
    found = [
        replace(each, kind="violation") if each.kind == "repair" else each
        for each in findings([*placed, *skipped_rules(options)], lifted.places)
    ]
    valid = all(each.kind != "violation" for each in found)
    result = Result(item.name, lifted.format, None, "valid" if valid else "invalid", found, stem=item.stem)
    result.values_read = sum(1 for place in lifted.places for _ in place.values())
    result.number, result.source = item.number, lifted.places[0].document.name
    if "values" in options.keep and result.source == item.name:
        result.origins = origins_of(item, lifted.places, None)
    if "graph" in options.keep:
        result.triples = list(lifted.graph.facts)
    return result
