"""Where each value came from and what became of it: places in the input, facts, losses and findings."""
