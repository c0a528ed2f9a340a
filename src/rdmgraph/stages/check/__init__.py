"""Stage 6: SHACL shapes judge a graph, and the guard compares a document with the shared graph."""
