"""The steps from a record to its documents. pipeline.py runs them in order."""
