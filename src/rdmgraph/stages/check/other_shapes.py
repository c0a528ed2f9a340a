"""Shapes that are not ours: an institution's, or a plug-in's. They may use all of SHACL, so pySHACL runs them."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

import rdflib
from pyparsing import ParseBaseException
from rdflib.namespace import SH
from rdflib.plugins.sparql.parser import parseQuery

from rdmgraph.errors import InputError
from rdmgraph.io.text_files import read_file
from rdmgraph.provenance.facts import Fact
from rdmgraph.provenance.findings import Kind
from rdmgraph.rdf.engines.reference import shacl_report
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.rdflib_terms import from_rdflib, rdflib_graph
from rdmgraph.rdf.rules import Rule, read_rule
from rdmgraph.rdf.sparql.grammar import nodes_in, respelled
from rdmgraph.rdf.syntaxes import parse_rdf
from rdmgraph.rdf.terms import HOME, PREFIXES, Term, Triple, local_name, term, text
from rdmgraph.resources import SHAPES
from rdmgraph.stages.check.shapes import Breach
from rdmgraph.values.languages import language_rank

_MESSAGE, _SEVERITY = term("sh:message"), term("sh:severity")
_QUERIES = (term("sh:select"), term("sh:ask"), term("sh:construct"))
_RANK = partial(language_rank, preferred="")
# What a shape can say without being broken itself.
_NO_CONSTRAINT = tuple(
    term(f"sh:{name}")[:-1] for name in ("target", "property", "path", "message", "severity", "name", "description")
)


def local_shapes(path: Path) -> "OtherShapes":
    return _prepared((read_file(path),), is_local=True)


def plugin_shapes(paths: Iterable[Path]) -> "OtherShapes":
    files = tuple(map(read_file, paths))
    has_lists = any(f"{HOME}lists/" in content for _, content in files)
    return _prepared((*files, read_file(SHAPES / "code-lists.ttl")) if has_lists else files, is_local=False)


@lru_cache(maxsize=64)
def _prepared(files: tuple[tuple[str, str], ...], is_local: bool) -> "OtherShapes":
    return OtherShapes(files, is_local)


class OtherShapes:
    """`files` are names and texts. A plug-in's shapes keep their ids, and may use rg:leaveOut and rg:suppliedBy."""

    def __init__(self, files: tuple[tuple[str, str], ...], is_local: bool) -> None:
        self.name, self.is_local, self.graph = files[0][0], is_local, Graph()
        for number, (name, content) in enumerate(files):
            for statement in parse_rdf(content, name):
                s, p, o = (f"_:f{number}{part[2:]}" if part[0] == "_" else part for part in statement[:3])
                if p in _QUERIES:
                    _check_query(text(o), name, content)
                self.graph.add((s, p, o), Fact())
        if is_local and not any(text(each).startswith(PREFIXES["sh"]) for each in self.graph.by_predicate):
            raise InputError(self.name, "This file holds no SHACL shapes.")
        self._shapes = rdflib_graph(self.graph.facts)
        self._owners = {part: owner for owner, _, part in self.graph.triples(term("sh:property"))}

    def rules(self) -> list[Rule]:
        """Those that a breach can have: of the shapes with a target, and of their property shapes."""
        found = []
        for shape, said in self.graph.nodes.items():
            line = self._line(shape)
            has_target = any(each.startswith(term("sh:target")[:-1]) for each in self.graph.nodes[line[-1]])
            if has_target and any(PREFIXES["sh"] in each and not each.startswith(_NO_CONSTRAINT) for each in said):
                rule = self._rule(line, self.graph.first(shape, _SEVERITY) or term("sh:Violation"))
                best = min(self._messages([*said.get(term("sh:sparql"), ()), *line]), key=_RANK, default='""')
                name = self.graph.first(shape, term("sh:name")) or '""'
                found.append(replace(rule, message=text(best), name=rule.name or text(name)))
        return found

    def check(self, triples: Iterable[Triple]) -> list[Breach]:
        try:
            report = shacl_report(rdflib_graph(triples), self._shapes, advanced=True)
        # pySHACL lets the errors of rdflib, pyparsing and re through.
        except Exception as error:
            cause = (str(error).splitlines() or [type(error).__name__])[0]
            raise InputError(self.name, f"These shapes cannot be run: {cause}") from None
        breaches = {self._breach(report, result) for result in report.objects(None, SH.result)}
        return sorted(breaches, key=lambda each: (each.rule.id, each.focus, each.value or "", each.rule.message))

    def _breach(self, report: rdflib.Graph, result: rdflib.term.Node) -> Breach:
        def said(predicate: rdflib.URIRef) -> Term:
            found = report.value(result, predicate)
            return "" if found is None else from_rdflib(found)

        focus, value, path = said(SH.focusNode), said(SH.value), said(SH.resultPath)
        value, path = "" if value == focus else value, path if path.startswith("<") else ""
        line = self._line(said(SH.sourceShape))
        messages = self._messages(line)
        # A SPARQL constraint or component has messages of its own, whose variables pySHACL has filled in.
        is_core = said(SH.sourceConstraintComponent).startswith("<" + PREFIXES["sh"])
        if self.graph.first(said(SH.sourceConstraint), _MESSAGE) or not (is_core or messages):
            messages = sorted(map(from_rdflib, report.objects(result, SH.resultMessage)))
        best = min(messages, key=_RANK, default=None)
        rule = self._rule(line, said(SH.resultSeverity))
        return Breach(
            replace(rule, message=text(best) if best else _plain_message(value, path)),
            focus,
            value or None,
            path or None,
        )

    def _line(self, shape: Term) -> list[Term]:
        line = [shape]
        while (owner := self._owners.get(line[-1])) and owner not in line:
            line.append(owner)
        return line

    def _messages(self, line: list[Term]) -> list[Term]:
        return next((found for each in line if (found := self.graph.objects(each, _MESSAGE))), [])

    def _rule(self, line: list[Term], severity: Term) -> Rule:
        """`line` is the shape that was broken, and then those that it is a property of."""
        named = [each for each in line if each[0] == "<"]
        if not self.is_local:
            # Release 0.1 let a plug-in state severity and message once, for a shape and all its properties.
            severity = next((found for each in line if (found := self.graph.first(each, _SEVERITY))), severity)
            named.sort(key=lambda each: not self.graph.first(each, _MESSAGE))
        kind: Kind = "violation" if severity == term("sh:Violation") else "warning"
        if named and not self.is_local:
            return read_rule(self.graph, named[0], kind)
        return Rule("local/" + (local_name(named[0]) if named else Path(self.name).stem), kind, "")


def _plain_message(value: Term, path: Term) -> str:
    if value:
        return "A local rule does not allow {value}."
    return "A local rule on {key} is not met." if path else "A local rule is not met by {name}."


def _check_query(query: str, name: str, content: str) -> None:
    start = content.find(query.strip().partition("\n")[0])
    line = content.count("\n", 0, start) + 1 if start >= 0 else None
    try:
        parts = {node.name for node in nodes_in(parseQuery(respelled(query)))}
    except (ParseBaseException, ValueError, RecursionError):
        raise InputError(name, "The query of this shape is not valid SPARQL 1.1.", line) from None
    # rdflib may read the escapes of the text as it stands otherwise.
    with suppress(ParseBaseException, ValueError):
        parts |= {node.name for node in nodes_in(parseQuery(query))}
    if parts & {"ServiceGraphPattern", "DatasetClause"}:
        cause = "A shape may not use SERVICE or FROM: rdmgraph does not open network connections."
        raise InputError(name, cause, line)
