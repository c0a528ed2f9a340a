"""Runs a format's shapes and the user's own, without the rules that the user turned off."""

from functools import cache
from pathlib import Path

from rdmgraph.core.places import Remark
from rdmgraph.graph.engines import engine_named
from rdmgraph.graph.facts import Graph
from rdmgraph.graph.shapes import Breach, shapes_in
from rdmgraph.graph.terms import Triple, literal, term
from rdmgraph.pipeline.options import Options


@cache
def run_triples(now: str) -> list[Triple]:
    """Mappings and shapes read the time here, so that SOURCE_DATE_EPOCH governs it."""
    return [(term("rg:run"), term("rg:now"), literal(now)), (term("rg:run"), term("rg:today"), literal(now[:10]))]


class Checker:
    def __init__(self, shapes: tuple[Path, ...], base: str, options: Options) -> None:
        self.shapes, self.base, self.options = shapes, base, options

    def __call__(self, graph: Graph) -> list[Breach]:
        options, breaches = self.options, []
        if self.shapes:
            bundled = shapes_in(self.shapes, engine_named(options.engine))
            breaches = bundled.check([*graph.facts, *run_triples(options.now)], self.base)
        if options.shapes:
            from rdmgraph.graph.local_shapes import local_breaches

            breaches += local_breaches(options.shapes, graph)
        return [breach for breach in breaches if breach.rule.id not in options.skip_rules]

    def skipped(self) -> list[tuple[None, Remark]]:
        return [
            (None, Remark("warning", "rule-skipped", f"The rule {each} was turned off, so the target may refuse this."))
            for each in sorted(self.options.skip_rules)
        ]
