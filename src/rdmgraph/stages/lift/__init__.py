"""Stage 1: a JSON tree or RDF text becomes a graph in its format's own vocabulary."""
