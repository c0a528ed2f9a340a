"""What a target's shapes ask of the people whom a supplement names."""

from rdmgraph.formats import registry
from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.terms import term, text
from rdmgraph.stages.check.checker import divided


def agent_needs(target: str) -> dict[str, str]:
    """For each key of [defaults] where a name is not enough, the key that the [[agent]] entry must have."""
    ours, of_plugin = divided(tuple(registry.writer_named(target).shapes))
    graphs = [parse_turtle(path.read_bytes() for path in ours)]
    if of_plugin:
        from rdmgraph.stages.check.other_shapes import plugin_shapes

        graphs.append(plugin_shapes(of_plugin).graph)
    return {
        text(default): text(key)
        for shapes in graphs
        for shape, _, key in shapes.triples(term("rg:agentNeeds"))
        for default in shapes.objects(shape, term("rg:suppliedBy"))[:1]
    }
