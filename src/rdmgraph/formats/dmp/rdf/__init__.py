"""Plans in RDF. Their statements become the tree that the same plan has in JSON, and are then read as that."""
