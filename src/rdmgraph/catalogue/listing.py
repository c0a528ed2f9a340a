"""Gathers the rules of shapes, of mappings and of the program, for all formats or for one."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any, Literal

from rdmgraph.catalogue.usage import Usage, usage_of, usage_of_all
from rdmgraph.provenance.findings import KINDS
from rdmgraph.rdf.engines import engine_named
from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.rules import Rule, mapping_rules, read_rule
from rdmgraph.rdf.terms import HOME, literal, term, text
from rdmgraph.resources import MAPPINGS
from rdmgraph.stages.check.checker import divided
from rdmgraph.stages.check.shapes import shapes_in

# The findings that the program itself raises. Their messages vary with the input, so the files have the gist.
# One that has the id of a shape or of a mapping's rule, such as dasch/id-twice, is described there.
_PROGRAM = Path(__file__).with_name("program")
_RULE_PREFIX = re.compile(rf"PREFIX\s+([\w-]*):\s*<{re.escape(HOME)}rules/([^>]*)>")


@dataclass(frozen=True)
class Entry:
    rule: Rule
    origin: Literal["shape", "mapping", "program"]

    def as_json(self) -> dict[str, Any]:
        rule = self.rule
        return {
            "id": rule.id,
            "kind": rule.kind,
            "name": rule.name or None,
            "source": rule.source or None,
            "message": rule.message or None,
            "origin": self.origin,
            "leaves_out": rule.remedy.lower() or None,
            "explains": list(rule.explains),
        }


def catalogue(format_name: str | None = None) -> list[Entry]:
    """In the order of their ids. Raises RdmgraphError if the format is neither read nor written."""
    usage = usage_of_all() if format_name is None else usage_of(format_name)
    shapes = _shape_rules(usage.shapes)
    notes = list(mapping_rules().values()) if format_name is None else _notes_for(usage, {each.id for each in shapes})
    program = [rule for rule, only in program_rules() if format_name is None or not only or only & usage.families]
    entries = [Entry(rule, "shape") for rule in shapes] + [Entry(rule, "mapping") for rule in notes]
    return sorted(entries + [Entry(rule, "program") for rule in program], key=lambda entry: entry.rule.id)


def program_rules() -> list[tuple[Rule, set[str]]]:
    """Each with the formats or commands that alone give it. With none, any format may."""
    graph = parse_turtle(path.read_bytes() for path in sorted(_PROGRAM.glob("*.ttl")))
    kinds = {literal(kind): kind for kind in KINDS}
    return [
        (read_rule(graph, node, kinds[kind]), set(map(text, graph.objects(node, term("rg:onlyFor")))))
        for node, _, kind in graph.triples(term("rg:findingKind"))
    ]


def _shape_rules(files_of_formats: tuple[tuple[Path, ...], ...]) -> list[Rule]:
    """A plug-in's files are read together, as its checker reads them. One of its ids may have several messages."""
    ours, of_plugins = zip(*map(divided, files_of_formats), strict=True)
    rules = list(shapes_in(tuple(dict.fromkeys(chain(*ours))), engine_named("fast")).rules.values())
    for files in filter(None, of_plugins):
        from rdmgraph.stages.check.other_shapes import plugin_shapes

        rules += plugin_shapes(files).rules()
    return list({(rule.id, rule.kind, rule.name, rule.message): rule for rule in rules}.values())


def _notes_for(usage: Usage, shapes: set[str]) -> list[Rule]:
    """The rules that these queries name. One that no query names is the program's, for the format of its folder."""
    named = _named_in(query for folder in usage.folders for query in folder.glob("*.rq"))
    named_anywhere = _named_in(MAPPINGS.rglob("*.rq"))
    families = {"shared", *usage.families}
    return [
        rule
        for rule in mapping_rules().values()
        if rule.id in named or (rule.id not in named_anywhere and rule.id.partition("/")[0] in families)
        if not rule.explains or shapes.intersection(rule.explains)
    ]


def _named_in(queries: Iterable[Path]) -> set[str]:
    found: set[str] = set()
    for path in queries:
        query = path.read_text("utf-8", "replace")
        for prefix, start in _RULE_PREFIX.findall(query):
            found.update(start + name for name in re.findall(rf"(?<![\w-]){prefix}:([\w-]+)", query))
    return found
