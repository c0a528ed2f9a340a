"""The report of a run: a summary for the terminal, and all of it as JSON or HTML."""
