"""Stage 3: the shared graph gains the supplement, codes for its words, and all that follows by the rules."""
