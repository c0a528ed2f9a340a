"""From the findings of a run to a supplement that is ready to fill in: what `gaps` prints."""
