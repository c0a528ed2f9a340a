"""RDF machinery that knows no format: terms, graphs, syntaxes, the ontology, queries, frames and the engines."""
