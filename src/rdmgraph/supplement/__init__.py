"""What the user knows and the record does not."""
