"""Stage 7: a chosen graph becomes nested JSON, as its JSON-LD frame says."""

from typing import Any

from rdmgraph.io.tree import escape_key
from rdmgraph.rdf.engines import Engine
from rdmgraph.rdf.frames import Context
from rdmgraph.rdf.graph import Graph
from rdmgraph.rdf.terms import Term, Triple, iri, is_node, language, text
from rdmgraph.stages.choose import EXTENSION, LIST_KEY, extension_of


def frame(graph: Graph, root: Term, context: Context, engine: Engine, flexible: frozenset[str]) -> Any:
    """A key in `flexible` holds one value as it is, unless the graph marks it with rg:listKey."""
    return _plain(engine.frame_tree(_without_instructions(graph), root, context), graph, context, flexible)


def _without_instructions(graph: Graph) -> Graph:
    extensions = {node for _, _, node in graph.triples(EXTENSION)}
    return graph.where(lambda triple: triple[1] not in (LIST_KEY, EXTENSION) and triple[0] not in extensions)


def _plain(framed: Any, graph: Graph, context: Context, flexible: frozenset[str]) -> Any:
    """The framed tree without JSON-LD keywords, with keys in the context's order, and with its extensions."""
    if isinstance(framed, list):
        return [_plain(item, graph, context, flexible) for item in framed]
    if not isinstance(framed, dict) or "@id" not in framed:
        return framed
    node, document = iri(framed["@id"]), {}
    listed = [text(key) for key in graph.objects(node, LIST_KEY)]
    for name, key in context.classes[framed["@type"]].items():
        value = _plain(framed.get(name, []), graph, context, flexible)
        if name in flexible and key.is_list and len(value) == 1 and name not in listed:
            document[name] = value[0]
        elif value != [] or (name in listed and key.is_list):
            document[name] = value
    for extension in graph.objects(node, EXTENSION):
        name, content = extension_of(graph, extension)
        document[name] = content
    return document


def positions(graph: Graph, node: Term, context: Context, item: Any, pointer: str = "") -> dict[Triple, str]:
    """The JSON Pointer of each triple at or beneath `node`, which was framed as `item`."""
    found: dict[Triple, str] = {}
    for key in context.classes[context.class_of(graph, node)].values():
        # A writer may take away a key that only wraps the texts of a language map.
        here, content = (f"{pointer}/{escape_key(key.name)}", item[key.name]) if key.name in item else (pointer, item)
        for index, value in enumerate(graph.objects(node, key.predicate)):
            step = language(value) if key.by_language else index if isinstance(content, list) else None
            at = found[node, key.predicate, value] = here if step is None else f"{here}/{step}"
            if is_node(value):
                found |= positions(graph, value, context, content if step is None else content[step], at)
    for extension in graph.objects(node, EXTENSION):
        own = ((extension, p, o) for p, values in graph.nodes[extension].items() for o in values)
        found |= dict.fromkeys(own, f"{pointer}/{escape_key(extension_of(graph, extension)[0])}")
    return found
