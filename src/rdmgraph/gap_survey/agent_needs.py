"""What a target's shapes ask of the people whom a supplement names."""

from rdmgraph.formats import registry
from rdmgraph.rdf.ontology import parse_turtle
from rdmgraph.rdf.terms import term, text


def agent_needs(target: str) -> dict[str, str]:
    """For each key of [defaults] where a name is not enough, the key that the [[agent]] entry must have."""
    shapes = parse_turtle(path.read_bytes() for path in registry.writer_named(target).shapes)
    return {
        text(default): text(key)
        for shape, _, key in shapes.triples(term("rg:agentNeeds"))
        for default in shapes.objects(shape, term("rg:suppliedBy"))[:1]
    }
