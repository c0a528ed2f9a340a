"""SPARQL over records, and loads into triple stores."""
