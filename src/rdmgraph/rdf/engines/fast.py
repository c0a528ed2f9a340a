"""Oxigraph for SPARQL, shifty for SHACL, and a direct walk for the two kinds of frame that the formats use."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import pyoxigraph

from rdmgraph.errors import RdmgraphError
from rdmgraph.rdf.engines import Result, Validator
from rdmgraph.rdf.frames import Context, compact_value, relative_id
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.sparql.structure import UNTRACEABLE
from rdmgraph.rdf.terms import TYPE, Term, Triple, is_node, language, plain, text

# A store rewrites typed literals (1.50 to 1.5), so those that it would change go in under a disguised datatype.
_DISGUISE = '"^^<urn:x-verbatim:'
_KEPT_AS_IS = re.compile(
    r'"(?:(?:0|-?[1-9]\d{0,17})"\^\^<[^>]*#integer|(?:true|false)"\^\^<[^>]*#boolean'
    r'|-?(?:0|[1-9]\d{0,8})\.\d{0,5}[1-9]"\^\^<[^>]*#(?:double|decimal))>'
)


def _disguised(value: Term) -> Term:
    if value[-1] != ">" or value[0] != '"' or _KEPT_AS_IS.fullmatch(value) or _survives(value):
        return value
    end = value.rindex('"')
    return value[:end] + _DISGUISE + value[end + 4 :]


@lru_cache(maxsize=4096)
def _survives(value: Term) -> bool:
    store = pyoxigraph.Store()
    store.load(f"{TYPE} {TYPE} {value} .", pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)
    return str(next(iter(store)).object) == value


class OxigraphWorkspace:
    def __init__(self) -> None:
        self._store = pyoxigraph.Store()
        self._disguised: set[Term] = set()

    def add(self, triples: list[Triple], graph: Term | None) -> None:
        data = "".join([f"{s} {p} {_disguised(o)} .\n" for s, p, o in triples])
        if _DISGUISE in data:
            self._disguised |= {p for _, p, o in triples if _disguised(o) != o}
        name = pyoxigraph.NamedNode(text(graph)) if graph else None
        self._store.load(data, pyoxigraph.RdfFormat.N_TRIPLES, to_graph=name, lenient=True)

    def hides_values(self, predicates: frozenset[Term]) -> bool:
        return bool(self._disguised if UNTRACEABLE in predicates else self._disguised & predicates)

    def select(self, query: str) -> list[list[Term | None]]:
        solutions = self._store.query(query)
        assert isinstance(solutions, pyoxigraph.QuerySolutions)
        rows = [[None if value is None else str(value) for value in solution] for solution in solutions]
        if self._disguised:
            return [[value and value.replace(_DISGUISE, '"^^<') for value in row] for row in rows]
        return rows


class FastEngine:
    def workspace(self) -> OxigraphWorkspace:
        return OxigraphWorkspace()

    def validator(self, shapes: bytes) -> Validator:
        import shifty

        prepared = shifty.PreparedValidator(shapes)
        prefixes = dict(re.findall(r"@prefix (\w+): <([^>]*)>", shapes.decode()))

        def predicate(path: str | None) -> Term | None:
            if match := re.fullmatch(r"(\w+):([\w-]+)", path or ""):
                return f"<{prefixes[match[1]]}{match[2]}>"
            return path if re.fullmatch("<[^>]*>", path or "") else None

        def validate(data: str) -> Iterator[Result]:
            for violation in prepared.validate_algebra(data.encode(), infer=False, graph_mode="data").violations:
                shape, focus = f"<{violation.shape_name}>", violation.focus_node
                for reason in violation.reasons:
                    if reason.value == focus:
                        yield shape, focus, None, predicate(reason.path)
                    else:
                        yield shape, focus, reason.value, None

        return validate

    def frame_tree(self, graph: Graph, root: Term, context: Context) -> dict[str, Any]:
        class_name = context.class_of(graph, root)
        node: dict[str, Any] = {"@id": text(root), "@type": class_name}
        described = graph.nodes[root]
        for key in context.classes[class_name].values():
            if key.predicate not in described:
                continue
            values = graph.objects(root, key.predicate)
            if key.by_language:
                node[key.name] = {language(value): text(value) for value in values}
                continue
            items = [self.frame_tree(graph, value, context) if is_node(value) else plain(value) for value in values]
            node[key.name] = items if key.is_list or len(items) > 1 else items[0]
        return node

    def frame_flat(
        self, graph: Graph, frame: dict[str, Any], keys: dict[Term, str], base: str
    ) -> dict[str, dict[str, Any]]:
        if {key: value for key, value in frame.items() if key != "@context"} != {"@embed": "@never"}:
            raise RdmgraphError("The fast engine runs only flat frames that embed nothing. Use --engine reference.")
        nodes = {}
        for subject, described in graph.nodes.items():
            node: dict[str, Any] = {"@id": relative_id(subject, base)}
            for predicate in described:
                values = graph.objects(subject, predicate)
                items = [keys[value] if predicate == TYPE else compact_value(value, base) for value in values]
                node["@type" if predicate == TYPE else keys[predicate]] = items if len(items) > 1 else items[0]
            nodes[node["@id"]] = node
        return nodes
