"""Judges one record as it stands."""

from dataclasses import replace

from rdmgraph.inputs.source import Item
from rdmgraph.pipeline.accounting import Placed, findings
from rdmgraph.pipeline.checking import Checker
from rdmgraph.pipeline.options import Options
from rdmgraph.pipeline.origins import origin_of
from rdmgraph.pipeline.result import Result
from rdmgraph.pipeline.wording import Wording
from rdmgraph.reading.reader import Lifted


def validate_record(lifted: Lifted, item: Item, options: Options) -> Result:
    first = _validate(lifted, item, options)
    for other in lifted.alternatives if first.status != "valid" else ():
        result = _validate(other, item, options)
        if result.status == "valid":
            message = f"This is valid as {other.format}, but not as {lifted.format}: {first.findings[0].message}"
            result.findings.insert(0, replace(first.findings[0], kind="warning", rule="other-version", message=message))
            return result
    return first


def _validate(lifted: Lifted, item: Item, options: Options) -> Result:
    checker = Checker(lifted.shapes, lifted.base, options)
    wording = Wording(lifted.graph, lifted.graph, lifted.nodes, lifted.base, lifted.keys)
    placed: list[Placed] = [wording.of_breach(breach, lifted.graph) for breach in checker(lifted.graph)]
    found = [
        replace(each, kind="violation") if each.kind == "repair" else each
        for each in findings([*placed, *checker.skipped()], lifted.places)
    ]
    found = [replace(each, fix=None, gaps=()) if "upplement" in (each.fix or "") else each for each in found]
    valid = all(each.kind != "violation" for each in found)
    result = Result(item.name, lifted.format, None, "valid" if valid else "invalid", found, stem=item.stem)
    result.values_read = sum(1 for place in lifted.places for _ in place.values())
    result.number, result.source = item.number, lifted.places[0].document.name
    if "values" in options.keep and result.source == item.name:
        result.origins = [origin_of(item, lifted.places, None)]
    if "graph" in options.keep:
        result.triples = list(lifted.graph.facts)
    return result
