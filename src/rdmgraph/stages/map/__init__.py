"""Stages 2 and 4: CONSTRUCT files lead to the shared graph, and from there to a target's candidates."""
