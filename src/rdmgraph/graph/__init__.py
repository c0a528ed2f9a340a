"""RDF machinery that knows no format: traced graphs, mappings, shapes, lifting and framing."""
