"""Reads CONSTRUCT files, and works out which input each of their results is made from."""
