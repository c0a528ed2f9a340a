"""Runs a format's shapes and the user's own, without the rules that the user turned off."""

from functools import cache
from pathlib import Path

from rdmgraph.options import Options
from rdmgraph.provenance.places import Remark
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.internal import run_triples
from rdmgraph.resources import SHAPES
from rdmgraph.stages.check.shapes import Breach, shapes_in


@cache
def divided(shapes: tuple[Path, ...]) -> tuple[tuple[Path, ...], tuple[Path, ...]]:
    """Our own files, and a plug-in's."""
    ours = tuple(each for each in shapes if each.is_relative_to(SHAPES))
    return ours, tuple(each for each in shapes if each not in ours)


class Checker:
    def __init__(self, shapes: tuple[Path, ...], base: str, options: Options) -> None:
        self.shapes, self.of_plugin = divided(tuple(shapes))
        self.base, self.options = base, options

    def __call__(self, graph: Graph) -> list[Breach]:
        options, breaches = self.options, []
        if self.shapes:
            bundled = shapes_in(self.shapes, engine_named(options.engine))
            breaches = bundled.check([*graph.facts, *run_triples(options.now)], self.base)
        if self.of_plugin or options.shapes:
            from rdmgraph.stages.check.other_shapes import local_shapes, plugin_shapes

            if self.of_plugin:
                breaches += plugin_shapes(self.of_plugin).check([*graph.facts, *run_triples(options.now)])
            for path in options.shapes:
                breaches += local_shapes(path).check(graph.facts)
        return [breach for breach in breaches if breach.rule.id not in options.skip_rules]


def skipped_rules(options: Options) -> list[tuple[None, Remark]]:
    return [
        (None, Remark("warning", "rule-skipped", f"The rule {each} was turned off, so the target may refuse this."))
        for each in sorted(options.skip_rules)
    ]
