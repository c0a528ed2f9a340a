"""Stage 8: what was carried, derived, lost or refused becomes findings."""
