"""One record's way from its source graph through the shared graph to checked documents and findings."""
