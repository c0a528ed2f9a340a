"""Reads an OpenCDMP plan: the JSON that transformers get, or the XML that users download."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from rdmgraph.errors import InputError
from rdmgraph.formats.opencdmp.plan_tree import Arranger
from rdmgraph.formats.reader import Reader
from rdmgraph.io.source import Source
from rdmgraph.io.tree import Object
from rdmgraph.rdf.frames import context_of
from rdmgraph.resources import MAPPINGS, SHAPES
from rdmgraph.stages.lift.lifted import Lifted
from rdmgraph.stages.lift.tree import lifted_tree

FOLDER = MAPPINGS / "opencdmp"
_STAGES = tuple(FOLDER / each for each in ("resolve", "build", "fallback"))
_MAPPINGS = (MAPPINGS / "raid/in", MAPPINGS / "dmp/in", FOLDER / "in")
_XML_START = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?plan[\s>/\[]", re.DOTALL)


def is_plan(root: Object) -> bool:
    return "planBlueprint" in root or ("label" in root and ("properties" in root or "descriptions" in root))


class OpenCdmpReader(Reader):
    name = "opencdmp"
    description = "An OpenCDMP plan, as JSON or XML, with a flat or a field-set blueprint"

    def rule_files(self, name: str) -> tuple[Path, ...]:
        return SHAPES / "opencdmp/plan.ttl", *_STAGES, *_MAPPINGS

    def recognises(self, source: Source) -> bool:
        return (
            source.root is not None and is_plan(source.root) if source.is_json else bool(_XML_START.match(source.text))
        )

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        root = Arranger(self._plan(source)).arranged()
        context, shapes = context_of(FOLDER / "frame.jsonld"), (SHAPES / "opencdmp/plan.ttl",)
        lifted = lifted_tree(root, context, self.name, root.text("id") or None, source, prefix, _MAPPINGS, shapes)
        lifted.stages = _STAGES
        # Lists follow the order of the form. The keys of a JSON map come in any order.
        ranks = {node: rank for rank, node in enumerate(lifted.nodes)}
        size = source.document.size
        for (subject, _, value), fact in lifted.graph:
            fact.rank = ranks.get(value, ranks[subject]) * size + (fact.rank if fact.places else 0)
        yield lifted

    def read_strictly(self, source: Source, prefix: str) -> Iterator[Lifted]:
        """The shapes judge the form and its answers, not what the stages make of them."""
        return (replace(lifted, stages=()) for lifted in self.read(source, prefix))

    @staticmethod
    def _plan(source: Source) -> Object:
        if not source.is_json:
            from rdmgraph.formats.opencdmp.xml_tree import xml_tree

            return xml_tree(source)
        root = source.object_root("An OpenCDMP plan")
        if not is_plan(root):
            cause = "An OpenCDMP plan has a planBlueprint, or a label with properties or descriptions. This has not."
            raise InputError(source.item.name, cause, source.document.first_line)
        return root
